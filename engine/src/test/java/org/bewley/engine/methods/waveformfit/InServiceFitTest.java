package org.bewley.engine.methods.waveformfit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.bewley.engine.Lines;
import org.bewley.engine.methods.Measurements;
import org.bewley.engine.route.ConductorProfile;
import org.bewley.engine.simulation.BuiltLine;
import org.bewley.engine.simulation.Effect;
import org.bewley.engine.simulation.Incident;
import org.bewley.engine.simulation.Instrument;
import org.bewley.engine.simulation.Simulator;
import org.bewley.model.event.Candidate;
import org.bewley.model.event.FaultType;
import org.bewley.model.event.Verdict;
import org.bewley.model.grid.Boundary;
import org.bewley.model.grid.Calibration;
import org.bewley.model.grid.ChannelRole;
import org.bewley.model.grid.End;
import org.bewley.model.grid.Line;
import org.bewley.model.grid.LineKind;
import org.bewley.model.grid.LineSettings;
import org.bewley.model.grid.Operation;
import org.bewley.model.grid.Recorder;
import org.bewley.model.grid.Section;
import org.bewley.model.grid.Terminal;
import org.bewley.model.recording.ClockQuality;
import org.bewley.model.recording.Observation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The fit on simulated lines with hills, unlisted plant, imperfect sensors, arcs, arresters and converters that act. */
class InServiceFitTest {
    private static final Instrument FREE = Instrument.of(200e3, 3).withSnrDb(52).withClock(ClockQuality.UNKNOWN, 0);
    private static final Instrument FAST = Instrument.of(500e3, 3).withSnrDb(52);
    private static final Map<String, ChannelRole> POSITIVE =
            Map.of("UP", ChannelRole.POSITIVE_VOLTAGE, "IP", ChannelRole.POSITIVE_CURRENT);
    private static final Map<String, ChannelRole> NEGATIVE =
            Map.of("UN", ChannelRole.NEGATIVE_VOLTAGE, "IN", ChannelRole.NEGATIVE_CURRENT);
    private static final Incident.Fault ON_POSITIVE = new Incident.Fault(52.4, FaultType.POSITIVE_TO_GROUND, 30);
    private static final Incident.Fault ON_NEGATIVE = new Incident.Fault(97.1, FaultType.NEGATIVE_TO_GROUND, 30);

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void placesAFaultWithinAHalfSpanWithoutClocks(long seed) {
        assertFound(event(bipole(Lines.BIPOLE), seed, ON_POSITIVE, FREE), ON_POSITIVE, 0.2);
    }

    @Test
    void holdsTheSoundPoleWhereItsArrestersClampIt() {
        Candidate found = assertFound(event(bipole(Lines.MONOPOLE), 4, ON_NEGATIVE, FAST), ON_NEGATIVE, 0.15);
        assertThat(found.reason()).contains("positive pole clamped");
    }

    @ParameterizedTest
    @EnumSource(names = {"EARTH_RETURN", "METALLIC_RETURN"})
    void tellsFromTheRecordsThatAPoleIsOutOfService(Operation operation) {
        Observation event = event(bipole(Lines.BIPOLE).withOperation(operation), 5, ON_POSITIVE, FREE);
        Candidate found =
                assertFound(new Observation(event.line().withOperation(null), event.records()), ON_POSITIVE, 0.25);
        assertThat(found.reason()).contains("negative pole out of service");
    }

    @Test
    void locatesOnAMonopole() {
        Line line = line(LineKind.DC_MONOPOLE, Lines.BIPOLE, List.of(NEGATIVE));
        assertFound(event(line, 6, ON_NEGATIVE, FREE), ON_NEGATIVE, 0.3);
    }

    @Test
    void namesTheFaultedPoleWhenOnlyTheSoundOneIsRecorded() {
        Line line = line(LineKind.DC_BIPOLE, Lines.BIPOLE, List.of(POSITIVE));
        Candidate found = assertFound(event(line, 7, ON_NEGATIVE, FREE), ON_NEGATIVE, 0.25);
        assertThat(found.evidence().curves())
                .hasSize(2)
                .allMatch(curve -> curve.signal().equals("UP"));
    }

    @Test
    void fitsOneRecorderForEachPole() {
        Line line = line(LineKind.DC_BIPOLE, Lines.BIPOLE, List.of(POSITIVE, NEGATIVE));
        Candidate found = assertFound(event(line, 8, ON_NEGATIVE, FREE), ON_NEGATIVE, 0.25);
        assertThat(found.evidence().curves()).hasSize(4);
    }

