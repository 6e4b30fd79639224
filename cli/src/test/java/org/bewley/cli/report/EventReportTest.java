package org.bewley.cli.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.bewley.model.event.Candidate;
import org.bewley.model.event.Estimate;
import org.bewley.model.event.FaultEvent;
import org.bewley.model.event.FaultPhases;
import org.bewley.model.event.FaultType;
import org.bewley.model.event.Location;
import org.bewley.model.event.Verdict;
import org.bewley.model.grid.Tower;
import org.bewley.model.recording.Warning;
import org.junit.jupiter.api.Test;

class EventReportTest {

    @Test
    void doesNotCallTheLikelierOfTwoPlacesALocation() {
        List<Estimate> mirror = List.of(new Estimate(80, 79.9, 80.1));
        FaultEvent event = new FaultEvent(
                1,
                "id",
                1,
                FaultEvent.Status.FINAL,
                "ab",
                Instant.EPOCH,
                Verdict.LINE_FAULT,
                null,
                null,
                null,
                new Location("Alder", 50, 49.9, 80.1, "Birch", 80, "overhead", null, null, mirror),
                List.of(),
                List.of(new Warning(Warning.AMBIGUOUS_PLACE, "the place is not certain")),
                List.of());

        assertThat(EventReport.of(event))
                .contains("Possibly at      50.000 km from Alder", "Or at            80.000 km", "not certain")
                .doesNotContain("Location");
    }

    @Test
    void saysWhatHappenedWhereAndOnWhoseWord() {
        Tower tower = new Tower("T126", 50, 46.2, -100.4);
        Estimate mirror = new Estimate(80, 79.9, 80.1);
        Location.Patrol patrol = new Location.Patrol(new Tower("T125", 49.6, null, null), tower);
        FaultEvent event = new FaultEvent(
                1,
                "id",
                1,
                FaultEvent.Status.FINAL,
                "ab",
                Instant.parse("2026-03-01T00:00:40.216357Z"),
                Verdict.LINE_FAULT,
                FaultType.POLE_TO_POLE,
                30.4,
                null,
                new Location("Alder", 49.98, 49.96, 50, "Birch", 80.02, "overhead", tower, patrol, List.of(mirror)),
                List.of(
                        Candidate.located("wave-timing", new Estimate(49.98, 49.96, 50), "")
                                .judged(true, ""),
                        Candidate.located("morphology", mirror, "").judged(false, "it disagrees"),
                        Candidate.declined("vmd-tet", "no second front"),
                        Candidate.notApplicable("electrode-pulse", "not an electrode line")),
                List.of(new Warning("ANY", "a name with\na line break")),
                List.of(new FaultEvent.Source("1", "A1", "Alder"), new FaultEvent.Source("2", "A2", "Alder")));

        assertThat(EventReport.of(event)).isEqualToNormalizingNewlines("""
                        Line ab, 2026-03-01 00:00:40.216 UTC: line fault, pole to pole, 30.4 ohm
                          Location         49.980 km from Alder, 80.020 km from Birch (overhead)
                          95% interval     49.960 to 50.000 km, towers T125 to T126
                          Nearest tower    T126 at 46.20000, -100.40000
                          In the span      20 m before T126, coming from Alder
                          Also possible    80.000 km (79.900 to 80.100)
                          wave-timing      49.980 km (49.960 to 50.000)
                          morphology       80.000 km (79.900 to 80.100), not used: it disagrees
                          vmd-tet          declined: no second front
                          Not applicable   electrode-pulse
                          Warning          a name with a line break
                          Records          A1, A2 at Alder
                        """);
    }

    @Test
    void namesThePhasesAndTheLegAndRanksTheWarnings() {
        Location onTap = new Location(
                "Alder",
                60,
                59,
                61,
                "Mill",
                5,
                "overhead",
                null,
                null,
                List.of(new Estimate(60, 59, 61, "quarry")),
                "mill");
        List<Warning> warnings = Stream.of("CLIPPED_CHANNEL", "NEVER_SEEN", "LINE_LENGTH", "CLOCK_OFFSET")
                .map(code -> new Warning(code, code))
                .toList();
        FaultEvent event = new FaultEvent(
                1,
                "id",
                1,
                FaultEvent.Status.FINAL,
                "tee",
                Instant.EPOCH,
                Verdict.LINE_FAULT,
                null,
                null,
                null,
                onTap,
                List.of(),
                warnings,
                List.of(),
                FaultPhases.BCG,
                null);

        assertThat(EventReport.of(event)).isEqualToNormalizingNewlines("""
                        Line tee, 1970-01-01 00:00:00.000 UTC: line fault, phases B-C to ground
                          Location         60.000 km from Alder, 5.000 km from Mill (overhead)
                          Leg              tap mill, towards Mill
                          95% interval     59.000 to 61.000 km
                          Also possible    60.000 km (59.000 to 61.000) on tap quarry
                          Warning          CLOCK_OFFSET
                          Warning          LINE_LENGTH
                          Warning          NEVER_SEEN
                          Note             CLIPPED_CHANNEL
                          Records          none from this line
                        """);
    }
}
