package org.bewley.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.bewley.engine.formats.comtrade.ComtradeWriter;
import org.bewley.engine.formats.grid.GridFile;
import org.bewley.engine.grouping.Grouping;
import org.bewley.engine.methods.Method;
import org.bewley.engine.normalise.Normaliser;
import org.bewley.model.event.Candidate;
import org.bewley.model.event.FaultEvent;
import org.bewley.model.grid.ChannelRole;
import org.bewley.model.grid.End;
import org.bewley.model.grid.Grid;
import org.bewley.model.grid.Line;
import org.bewley.model.recording.Channel;
import org.bewley.model.recording.ClockQuality;
import org.bewley.model.recording.Observation;
import org.bewley.model.recording.Recording;
import org.bewley.model.recording.Warning;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SurveyTest {

    private static final Instant FAULT = Instant.parse("2026-03-01T00:00:40Z");

    /** Both recorders have one device id, as they do when they leave the factory. */
    private static final String GRID = """
            lines:
              - id: ab
                kind: dc-bipole
                sections: {lengthKm: 130}
                terminals:
                  - {station: Alder, recorders: {id: TW, station: Alder, channels: {UP: positive-voltage}}}
                  - {station: Birch, recorders: {id: TW, station: Birch, channels: {UP: positive-voltage}}}
            """;

    private final Engine engine = new Engine(List.of(new CountsSamples()));
    private final List<String> refusals = new ArrayList<>();
    private Grid grid;

    @TempDir
    private Path folder;

    @BeforeEach
    void writeAFaultAndARestartWithBirchASecondAhead() throws IOException {
        grid = GridFile.read(Files.writeString(folder.resolve("grid.yaml"), GRID));
        write("a1", "Alder", FAULT);
        write("a2", "Alder", FAULT.plusMillis(300));
        write("b1", "Birch", FAULT.plusMillis(1000));
        write("b2", "Birch", FAULT.plusMillis(1300));
    }

    @Test
    void pairsTheRecordsAndCountsACopyOnce() throws IOException {
        Files.copy(folder.resolve("a1.cff"), folder.resolve("copy.cff"));

        assertThat(survey(Long.MAX_VALUE))
                .hasSize(2)
                .allSatisfy(event -> assertThat(event.records())
                        .extracting(FaultEvent.Source::station)
                        .containsExactly("Alder", "Birch"));
        assertThat(refusals).isEmpty();
    }

    @Test
    void givesTheSameEventsWhenNoSamplesFitInMemory() {
        assertThat(survey(0)).isEqualTo(survey(Long.MAX_VALUE));
    }

    @Test
    void givesTheSameEventsAsRecordsInMemory() throws IOException {
        List<Recording> records = new ArrayList<>();
        for (String name : List.of("b2", "a1", "b1", "a2", "a1")) {
            byte[] payload = Files.readAllBytes(folder.resolve(name + ".cff"));
            records.add(new Normaliser(grid).normalise(payload).recording());
        }

        assertThat(engine.locate(grid.lines().get(0), records)).isEqualTo(survey(0));
    }

    @Test
    void goesOnPastRecordsThatItRefuses() throws IOException {
        Files.write(folder.resolve("a0.cff"), Arrays.copyOf(Files.readAllBytes(folder.resolve("a1.cff")), 60));
        write("c1", "Cedar", FAULT);

        assertThat(survey(0)).hasSize(2);
        assertThat(refusals).hasSize(2);
        assertThat(refusals.get(0)).contains("a0.cff");
        assertThat(refusals.get(1)).contains("c1.cff", "Cedar");
    }

    @Test
    void joinsARecordWhoseClockHasRolledOver() throws IOException {
        write("b1", "Birch", FAULT.plusMillis(1000).minus(Duration.ofDays(7 * 1024)));

        FaultEvent first = survey(0).get(0);

        assertThat(first.records()).hasSize(2);
        assertThat(first.warnings()).extracting(Warning::code).contains(Warning.CLOCK_OFFSET);
    }

    private List<FaultEvent> survey(long keptBytes) {
        List<FaultEvent> events = new ArrayList<>();
        new Survey(grid, engine, Grouping.DEFAULT, keptBytes).run(List.of(folder), new Survey.Listener() {
            @Override
            public void located(FaultEvent event) {
                events.add(event);
            }

            @Override
            public void refused(String record, String reason) {
                refusals.add(record + ": " + reason);
            }
        });
        return events;
    }

    private void write(String name, String station, Instant start) throws IOException {
        Random noise = new Random(name.hashCode());
        float[] volts = new float[2000];
        for (int i = 0; i < volts.length; i++) {
            volts[i] = (float) ((i < 1000 ? 160e3 : 20e3) + 100 * noise.nextGaussian());
        }
        List<Channel> channels = List.of(Channel.of("UP", ChannelRole.POSITIVE_VOLTAGE, volts));
        Recording record = new Recording(
                name, "TW", station, End.FIRST, start, start, 1e6, ClockQuality.LOCKED, channels, List.of());
        Files.write(folder.resolve(name + ".cff"), ComtradeWriter.cff(record));
    }

    private static final class CountsSamples implements Method {
        @Override
        public String id() {
            return "counts-samples";
        }

        @Override
        public Optional<String> obstacle(Line line) {
            return Optional.empty();
        }

        @Override
        public Candidate analyse(Observation event) {
            int count =
                    event.records().stream().mapToInt(Recording::sampleCount).sum();
            return Candidate.declined(id(), count + " samples");
        }
    }
}
