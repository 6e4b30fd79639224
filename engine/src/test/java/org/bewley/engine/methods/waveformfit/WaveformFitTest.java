package org.bewley.engine.methods.waveformfit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import org.bewley.engine.Lines;
import org.bewley.engine.methods.Method;
import org.bewley.engine.methods.MethodContract;
import org.bewley.engine.physics.Build;
import org.bewley.engine.simulation.Incident;
import org.bewley.engine.simulation.Instrument;
import org.bewley.engine.simulation.Scenario;
import org.bewley.engine.simulation.Simulator;
import org.bewley.model.event.Candidate;
import org.bewley.model.event.FaultType;
import org.bewley.model.event.Verdict;
import org.bewley.model.grid.End;
import org.bewley.model.grid.Line;
import org.bewley.model.recording.Channel;
import org.bewley.model.recording.ClockQuality;
import org.bewley.model.recording.Observation;
import org.bewley.model.recording.Recording;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class WaveformFitTest extends MethodContract {
    private static final Instrument MODEST =
            Instrument.of(200e3, 3).withSnrDb(50).withClock(ClockQuality.UNKNOWN, 0);

    @Override
    protected Method method() {
        return new WaveformFit();
    }

    @Override
    protected Observation event() {
        return simulate(Lines.overhead(), new Incident.Fault(41.3, FaultType.POSITIVE_TO_GROUND, 80), MODEST);
    }

    @ParameterizedTest
    @CsvSource({
        "41.3, POSITIVE_TO_GROUND, 80",
        "118.9, NEGATIVE_TO_GROUND, 450",
        "3.7, POLE_TO_POLE, 0.1",
        "70.4, POLE_TO_POLE, 30"
    })
    void findsPlaceTypeAndResistanceWithoutClocks(double km, FaultType type, double ohms) {
        Candidate found = answer(simulate(Lines.overhead(), new Incident.Fault(km, type, ohms), MODEST));
        assertPlaced(found, km, 0.08);
        assertThat(found.verdict()).isEqualTo(Verdict.LINE_FAULT);
        assertThat(found.faultType()).isEqualTo(type);
        assertThat(found.faultOhms()).isCloseTo(ohms, within(2 + 0.05 * ohms));
        assertThat(found.evidence().curves()).hasSize(2);
    }

    @Test
    void takesNoRippleForAFront() {
        Random random = new Random(1);
        for (int trial = 0; trial < 40; trial++) {
            var quiet = Scenario.of(Lines.overhead(), new Incident.Nothing(), MODEST.withSnrDb(70))
                    .varied(random);

            assertThat(answer(Lines.onlyAt(End.FIRST, Simulator.run(quiet))).reason())
                    .startsWith("no pole voltage shows a front");
        }
    }

    @Test
    void givesUpWhenItsThreadIsInterrupted() {
        Observation event = event();

        Thread.currentThread().interrupt();
        Candidate found = method().answer(event);

        assertThat(Thread.interrupted()).isTrue();
        assertThat(found.status()).isEqualTo(Candidate.Status.FAILED);
        assertThat(found.reason()).contains("interrupted");
    }

    @Test
    void measuresALongConductorFromOneEnd() {
        var scenario = Scenario.of(Lines.overhead(), new Incident.Fault(103, FaultType.NEGATIVE_TO_GROUND, 90), MODEST)
                .withBuild(new Build(1.02, 1, 1, 1, 1, 0.5));
        Candidate found = answer(Lines.onlyAt(End.FIRST, Simulator.run(scenario.varied(new Random(2)))));
        assertPlaced(found, 103, 0.1);
        assertThat(found.evidence().figures().get("conductorKm")).isCloseTo(142.8, within(0.2));
    }

    @Test
    void admitsThatASolidFaultSeenFromOneEndHidesTheConductorsLength() {
        var scenario = Scenario.of(
                        Lines.unmeasured(Lines.overhead()), new Incident.Fault(100, FaultType.POLE_TO_POLE, 0), MODEST)
                .withBuild(new Build(1.015, 1, 1, 1, 1, 0.5));
        Candidate found = answer(Lines.onlyAt(End.FIRST, Simulator.run(scenario)));
        assertThat(100.0).isBetween(found.lowKm(), found.highKm());
        assertThat(found.highKm() - found.lowKm()).isGreaterThan(1);
    }

    @Test
    void locatesInTheCableOfAMixedLine() {
        assertPlaced(
                answer(simulate(Lines.mixed(), new Incident.Fault(151.2, FaultType.POSITIVE_TO_GROUND, 10), MODEST)),
                151.2,
                0.1);
    }

    @Test
    void locatesFromOneEndAtTenKilohertz() {
        var event = simulate(
                Lines.ultraHigh(), new Incident.Fault(933, FaultType.POSITIVE_TO_GROUND, 40), Instrument.of(10e3, 20));
        assertPlaced(answer(Lines.onlyAt(End.SECOND, event)), 933, 0.5);
    }

    @Test
    void combinesEndsThatSampleAtDifferentRates() {
        var scenario = Scenario.of(Lines.overhead(), new Incident.Fault(90, FaultType.POLE_TO_POLE, 50), MODEST)
                .withInstrument(End.SECOND, Instrument.of(96e3, 4));
        assertPlaced(answer(Simulator.run(scenario)), 90, 0.08);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, -41, 1e6})
    void reportsALockedClockThatIsWrongAndLocatesWithoutIt(double offsetUs) {
        Instrument locked = MODEST.withClock(ClockQuality.LOCKED, 0);
        var scenario = Scenario.of(Lines.overhead(), new Incident.Fault(55, FaultType.POLE_TO_POLE, 20), locked)
                .withInstrument(End.SECOND, locked.withClock(ClockQuality.LOCKED, offsetUs));
        Candidate found = answer(Simulator.run(scenario.varied(new Random(3))));
        assertPlaced(found, 55, 0.05);
        assertThat(found.evidence().clockOffsetUs()).isCloseTo(offsetUs, within(1.5));
        assertThat(found.warnings()).hasSize(offsetUs == 0 ? 0 : 1);
    }

    @Test
    void tellsLightningFromAFaultAndPlacesIt() {
        Candidate found =
                answer(simulate(Lines.ultraHigh(), new Incident.Stroke(420, false, -3), Instrument.of(100e3, 11)));
        assertThat(found.verdict()).isEqualTo(Verdict.DISTURBANCE);
        assertPlaced(found, 420, 0.3);
    }

    @Test
    void aFlashoverAfterLightningIsALineFault() {
        var flashover = new Incident.Flashover(new Incident.Fault(900, FaultType.POSITIVE_TO_GROUND, 300), -15);
        Candidate found = answer(simulate(Lines.ultraHigh(), flashover, Instrument.of(100e3, 11)));
        assertThat(found.verdict()).isEqualTo(Verdict.LINE_FAULT);
        assertPlaced(found, 900, 0.3);
    }

    @ParameterizedTest
    @EnumSource(End.class)
    void namesTheStationOfAnExternalFault(End end) {
        Line line = Lines.overhead();
        Candidate found = answer(simulate(line, new Incident.ExternalFault(end, FaultType.POLE_TO_POLE, 5), MODEST));
        assertThat(found.verdict()).isEqualTo(Verdict.EXTERNAL_FAULT);
        assertThat(found.beyondStation()).isEqualTo(line.terminal(end).station());
    }

    @Test
    void declinesRecordsOfAnotherLine() {
        Observation cable = simulate(Lines.cable(), new Incident.Fault(60, FaultType.POSITIVE_TO_GROUND, 5), MODEST);
        Candidate found = answer(new Observation(Lines.overhead(), cable.records()));
        assertThat(found.status()).isEqualTo(Candidate.Status.DECLINED);
        assertThat(found.reason()).contains("does not fit");
    }

    @Test
    void declinesRecordsWithoutTheSteadyVoltage() {
        Observation event = event();
        List<Recording> changes = event.records().stream()
                .map(record -> record.withChannels(
                        record.start(),
                        record.channels().stream()
                                .map(channel -> {
                                    float[] change = channel.samples().clone();
                                    for (int i = 0; i < change.length; i++) {
                                        change[i] -= channel.samples()[0];
                                    }
                                    return Channel.of(channel.name(), channel.role(), change);
                                })
                                .toList()))
                .toList();
        assertThat(answer(new Observation(event.line(), changes)).reason()).contains("steady voltage");
    }

    private static Observation simulate(Line line, Incident incident, Instrument instrument) {
        return Simulator.run(Scenario.of(line, incident, instrument).varied(new Random(1)));
    }

    private static void assertPlaced(Candidate found, double km, double toleranceKm) {
        assertThat(found.distanceKm()).as(found.reason()).isCloseTo(km, within(toleranceKm));
        assertThat(km).isBetween(found.lowKm(), found.highKm());
    }
}
