package org.bewley.engine.methods;

import static org.assertj.core.api.Assertions.assertThat;
import static org.bewley.model.event.FaultType.NEGATIVE_TO_GROUND;
import static org.bewley.model.event.FaultType.POSITIVE_TO_GROUND;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bewley.engine.Engine;
import org.bewley.engine.Lines;
import org.bewley.engine.formats.payload.RecordFinder;
import org.bewley.engine.methods.morphology.Morphology;
import org.bewley.engine.methods.vmdtet.VmdTet;
import org.bewley.engine.methods.wavetiming.WaveTiming;
import org.bewley.engine.methods.zone.Zone;
import org.bewley.engine.normalise.Normaliser;
import org.bewley.engine.signal.Pole;
import org.bewley.engine.simulation.BuiltLine;
import org.bewley.engine.simulation.Incident;
import org.bewley.engine.simulation.Instrument;
import org.bewley.engine.simulation.Scenario;
import org.bewley.engine.simulation.SimulatedFiles;
import org.bewley.engine.simulation.Simulator;
import org.bewley.model.event.Candidate;
import org.bewley.model.event.FaultEvent;
import org.bewley.model.event.FaultType;
import org.bewley.model.event.Verdict;
import org.bewley.model.grid.End;
import org.bewley.model.grid.Grid;
import org.bewley.model.grid.Line;
import org.bewley.model.grid.LineKind;
import org.bewley.model.grid.LineSettings;
import org.bewley.model.grid.Operation;
import org.bewley.model.grid.Recorder;
import org.bewley.model.grid.Section;
import org.bewley.model.grid.Terminal;
import org.bewley.model.recording.Observation;
import org.bewley.model.recording.Recording;
import org.bewley.model.recording.Warning;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The methods that read fronts, on simulated lines as they are in service. */
class InServiceTest {
    private static final Line BIPOLE = BuiltLine.overHills(
            Lines.unmeasured(Lines.of("lcc", 500, Lines.THYRISTOR, new Section(300, null, Lines.TOWER, null))), 1);
    private static final Instrument RECORDER = Instrument.of(500e3, 3);
    private static final double FAULT_KM = 87;
    private static final Engine ENGINE =
            new Engine(List.of(new WaveTiming(), new Morphology(), new VmdTet(), new Zone()));

    @TempDir
    Path folder;

    @Test
    void intervalsHoldAndNoClockIsAccused() {
        List<Method> methods = List.of(new WaveTiming(), new Morphology(), new VmdTet());
        List<Boolean> held = IntStream.range(0, 12)
                .mapToObj(seed -> BuiltLine.draw(BuiltLine.overHills(Lines.unmeasured(Lines.overhead()), seed), seed)
                        .fault(Instrument.of(500e3, 2), seed))
                .flatMap(scenario -> {
                    Observation event = Simulator.run(scenario);
                    double km = scenario.incident().lineFault().orElseThrow().distanceKm();
                    List<Candidate> found =
                            methods.stream().map(method -> method.answer(event)).toList();
                    assertThat(found).flatExtracting(Candidate::warnings).isEmpty();
                    return found.stream()
                            .flatMap(candidate -> candidate.estimate().stream())
                            .map(place -> place.lowKm() <= km && km <= place.highKm());
                })
                .toList();

        assertThat(held).hasSizeGreaterThan(20);
        assertThat(held).filteredOn(holds -> !holds).hasSizeLessThanOrEqualTo(2);
    }

