package org.bewley.engine.methods.morphology;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.bewley.model.event.FaultType.POLE_TO_POLE;
import static org.bewley.model.event.FaultType.POSITIVE_TO_GROUND;

import java.util.List;
import java.util.Random;
import org.bewley.engine.Lines;
import org.bewley.engine.methods.Method;
import org.bewley.engine.methods.MethodContract;
import org.bewley.engine.simulation.Incident;
import org.bewley.engine.simulation.Instrument;
import org.bewley.engine.simulation.Scenario;
import org.bewley.engine.simulation.Simulator;
import org.bewley.model.event.Candidate;
import org.bewley.model.event.Candidate.Status;
import org.bewley.model.event.Evidence;
import org.bewley.model.event.FaultType;
import org.bewley.model.grid.Boundary;
import org.bewley.model.grid.End;
import org.bewley.model.grid.Line;
import org.bewley.model.grid.Section;
import org.bewley.model.recording.ClockQuality;
import org.bewley.model.recording.Observation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MorphologyTest extends MethodContract {
    private static final Instrument RECORDER = Instrument.of(200e3, 3);
    private static final Incident FAULT = new Incident.Fault(41.3, POLE_TO_POLE, 30);

    @Override
    protected Method method() {
        return new Morphology();
    }

    @Override
    protected Observation event() {
        return Simulator.run(scenario(FAULT, RECORDER));
    }

    @ParameterizedTest
    @CsvSource({
        "5.2, POLE_TO_POLE, 0.1, 40",
        "12.7, POSITIVE_TO_GROUND, 1, 50",
        "46.7, POLE_TO_POLE, 100, 60", // The second echo of one side meets the first of the other.
        "71.9, NEGATIVE_TO_GROUND, 200, 60",
        "103.1, POSITIVE_TO_GROUND, 300, 40",
        "131.4, POLE_TO_POLE, 250, 40"
    })
    void locatesToAQuarterOfASampleInsideItsInterval(double km, FaultType type, double ohms, double snrDb) {
        Candidate found = answer(scenario(new Incident.Fault(km, type, ohms), RECORDER.withSnrDb(snrDb)));
        assertLocated(found, km, 0.19);
        assertThat(found.highKm() - found.lowKm())
                .as("with what 200 kHz leaves unknown of the terminals")
                .isLessThan(3.5);
    }

    @Test
    void needsNoCommonClockOrRate() {
        Instrument other = Instrument.of(1e6, 3).withClock(ClockQuality.UNLOCKED, 7_300);
        assertLocated(answer(scenario(FAULT, RECORDER).withInstrument(End.SECOND, other)), 41.3, 0.1);
    }

    @Test
    void locatesOnALongLineWithFilters() {
        Scenario fault = Scenario.of(
                Lines.ultraHigh(), new Incident.Fault(480, POSITIVE_TO_GROUND, 100), Instrument.of(500e3, 10));
        assertLocated(answer(fault), 480, 0.4);
    }

    @Test
    void showsItsFrontsSpacingsAndSpeed() {
        Observation event = event();
        Evidence evidence = answer(event).evidence();
        String west = event.at(End.FIRST).get(0).id();
        List<Evidence.Front> ownFronts = evidence.fronts().stream()
                .filter(front -> front.recordId().equals(west) && !front.label().endsWith("East"))
                .toList();
        assertThat(ownFronts).extracting(Evidence.Front::polarity).startsWith(-1, 1, -1, 1);
        assertThat(evidence.speedKmPerMs()).isBetween(297.0, 300.0);
        assertThat(evidence.figures().get("firstSpacingUs")).isCloseTo(2 * 41.3 / 0.299, within(2.0));
        assertThat(evidence.figures().get("secondSpacingUs")).isCloseTo(2 * 98.7 / 0.299, within(4.0));
    }

    @ParameterizedTest
    @CsvSource({"0.4, 0.1", "1.1, 0.1", "2.2, 100", "139, 300"})
    void declinesWhereTheEchoesRunIntoEachOther(double km, double ohms) {
        Candidate found = answer(scenario(new Incident.Fault(km, POLE_TO_POLE, ohms), RECORDER));
        assertThat(found.status()).isEqualTo(Status.DECLINED);
    }

    @Test
    void declinesAFaultBehindTheReactor() {
        Candidate found = answer(scenario(new Incident.ExternalFault(End.FIRST, POLE_TO_POLE, 1), RECORDER));
        assertThat(found.status()).isEqualTo(Status.DECLINED);
        assertThat(found.reason()).contains("steep");
    }

    @Test
    void declinesWhenTheRecordsEndBeforeTheFarEcho() {
        assertThat(answer(scenario(FAULT, Instrument.of(200e3, 0.5))).status()).isEqualTo(Status.DECLINED);
    }

    @Test
    void namesTheStationWhoseRecordIsMissing() {
        Candidate found = answer(Lines.onlyAt(End.FIRST, event()));
        assertThat(found.status()).isEqualTo(Status.NOT_APPLICABLE);
        assertThat(found.reason()).contains("East");
    }

    @Test
    void doesNotApplyToSlowRecorders() {
        assertThat(answer(scenario(FAULT, Instrument.of(10e3, 5))).reason()).contains("50 kHz");
    }

    @Test
    void doesNotApplyToAMixedLineOrOneWithoutReactors() {
        Line direct = Lines.of("direct", 160, new Boundary(0, null, null, null), new Section(100, null, null, null));
        assertThat(method().obstacle(Lines.mixed()).orElseThrow()).contains("wave speed");
        assertThat(method().obstacle(direct).orElseThrow()).contains("reactor");
    }

    private Candidate answer(Scenario scenario) {
        return answer(Simulator.run(scenario));
    }

    private static Scenario scenario(Incident incident, Instrument instrument) {
        return Scenario.of(Lines.overhead(), incident, instrument).varied(new Random(1));
    }

    private static void assertLocated(Candidate found, double km, double toleranceKm) {
        assertThat(found.distanceKm()).as(found.reason()).isCloseTo(km, within(toleranceKm));
        assertThat(km).isBetween(found.lowKm(), found.highKm());
    }
}
