package org.bewley.engine.methods.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.bewley.engine.Engine;
import org.bewley.engine.Networks;
import org.bewley.engine.methods.wavetiming.WaveTiming;
import org.bewley.engine.network.FaultedLine;
import org.bewley.engine.simulation.Incident.ExternalPhaseFault;
import org.bewley.engine.simulation.Incident.PhaseFault;
import org.bewley.engine.simulation.Phases;
import org.bewley.engine.simulation.Scenario;
import org.bewley.model.event.Candidate;
import org.bewley.model.event.EventLink;
import org.bewley.model.event.FaultEvent;
import org.bewley.model.event.FaultPhases;
import org.bewley.model.event.Verdict;
import org.bewley.model.grid.End;
import org.bewley.model.grid.Line;
import org.bewley.model.recording.Incident;
import org.bewley.model.recording.Observation;
import org.bewley.model.recording.Warning;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The method, and fusion, on the events of one incident. */
class MeshTest {
    private static final List<Line> MESH = Networks.mesh();
    private static final List<Observation> ON_AB = fault(MESH, 0, 20);
    private static final Engine ENGINE = new Engine(List.of(new WaveTiming(), new Network()));

    @Test
    void oneLineHasTheFaultAndItsNeighboursPointToIt() {
        Map<String, FaultEvent> events = locate(MESH, ON_AB);

        FaultEvent faulted = events.remove("AB");
        assertThat(faulted.verdict()).isEqualTo(Verdict.LINE_FAULT);
        assertThat(faulted.location().distanceKm()).isCloseTo(20, within(0.15));
        assertThat(faulted.warnings()).isEmpty();
        assertThat(events.values()).allSatisfy(event -> {
            assertThat(event.verdict()).isEqualTo(Verdict.EXTERNAL_FAULT);
            assertThat(event.causedBy()).isEqualTo(new EventLink("event-AB", "AB"));
        });
        assertThat(events.get("FA").beyondStation()).isEqualTo("A");
        assertThat(events.get("cG").beyondStation()).isEqualTo("c");
    }

    @ParameterizedTest
    @ValueSource(strings = {"A", "B", "G"})
    void leavesOutAWrongClockAndNamesIt(String station) {
        FaultEvent faulted = locate(MESH, withClockAhead(ON_AB, station, -28)).get("AB");

        assertThat(faulted.location().distanceKm()).isCloseTo(20, within(0.15));
        assertThat(faulted.warnings())
                .filteredOn(warning -> warning.code().equals(Warning.CLOCK_OFFSET))
                .singleElement()
                .satisfies(it -> assertThat(it.message())
                        .startsWith(station + "'s clock is 2")
                        .contains("behind"));
        Map<String, Double> figures = faulted.candidates().get(1).evidence().figures();
        assertThat(figures.get("residualUs:" + station)).isCloseTo(-28, within(1.5));
        assertThat(figures.get("residualUs:E")).isCloseTo(0, within(1.5));
        assertThat(figures.keySet())
                .filteredOn(name -> name.startsWith("leftOut:"))
                .containsExactly("leftOut:" + station);
    }

    @Test
    void locatesOnALineWithNoRecorder() {
        List<Observation> seen = fault(MESH, 2, 30);

        FaultEvent faulted = locate(MESH, seen).get("cd");

        assertThat(FaultedLine.of(Networks.incident(MESH, seen))).contains("cd");
        assertThat(faulted.records()).isEmpty();
        assertThat(faulted.location().distanceKm()).isCloseTo(30, within(0.2));
        assertThat(faulted.faultPhases()).isEqualTo(FaultPhases.CG);
    }

    @Test
    void twoClocksThatOnlyCheckEachOtherWidenTheInterval() {
        FaultEvent faulted =
                locate(MESH, withClockAhead(fault(MESH, 2, 30), "E", -28)).get("cd");

        assertThat(30.0)
                .isBetween(faulted.location().lowKm(), faulted.location().highKm());
        assertThat(faulted.warnings()).anyMatch(it -> it.message().contains("at E or at F"));
    }

    @Test
    void tellsTwoCircuitsApartByTheWayThatTheCurrentsFlow() {
        Line first = Networks.ac("A", "B", 70);
        Line other = Networks.ac("B", "A", 70);
        List<Line> lines = List.of(first, other, Networks.ac("B", "C", 45), Networks.ac("A", "D", 52));

        assertThat(FaultedLine.of(Networks.incident(lines, fault(lines, 0, 25))))
                .contains("AB");
        assertThat(FaultedLine.of(Networks.incident(lines, fault(lines, 1, 45))))
                .contains("BA");
    }

    @Test
    void aFaultOnABusBlamesNoLine() {
        Scenario onBus =
                Scenario.of(MESH.get(0), new ExternalPhaseFault(End.SECOND, Phases.AG, 5, 80), Networks.AC_RECORDER);
        List<Observation> seen = Networks.simulate(onBus, null, MESH);

        assertThat(FaultedLine.of(Networks.incident(MESH, seen))).isEmpty();
        assertThat(locate(MESH, seen).values())
                .allMatch(event -> event.verdict() == Verdict.EXTERNAL_FAULT && event.causedBy() == null);
    }

    @Test
    void beyondTheLastRecorderTheTimesBlameNoLine() {
        List<Line> chain = List.of(Networks.ac("A", "B", 60), Networks.ac("B", "c", 50), Networks.ac("c", "d", 70));
        List<Observation> seen = fault(chain, 2, 30);
        Incident incident = Networks.incident(chain, seen);

        assertThat(FaultedLine.of(incident)).isEmpty();
        assertThat(answer(chain.get(0), seen, incident).beyondStation()).isEqualTo("B");
        assertThat(answer(chain.get(1), seen, incident).verdict()).isNotEqualTo(Verdict.LINE_FAULT);
    }

    @Test
    void aLinesOwnEchoesSettleWhatTheFirstFrontsLeaveOpen() {
        List<Observation> seen = withClockAhead(fault(MESH, 7, 12), "E", -28);

        Map<String, FaultEvent> events = locate(MESH, seen);

        assertThat(FaultedLine.of(Networks.incident(MESH, seen))).isEmpty();
        assertThat(events.values())
                .filteredOn(event -> event.verdict() == Verdict.LINE_FAULT)
                .extracting(FaultEvent::line)
                .containsExactly("cG");
        assertThat(events.get("cG").location().distanceKm()).isCloseTo(12, within(0.2));
    }

    private static List<Observation> fault(List<Line> lines, int line, double km) {
        return Networks.simulate(
                Scenario.of(lines.get(line), new PhaseFault(km, Phases.CG, 10, 70), Networks.AC_RECORDER), null, lines);
    }

    private static List<Observation> withClockAhead(List<Observation> seen, String station, long us) {
        return seen.stream()
                .map(event -> Networks.withClockAhead(event, station, us))
                .toList();
    }

    private static Candidate answer(Line line, List<Observation> seen, Incident incident) {
        return new Network().answer(Networks.eventOn(line, seen, incident));
    }

    private static Map<String, FaultEvent> locate(List<Line> lines, List<Observation> seen) {
        Incident incident = Networks.incident(lines, seen);
        return lines.stream()
                .collect(Collectors.toMap(
                        Line::id, line -> ENGINE.locate("event-" + line.id(), Networks.eventOn(line, seen, incident))));
    }
}
