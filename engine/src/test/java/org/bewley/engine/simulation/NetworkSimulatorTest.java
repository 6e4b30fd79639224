package org.bewley.engine.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.bewley.model.event.FaultType.NEGATIVE_TO_GROUND;
import static org.bewley.model.event.FaultType.POLE_TO_POLE;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.bewley.engine.Lines;
import org.bewley.model.grid.ChannelRole;
import org.bewley.model.grid.End;
import org.bewley.model.grid.Grid;
import org.bewley.model.grid.Line;
import org.bewley.model.grid.LineKind;
import org.bewley.model.grid.LineSettings;
import org.bewley.model.grid.Recorder;
import org.bewley.model.grid.Section;
import org.bewley.model.grid.Tap;
import org.bewley.model.grid.Terminal;
import org.bewley.model.recording.Channel;
import org.bewley.model.recording.Recording;
import org.junit.jupiter.api.Test;

class NetworkSimulatorTest {
    private static final Instrument CLEAN = Instrument.of(2e5, 2).withSnrDb(Double.POSITIVE_INFINITY);

    @Test
    void oneLineGivesWhatItsModesDo() {
        for (Incident incident : List.of(
                new Incident.Fault(150, NEGATIVE_TO_GROUND, 10),
                new Incident.Stroke(60, false, -5),
                new Incident.ExternalFault(End.SECOND, POLE_TO_POLE, 5))) {
            Scenario scenario = Scenario.of(Lines.mixed(), incident, CLEAN);
            Recording modal = Simulator.records(scenario).get(0);

            Recording nodal = records(NetworkScenario.alone(scenario, null)).get(0);

            assertThat(Duration.between(modal.start(), nodal.start()).abs()).isLessThan(Duration.ofNanos(2));
            for (int i = 0; i < modal.channels().size(); i++) {
                assertThat(nodal.channels().get(i).values())
                        .containsExactly(modal.channels().get(i).values(), within(20.0));
            }
        }
    }

    @Test
    void aJunctionOfThreeLikeLegsPassesOnTwoThirdsOfAFront() {
        Line plain = Lines.of("ab", 500, Lines.BIPOLE, overhead(200));
        Line tapped = plain.withTaps(
                List.of(new Tap("spur", 100, List.of(overhead(150)), new Terminal("Spur", Lines.BIPOLE, List.of()))));
        Incident fault = new Incident.Fault(40, POLE_TO_POLE, 10);

        Recording whole = Simulator.records(Scenario.of(plain, fault, CLEAN)).get(1);
        Recording split = records(NetworkScenario.alone(Scenario.of(tapped, fault, CLEAN), null))
                .get(1);

        assertThat(step(split) / step(whole)).isCloseTo(2.0 / 3, within(0.013));
    }

    @Test
    void aFaultOnATapReachesEachEndByItsOwnWay() {
        Terminal end = new Terminal("Spur", Lines.BIPOLE, List.of(Recorder.of("SPUR", Lines.POLES)));
        Line line = Lines.of("ab", 500, Lines.BIPOLE, overhead(200))
                .withTaps(List.of(new Tap("spur", 50, List.of(overhead(90)), end)));
        Scenario scenario = Scenario.of(line, new Incident.Fault(80, POLE_TO_POLE, 10), CLEAN);

        List<Double> km = records(NetworkScenario.alone(scenario, "spur")).stream()
                .map(record -> Duration.between(scenario.time(), record.onset()).toNanos() * 299.5e-6)
                .toList();

        assertThat(km)
                .zipSatisfy(
                        List.of(80.0, 180.0, 60.0),
                        (found, way) -> assertThat(found).isCloseTo(way, within(0.5)));
    }

    @Test
    void aStationsRecorderWritesAllItsLinesIntoOneRecord() {
        Line faulted = ac("ab", "A", "B");
        Grid grid = new Grid(List.of(faulted, ac("bc", "B", "C"), ac("xy", "X", "Y")));
        Scenario scenario = Scenario.of(faulted, new Incident.PhaseFault(20, Phases.AG, 5, 90), CLEAN);

        List<Recording> records = records(NetworkScenario.alone(scenario, null).within(grid));

        assertThat(records).extracting(Recording::recorder).containsExactly("A", "B", "C");
        assertThat(records.get(1).channels()).extracting(Channel::name).containsExactly("ab", "bc");
    }

    private static List<Recording> records(NetworkScenario scenario) {
        return NetworkSimulator.records(scenario).stream()
                .map(SimulatedRecord::recording)
                .toList();
    }

    /** The positive voltage's change 50 us after the first front. */
    private static double step(Recording record) {
        float[] volts =
                record.channel(ChannelRole.POSITIVE_VOLTAGE).orElseThrow().samples();
        return volts[(int) record.sampleAt(record.onset()) + 10] - volts[0];
    }

    private static Section overhead(double km) {
        return new Section(km, null, Lines.TOWER, null, km);
    }

    private static Line ac(String id, String from, String to) {
        List<Terminal> ends = List.of(from, to).stream()
                .map(station -> new Terminal(
                        station, null, List.of(Recorder.of(station, Map.of(id, ChannelRole.PHASE_A_CURRENT)))))
                .toList();
        return new Line(id, null, LineKind.AC, null, List.of(overhead(70)), ends, List.of(), LineSettings.DEFAULTS);
    }
}