    static Stream<Arguments> onePole() {
        Line earthReturn = BIPOLE.withOperation(Operation.EARTH_RETURN);
        Line metallic = BIPOLE.withOperation(Operation.METALLIC_RETURN);
        Line perPole = recording(BIPOLE, Pole.POSITIVE, Pole.NEGATIVE);
        return Stream.of(
                Arguments.of(Named.of("earth return, not stated", earthReturn), BIPOLE, POSITIVE_TO_GROUND),
                Arguments.of(Named.of("metallic return", metallic), metallic, NEGATIVE_TO_GROUND),
                Arguments.of(Named.of("monopole", monopole()), monopole(), NEGATIVE_TO_GROUND),
                Arguments.of(Named.of("a recorder for each pole", perPole), perPole, NEGATIVE_TO_GROUND),
                Arguments.of(
                        Named.of("only the pole in service recorded", recording(earthReturn, Pole.POSITIVE)),
                        recording(earthReturn, Pole.POSITIVE),
                        POSITIVE_TO_GROUND));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("onePole")
    void givesOneEventWithItsPlaceAndPoleAndNoFalseWarning(Line real, Line described, FaultType type)
            throws IOException {
        FaultEvent event = fromFiles(real, described, new Incident.Fault(FAULT_KM, type, 20));

        assertThat(event.verdict()).isEqualTo(Verdict.LINE_FAULT);
        assertThat(event.faultType()).isEqualTo(type);
        assertThat(FAULT_KM)
                .isBetween(event.location().lowKm(), event.location().highKm());
        assertThat(event.location().highKm() - event.location().lowKm()).isLessThan(6);
        assertThat(event.warnings()).extracting(Warning::code).containsOnly(Normaliser.SIMULATED);
    }

    @Test
    void aDeadVoltageSensorOnALoadedPoleIsStillReported() throws IOException {
        Line metallic = BIPOLE.withOperation(Operation.METALLIC_RETURN);

        // A flat voltage beside a full load current, with nothing to say that the pole is out.
        FaultEvent event = fromFiles(metallic, BIPOLE, new Incident.Fault(FAULT_KM, POSITIVE_TO_GROUND, 1));

        assertThat(event.warnings()).extracting(Warning::code).contains("DEAD_CHANNEL");
        assertThat(event.verdict()).isEqualTo(Verdict.LINE_FAULT);
    }

    @Test
    void oneRecordedPoleOfTwoShowsItsOwnFaultAndDoesNotTakeTheOthersForAStroke() {
        Line line = recording(BIPOLE, Pole.POSITIVE);

        Candidate own = zone(line, new Incident.Fault(FAULT_KM, POSITIVE_TO_GROUND, 20));
        assertThat(own.verdict()).isEqualTo(Verdict.LINE_FAULT);
        assertThat(own.faultType()).as("the other pole may be faulted too").isNull();
        assertThat(zone(line, new Incident.Fault(150, NEGATIVE_TO_GROUND, 20)).reason())
                .contains("the other is not recorded");
        assertThat(zone(line, new Incident.ExternalFault(End.SECOND, NEGATIVE_TO_GROUND, 5))
                        .verdict())
                .isNotEqualTo(Verdict.LINE_FAULT);
    }

    @Test
    void aMonopoleTellsAStrokeAndAnExternalFaultFromALineFault() {
        assertThat(zone(monopole(), new Incident.Stroke(FAULT_KM, false, -1)).verdict())
                .isEqualTo(Verdict.DISTURBANCE);
        assertThat(zone(monopole(), new Incident.ExternalFault(End.SECOND, NEGATIVE_TO_GROUND, 5))
                        .beyondStation())
                .isEqualTo("East");
    }

    @Test
    void aStrokeThatRaisesTheVoltageBeforeItFlashesOverIsALineFault() {
        Candidate found = zone(
                BIPOLE.withOperation(Operation.EARTH_RETURN),
                new Incident.Flashover(new Incident.Fault(FAULT_KM, NEGATIVE_TO_GROUND, 120), -12));

        assertThat(found.verdict()).as(found.reason()).isEqualTo(Verdict.LINE_FAULT);
        assertThat(found.faultType()).isEqualTo(NEGATIVE_TO_GROUND);
    }

    @ParameterizedTest
    @EnumSource(names = "CONDUCTOR_TO_GROUND", mode = EnumSource.Mode.EXCLUDE)
    void zoneNamesThePolesOfABipolesFault(FaultType type) {
        assertThat(zone(Lines.overhead(), new Incident.Fault(FAULT_KM, type, 30))
                        .faultType())
                .isEqualTo(type);
    }

    private static Candidate zone(Line line, Incident incident) {
        return new Zone().answer(Simulator.run(BuiltLine.draw(line, 1).scenario(incident, Instrument.of(100e3, 5), 1)));
    }

    private FaultEvent fromFiles(Line real, Line described, Incident incident) throws IOException {
        Scenario scenario = BuiltLine.draw(real, 1).scenario(incident, RECORDER, 1);
        SimulatedFiles.write(scenario, "a test", folder);
        Normaliser normaliser = new Normaliser(new Grid(List.of(described)));
        List<Recording> records = RecordFinder.find(List.of(folder)).stream()
                .map(source -> normaliser.normalise(source.payload()).recording())
                .toList();
        List<FaultEvent> events = ENGINE.locate(described, records);
        assertThat(events).hasSize(1);
        return events.get(0);
    }

    private static Line monopole() {
        Line line = recording(BIPOLE, Pole.NEGATIVE);
        return new Line(
                line.id(),
                null,
                LineKind.DC_MONOPOLE,
                line.poleKv(),
                line.sections(),
                line.terminals(),
                line.towers(),
                LineSettings.DEFAULTS);
    }

    /** With one recorder for each of some poles at each end. */
    private static Line recording(Line line, Pole... poles) {
        return line.withTerminals(line.terminals().stream()
                .map(terminal -> new Terminal(
                        terminal.station(),
                        terminal.boundary(),
                        Arrays.stream(poles)
                                .map(pole -> Recorder.of(
                                        terminal.station() + "-" + pole,
                                        Map.of("U", pole.voltage(), "I", pole.current())))
                                .toList()))
                .toList());
    }
}
