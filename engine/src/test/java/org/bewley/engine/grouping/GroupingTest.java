package org.bewley.engine.grouping;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.bewley.model.grid.End;
import org.bewley.model.grid.Line;
import org.bewley.model.grid.LineKind;
import org.bewley.model.grid.LineSettings;
import org.bewley.model.grid.Section;
import org.bewley.model.grid.Terminal;
import org.bewley.model.recording.ClockQuality;
import org.bewley.model.recording.Observation;
import org.bewley.model.recording.Recording;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GroupingTest {

    private static final Instant FAULT = Instant.parse("2026-03-01T00:00:40Z");
    private static final Grouping GROUPING = Grouping.DEFAULT;

    /** A record is written as its recorder's letter and its onset in milliseconds. */
    @ParameterizedTest(name = "{0}")
    @CsvSource({
        "two ends, A0 B4, A0+B4",
        "a clock a second off, A0 B1004, A0+B1004",
        "the edge of the window, A0 B2500, A0+B2500",
        "past the window, A0 B2501, A0 B2501",
        "one recorder twice, A0 A20, A0 A20",
        "nearest first, A0 A20 B18, A0 B18+A20",
        "restarts, A0 A300 B2 B302, A0+B2 A300+B302",
        "restarts with a clock ahead, A0 A300 B1002 B1302, A0+B1002 A300+B1302",
        "the same without the second far record, A0 A300 B1002, A0+B1002 A300",
        "the same without the first near record, A300 B1002 B1302, B1002 A300+B1302",
        "each end misses another attempt, A0 A300 B302 B602, A0 A300+B302 B602",
        "a clock that runs free, A0 A300 B250 B550, A0+B250 A300+B550",
        "faults a second apart, A0 A1000 B1002, A0 A1000+B1002",
        "two recorders at a wrong clock, A0 A300 B1002 C1302, A0+B1002 A300+C1302",
    })
    void groups(String situation, String records, String expected) {
        List<Sighting> sightings =
                Stream.of(records.split(" ")).map(GroupingTest::sighting).toList();

        assertThat(names(GROUPING.events("ab", sightings).values()))
                .as(situation)
                .containsExactlyInAnyOrder(expected.split(" "));
    }

    @Property(seed = "1", tries = 300)
    void restartsPairUpWhateverTheClocksAndWhicheverRecordIsMissing(
            @ForAll long seed,
            @ForAll @IntRange(min = 2, max = 4) int attempts,
            @ForAll @IntRange(min = -2, max = 2) int secondsOff,
            @ForAll @IntRange(min = -2, max = 1) int erasOff) {
        Random random = new Random(seed);
        List<Sighting> sightings = new ArrayList<>();
        for (int attempt = 0; attempt < attempts; attempt++) {
            Instant time = FAULT.plusMillis(300L * attempt + random.nextInt(5));
            Instant far = time.plusSeconds(secondsOff).plus(Rollover.ERA.multipliedBy(erasOff));
            sightings.add(new Sighting(attempt + "A", "A", time));
            sightings.add(new Sighting(attempt + "B", "B", far.plusMillis(random.nextInt(-10, 11))));
        }
        sightings.remove(random.nextInt(sightings.size()));

        assertThat(GROUPING.events("ab", sightings).values())
                .hasSize(attempts)
                .allSatisfy(event -> assertThat(event)
                        .allMatch(one -> one.id().charAt(0) == event.get(0).id().charAt(0)));
    }

    @Property(seed = "2", tries = 300)
    void everyRecordIsInOneEventAndNoRecorderTwiceWhateverTheOrder(@ForAll long seed) {
        Random random = new Random(seed);
        List<Sighting> sightings = scattered(random);
        List<Sighting> shuffledAndRepeated = new ArrayList<>(sightings);
        shuffledAndRepeated.addAll(sightings);
        Collections.shuffle(shuffledAndRepeated, random);

        Map<String, List<Sighting>> events = GROUPING.events("ab", sightings);

        assertThat(GROUPING.events("ab", shuffledAndRepeated)).isEqualTo(events);
        assertThat(events.values().stream().flatMap(List::stream)).containsExactlyInAnyOrderElementsOf(sightings);
        assertThat(events.values())
                .allSatisfy(event ->
                        assertThat(event).extracting(Sighting::recorder).doesNotHaveDuplicates());
    }

    @Property(seed = "3", tries = 200)
    void regroupingEachArrivalWithItsNeighboursEndsLikeGroupingAllAtOnce(@ForAll long seed) {
        List<Sighting> sightings = scattered(new Random(seed));
        Map<String, List<Sighting>> stored = new HashMap<>();

        for (Sighting fresh : sightings) {
            List<Sighting> near = GROUPING.neighbourhood(
                    fresh,
                    (from, to) -> stored.values().stream()
                            .flatMap(List::stream)
                            .filter(one -> !one.foldedOnset().isBefore(from)
                                    && !one.foldedOnset().isAfter(to))
                            .toList());
            Map<String, List<Sighting>> regrouped = GROUPING.events("ab", near, stored.keySet());
            stored.values().removeIf(near::containsAll);
            stored.putAll(regrouped);
        }

        assertThat(stored.values())
                .containsExactlyInAnyOrderElementsOf(
                        GROUPING.events("ab", sightings).values());
    }

    @Test
    void anEventKeepsItsIdWhenAnEarlierRecordArrivesLate() {
        Set<String> first = GROUPING.events("ab", List.of(sighting("B4"))).keySet();

        assertThat(GROUPING.events("ab", List.of(sighting("A0"), sighting("B4")), first))
                .containsOnlyKeys(first);
    }

    @Test
    void aRolledOverRecordIsMovedToThePlausibleDateWithAWarning() {
        Terminal terminal = new Terminal("Alder", null, List.of());
        Line line = new Line(
                "ab",
                null,
                LineKind.DC_BIPOLE,
                null,
                List.of(new Section(100, null, null, null)),
                List.of(terminal, terminal),
                List.of(),
                LineSettings.DEFAULTS);
        for (int eras : new int[] {-2, -1, 1}) {
            Instant wrong = FAULT.plusNanos(123).plus(Duration.ofDays(7L * 1024 * eras));

            Observation event = Rollover.observe(
                    line, List.of(recording(End.FIRST, FAULT), recording(End.SECOND, wrong)), FAULT.plusSeconds(60));

            Recording moved = event.at(End.SECOND).get(0);
            assertThat(event.time()).isEqualTo(FAULT);
            assertThat(event.at(End.FIRST).get(0).warnings()).isEmpty();
            assertThat(moved.start()).isEqualTo(FAULT.plusNanos(123));
            assertThat(moved.warnings().get(0).message()).contains(eras < 0 ? "weeks behind" : "1,024 weeks ahead");
        }
    }

    private static Recording recording(End end, Instant time) {
        return new Recording(
                end.name(), end.name(), "Alder", end, time, time, 1e6, ClockQuality.LOCKED, List.of(), List.of());
    }

    private static List<Sighting> scattered(Random random) {
        List<Sighting> sightings = new ArrayList<>();
        for (int i = random.nextInt(20); i >= 0; i--) {
            Instant onset = FAULT.plusMillis(50L * random.nextInt(400));
            sightings.add(new Sighting("r" + i, "R" + random.nextInt(4), onset));
        }
        return sightings;
    }

    private static Sighting sighting(String name) {
        return new Sighting(name, name.substring(0, 1), FAULT.plusMillis(Long.parseLong(name.substring(1))));
    }

    private static List<String> names(Collection<List<Sighting>> events) {
        return events.stream()
                .map(event -> event.stream().map(Sighting::id).collect(joining("+")))
                .toList();
    }
}