    @Test
    void givesAWiderIntervalWithoutTheTowersElevations() {
        Observation event = event(bipole(Lines.BIPOLE), 9, ON_POSITIVE, FREE);
        Candidate with = assertFound(event, ON_POSITIVE, 0.2);
        Candidate without =
                assertFound(new Observation(event.line().withoutTowers(), event.records()), ON_POSITIVE, 0.6);
        assertThat(without.highKm() - without.lowKm()).isGreaterThan(1.5 * (with.highKm() - with.lowKm()));
    }

    @Test
    void measuresTheSamePlantAndLengthFromDifferentEvents() {
        BuiltLine built = BuiltLine.draw(
                BuiltLine.overHills(bipole(Lines.BIPOLE), 10),
                Set.of(Effect.TERRAIN, Effect.PLANT, Effect.SENSORS),
                10);
        Line straight = ConductorProfile.of(built.line()).straightened();
        List<Measurements> measured = List.<Incident>of(ON_POSITIVE, new Incident.Stroke(101, true, -0.4)).stream()
                .map(incident -> Simulator.run(built.scenario(incident, FAST, 1)))
                .map(event -> new WaveformFit().measure(new Observation(straight, event.records())))
                .toList();
        for (Measurements one : measured) {
            Calibration.Value stretch =
                    one.line().get(Calibration.CONDUCTOR_STRETCH).orElseThrow();
            assertThat(stretch.value() * straight.lengthKm())
                    .isCloseTo(built.conductorKm(built.line().lengthKm()), within(0.2));
        }
        assertThat(couplingNf(measured.get(0).first()))
                .isCloseTo(couplingNf(measured.get(1).first()), within(2.0));
    }

    @Test
    void narrowsItsIntervalFromOneEndOnceTheLengthIsLearnt() {
        Incident.Fault solid = new Incident.Fault(120, FaultType.POLE_TO_POLE, 1);
        BuiltLine built = BuiltLine.draw(bipole(Lines.BIPOLE), Set.of(Effect.TERRAIN), 11);
        Observation event = Lines.onlyAt(End.FIRST, Simulator.run(built.scenario(solid, FREE, 1)));
        double stretch =
                built.conductorKm(140) / ConductorProfile.of(event.line()).conductorKm(140);
        Line learnt = event.line()
                .withCalibration(
                        Calibration.NONE.with(Calibration.CONDUCTOR_STRETCH, new Calibration.Value(stretch, 2e-4)));
        Candidate before = assertFound(event, solid, 2);
        Candidate after = assertFound(new Observation(learnt, event.records()), solid, 0.3);
        assertThat(after.highKm() - after.lowKm()).isLessThan((before.highKm() - before.lowKm()) / 2);
    }

    private static double couplingNf(Calibration terminal) {
        return terminal.get("couplingNf").orElseThrow().value();
    }

    private static Line bipole(Boundary boundary) {
        return line(LineKind.DC_BIPOLE, boundary, List.of(Lines.POLES));
    }

    private static Line line(LineKind kind, Boundary boundary, List<Map<String, ChannelRole>> recorders) {
        List<Terminal> terminals = List.of("West", "East").stream()
                .map(station -> new Terminal(
                        station,
                        boundary,
                        recorders.stream()
                                .map(channels -> Recorder.of(station + recorders.indexOf(channels), channels))
                                .toList()))
                .toList();
        List<Section> sections = List.of(new Section(140, null, Lines.TOWER, null));
        return new Line("hills", null, kind, 200.0, sections, terminals, List.of(), LineSettings.DEFAULTS);
    }

    private static Observation event(Line line, long seed, Incident incident, Instrument instrument) {
        return Simulator.run(
                BuiltLine.draw(BuiltLine.overHills(line, seed), seed).scenario(incident, instrument, seed));
    }

    private static Candidate assertFound(Observation event, Incident.Fault fault, double toleranceKm) {
        Candidate found = new WaveformFit().answer(event);
        assertThat(found.verdict()).as(found.reason()).isEqualTo(Verdict.LINE_FAULT);
        assertThat(found.faultType()).isEqualTo(fault.type());
        assertThat(found.distanceKm()).isCloseTo(fault.distanceKm(), within(toleranceKm));
        assertThat(fault.distanceKm()).isBetween(found.lowKm(), found.highKm());
        assertThat(found.warnings()).isEmpty();
        return found;
    }
}
