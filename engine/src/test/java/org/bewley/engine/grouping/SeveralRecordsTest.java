package org.bewley.engine.grouping;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.bewley.model.grid.ChannelRole;
import org.bewley.model.grid.End;
import org.bewley.model.grid.Line;
import org.bewley.model.grid.LineKind;
import org.bewley.model.grid.LineSettings;
import org.bewley.model.grid.Recorder;
import org.bewley.model.grid.Section;
import org.bewley.model.grid.Terminal;
import org.bewley.model.recording.Channel;
import org.bewley.model.recording.ClockQuality;
import org.bewley.model.recording.Observation;
import org.bewley.model.recording.Recording;
import org.bewley.model.recording.Warning;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SeveralRecordsTest {
    private static final Instant FAULT = Instant.parse("2026-03-01T00:00:40Z");
    private static final Map<String, ChannelRole> CHANNELS =
            Map.of("TW", ChannelRole.SURGE, "IA", ChannelRole.PHASE_A_CURRENT);

    private static final Line LINE = new Line(
            "ab",
            null,
            LineKind.AC,
            null,
            List.of(new Section(280, null, null, null)),
            List.of(
                    new Terminal("A", null, List.of(Recorder.of("R", CHANNELS))),
                    new Terminal("B", null, List.of(Recorder.of("R", CHANNELS)))),
            List.of(),
            LineSettings.DEFAULTS);

    /** A record is written as its station, in lower case for the recorder's slow record, and its onset in ms. */
    @ParameterizedTest(name = "{0}")
    @CsvSource({
        "two kinds of record at each end, A0 a1 B2 b3, A0+a1+B2+b3",
        "a fast record that triggers again, A0 a1 A50, A0+a1 A50",
        "restarts, A0 a1 A300 a301 B1002 b1303, A0+a1+B1002 A300+a301+b1303",
        "each kind of record holds another attempt, A0 a300, A0 a300",
    })
    void groups(String situation, String records, String expected) {
        assertThat(events(Stream.of(records.split(" "))
                        .map(SeveralRecordsTest::sighting)
                        .toList()))
                .as(situation)
                .map(event -> event.stream().map(Sighting::id).collect(Collectors.joining("+")))
                .containsExactlyInAnyOrder(expected.split(" "));
    }

    @Property(seed = "1", tries = 200)
    void regroupingEachArrivalWithItsNeighboursEndsLikeGroupingAllAtOnce(@ForAll long seed) {
        Random random = new Random(seed);
        List<Sighting> sightings = IntStream.range(0, 2 + random.nextInt(8))
                .mapToObj(i -> "AaBb".charAt(random.nextInt(4)) + "" + (2000L * random.nextInt(3) + random.nextInt(5)))
                .distinct()
                .map(SeveralRecordsTest::sighting)
                .toList();
        Map<String, List<Sighting>> stored = new HashMap<>();

        for (Sighting fresh : sightings) {
            List<Sighting> near = Grouping.DEFAULT.neighbourhood(
                    fresh,
                    (from, to) -> stored.values().stream()
                            .flatMap(List::stream)
                            .filter(one ->
                                    !one.onset().isBefore(from) && !one.onset().isAfter(to))
                            .toList());
            Map<String, List<Sighting>> regrouped = Grouping.DEFAULT.events(LINE.id(), near, stored.keySet());
            stored.values().removeIf(near::containsAll);
            stored.putAll(regrouped);
        }

        assertThat(stored.values()).containsExactlyInAnyOrderElementsOf(events(sightings));
    }

    @Test
    void aChannelIsNotMissingIfTheRecordersOtherRecordHasIt() {
        Observation event = Rollover.observe(
                LINE,
                List.of(
                        recording(End.FIRST, FAULT, ClockQuality.LOCKED, "TW"),
                        recording(End.FIRST, FAULT, ClockQuality.LOCKED, "IA"),
                        recording(End.SECOND, FAULT, ClockQuality.LOCKED, "TW")));

        assertThat(event.records()).map(record -> record.warnings().size()).containsExactly(0, 0, 1);
    }

    private static Recording recording(End end, Instant time, ClockQuality clock, String channel) {
        return new Recording(
                end + channel,
                "R",
                LINE.terminal(end).station(),
                end,
                time,
                time,
                1e6,
                clock,
                List.of(Channel.of(channel, ChannelRole.SURGE, new float[1])),
                List.of(new Warning("MISSING_CHANNEL", "the other one")));
    }

    private static Collection<List<Sighting>> events(List<Sighting> sightings) {
        return Grouping.DEFAULT.events(LINE.id(), sightings).values();
    }

    private static Sighting sighting(String name) {
        char station = name.charAt(0);
        return new Sighting(
                name,
                Character.toUpperCase(station) + "/R",
                FAULT.plusMillis(Long.parseLong(name.substring(1))),
                Character.isUpperCase(station) ? "fast" : "slow");
    }
}
