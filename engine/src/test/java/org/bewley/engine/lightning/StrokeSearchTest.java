package org.bewley.engine.lightning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.bewley.engine.Engine;
import org.bewley.engine.Lines;
import org.bewley.engine.Methods;
import org.bewley.engine.simulation.Incident;
import org.bewley.engine.simulation.Instrument;
import org.bewley.engine.simulation.Scenario;
import org.bewley.engine.simulation.Simulator;
import org.bewley.model.event.FaultEvent;
import org.bewley.model.event.FaultType;
import org.bewley.model.grid.Line;
import org.bewley.model.grid.Tower;
import org.bewley.model.recording.ClockQuality;
import org.bewley.model.recording.Observation;
import org.junit.jupiter.api.Test;

/** A fault 50 km along a line that runs due north on the 180th meridian. */
class StrokeSearchTest {
    private static final double KM_PER_DEGREE = 111.195;
    private static final Line BARE = Lines.overhead();
    private static final Line SITED = BARE.withTowers(IntStream.range(0, 200)
            .mapToObj(i -> new Tower("T" + i, 0.5 * i, 0.5 * i / KM_PER_DEGREE, 180.0))
            .toList());
    private static final Scenario FAULT =
            Scenario.of(BARE, new Incident.Fault(50, FaultType.POLE_TO_POLE, 10), Instrument.of(1e6, 2));

    private static final Stroke CAUSE = stroke(20, 50.1, 0.3, null);
    private static final Stroke LATER_IN_THE_FLASH = stroke(60_000, 50, 0.1, null);
    private static final Stroke FURTHER_ALONG = stroke(0, 56, 0, null);
    private static final Stroke ROUGHLY_PLACED = stroke(300, 50, 2, 1.0);
    private static final List<Stroke> STORM = List.of(
            FURTHER_ALONG, LATER_IN_THE_FLASH, ROUGHLY_PLACED, CAUSE, stroke(0, 50, 2, null), stroke(5e6, 50, 0, null));

    @Test
    void lockedClocksFindTheOneStrokeOfAFlash() {
        List<StrokeSearch.Match> matches = find(SITED, ClockQuality.LOCKED);

        assertThat(matches).map(StrokeSearch.Match::stroke).containsExactly(CAUSE, ROUGHLY_PLACED);
        assertThat(matches.get(0).tower()).isEqualTo("T100");
        assertThat(matches.get(0).distanceKm()).isCloseTo(0.3, within(0.01));
        assertThat(matches.get(0).lagUs()).isCloseTo(-20, within(30.0));
    }

    @Test
    void aFreeClockFindsTheWholeFlash() {
        assertThat(find(SITED, ClockQuality.UNKNOWN))
                .map(StrokeSearch.Match::stroke)
                .containsExactlyInAnyOrder(CAUSE, LATER_IN_THE_FLASH, ROUGHLY_PLACED);
    }

    @Test
    void withoutCoordinatesOnlyALockedClockMatchesAndNamesNoPlace() {
        assertThat(find(BARE, ClockQuality.LOCKED)).hasSize(4).allMatch(match -> match.distanceKm() == null);
        assertThat(find(BARE, ClockQuality.UNKNOWN)).isEmpty();
    }

    private static List<StrokeSearch.Match> find(Line line, ClockQuality clock) {
        Observation seen = Simulator.run(
                Scenario.of(line, FAULT.incident(), Instrument.of(1e6, 2).withClock(clock, 0)));
        FaultEvent event = new Engine(List.of(Methods.byId("wave-timing").orElseThrow())).locate("", seen);
        return StrokeSearch.find(
                event,
                line,
                seen.records(),
                (from, to) -> STORM.stream()
                        .filter(one -> !one.time().isBefore(from) && !one.time().isAfter(to))
                        .toList());
    }

    private static Stroke stroke(double afterUs, double northKm, double eastKm, Double axisKm) {
        return new Stroke(
                FAULT.time().plusNanos(Math.round(1e3 * afterUs)),
                northKm / KM_PER_DEGREE,
                -180 + eastKm / KM_PER_DEGREE,
                -30.0,
                axisKm,
                false);
    }
}
