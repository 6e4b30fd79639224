package org.bewley.engine.formats.grid;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.bewley.engine.Shared;
import org.bewley.engine.formats.Analog;
import org.bewley.engine.formats.Hints;
import org.bewley.engine.formats.RecordData;
import org.bewley.engine.formats.Stretch;
import org.bewley.engine.formats.Waveforms;
import org.bewley.engine.formats.payload.RecordFinder;
import org.bewley.model.grid.ChannelRole;
import org.bewley.model.grid.End;
import org.bewley.model.grid.Line;
import org.bewley.model.grid.LineKind;
import org.bewley.model.grid.Recorder;
import org.bewley.model.recording.ClockQuality;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GridDraftTest {
    private final GridDraft draft = new GridDraft();

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"TWI?W", "I?X", "TW-I?", "I? I_LINE_A_B"})
    void readsThePhaseFromTheStartOfAName(String name) throws IOException {
        draft.add(record("Alder", "REC", phases(name, "A", 1)));

        assertThat(drafted().kind()).isEqualTo(LineKind.AC);
        assertThat(recorders(End.FIRST).get(0).channels())
                .hasSize(3)
                .containsEntry(name.replace('?', 'C'), ChannelRole.PHASE_C_CURRENT);
    }

    @Test
    void takesTheCircuitWithTheFaultCurrentAndTheVoltagesThatAreNamedLikeIt() throws IOException {
        draft.add(record(
                "Alder",
                "REC",
                Stream.of(
                                phases("V? V_BUS", "V", 9),
                                phases("I? I_REACTOR", "A", 1),
                                phases("I? I_BIRCH", "A", 9),
                                phases("V? V_BIRCH", "V", 1))
                        .flatMap(channels -> channels)));

        assertThat(recorders(End.FIRST).get(0).channels().keySet()).hasSize(6).allMatch(name -> name.endsWith("BIRCH"));
    }

    @Test
    void gathersTheChannelsOfARecordersRecordsAndTellsNamesakesApartByStation() throws IOException {
        draft.add(record("Alder", "REC", phases("TW?", "PU", 1)));
        draft.add(record("Alder", "REC", phases("I?", "A", 1)));
        draft.add(record("Birch", "REC", phases("TW?", "PU", 1)));

        assertThat(recorders(End.FIRST).get(0).channels()).hasSize(6).containsEntry("TWA", ChannelRole.SURGE);
        assertThat(recorders(End.SECOND)).map(Recorder::station).containsExactly("Birch");
    }

    @Test
    void takesTwoFoldersForTheTerminalsWhereTheRecordsNameMoreStations() throws IOException {
        draft.add(record("Alder", "RELAY", phases("I?", "A", 1)), "a");
        draft.add(record("ALD", "LOCATOR", phases("TW?", "PU", 1)), "a");
        draft.add(record("Birch", "FAR", phases("I?", "A", 1)), "b");

        assertThat(recorders(End.FIRST)).map(Recorder::id).containsExactly("RELAY", "LOCATOR");
        assertThat(recorders(End.SECOND)).map(Recorder::id).containsExactly("FAR");
    }

    @ParameterizedTest
    @ValueSource(strings = {"2019-03-28", "2020-09-29", "2021-07-05", "2024-03-11"})
    void draftsRealEventsAsTheirOwnGridFilesHaveThem(String event) throws IOException {
        Path records = Shared.path("real/" + event);
        RecordFinder.find(List.of(records))
                .forEach(source -> draft.add(source.open().read(Hints.NONE)));
        String stated = Files.readString(records.resolve("grid.yaml")).replaceAll(" *sequence:.*\\R", "");
        Line expected = read(stated);

        assertThat(drafted().kind()).isEqualTo(LineKind.AC);
        for (End end : End.values()) {
            assertThat(recorders(end).get(0).channels())
                    .isEqualTo(expected.terminal(end).recorders().get(0).channels());
        }
    }

    private List<Recorder> recorders(End end) throws IOException {
        return drafted().terminal(end).recorders();
    }

    private Line drafted() throws IOException {
        return read(draft.yaml("ab", 100.0));
    }

    private Line read(String yaml) throws IOException {
        return GridFile.read(Files.writeString(folder.resolve("grid.yaml"), yaml))
                .lines()
                .get(0);
    }

    /** Three channels, with each phase's letter in place of the question mark. */
    private static Stream<Analog> phases(String name, String unit, float peak) {
        return Stream.of("A", "B", "C")
                .map(phase -> new Analog(
                        new Analog.Spec(name.replace("?", phase), unit, 1, 0, 1, 0, -99, 99),
                        new float[] {0, peak, 0, -peak}));
    }

    private static Waveforms record(String station, String device, Stream<Analog> channels) {
        return new Waveforms(
                new RecordData.Origin(station, device),
                "2013",
                "ASCII",
                "UTF-8",
                new Waveforms.Clock(null, null, null, ClockQuality.UNKNOWN),
                4,
                0,
                List.of(Stretch.even(4, 200)),
                channels.toList(),
                0,
                List.of());
    }
}
