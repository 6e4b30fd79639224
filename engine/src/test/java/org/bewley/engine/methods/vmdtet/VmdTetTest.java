package org.bewley.engine.methods.vmdtet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.bewley.model.event.FaultType.NEGATIVE_TO_GROUND;
import static org.bewley.model.event.FaultType.POLE_TO_POLE;
import static org.bewley.model.event.FaultType.POSITIVE_TO_GROUND;

import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.bewley.engine.Lines;
import org.bewley.engine.methods.Method;
import org.bewley.engine.methods.MethodContract;
import org.bewley.engine.physics.Build;
import org.bewley.engine.simulation.Incident;
import org.bewley.engine.simulation.Instrument;
import org.bewley.engine.simulation.Scenario;
import org.bewley.engine.simulation.Simulator;
import org.bewley.model.event.Candidate;
import org.bewley.model.event.Candidate.Status;
import org.bewley.model.event.Evidence;
import org.bewley.model.event.FaultType;
import org.bewley.model.grid.End;
import org.bewley.model.grid.Line;
import org.bewley.model.grid.Section;
import org.bewley.model.recording.Observation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VmdTetTest extends MethodContract {
    private static final Line LINE = Lines.of("paper", 200, Lines.BIPOLE, new Section(200, null, Lines.TOWER, null));
    private static final Instrument RECORDER = Instrument.of(200e3, 2.5);

    @Override
    protected Method method() {
        return new VmdTet();
    }

    @Override
    protected Observation event() {
        return Simulator.run(scenario(new Incident.Fault(61.3, NEGATIVE_TO_GROUND, 20), RECORDER)
                .varied(new Random(1)));
    }

    @Test
    void givesThePapersWorkedNumber() {
        assertThat(EchoPath.ofSecondFront(-1).faultKm(1.500 - 1.165, 298.69, 200))
                .isCloseTo(50.031, within(5e-4));
        assertThat(EchoPath.ofSecondFront(1).faultKm(1.500 - 1.165, 298.69, 200))
                .isCloseTo(149.969, within(5e-4));
    }

    @ParameterizedTest
    @CsvSource({"30, POLE_TO_POLE", "50, POSITIVE_TO_GROUND", "100, POLE_TO_POLE", "160, POSITIVE_TO_GROUND"})
    void beatsTheWorstErrorOfThePapersTable(double km, FaultType type) {
        for (double ohms : new double[] {0.1, 50, 200}) {
            assertLocated(answer(oneEnd(new Incident.Fault(km, type, ohms), RECORDER)), km, 0.15);
        }
    }

    @ParameterizedTest
    @CsvSource({"100e3, 60", "200e3, 35", "500e3, 50", "1.25e6, 50"})
    void locatesAtOtherRatesAndInNoise(double rateHz, double snrDb) {
        Instrument recorder = Instrument.of(rateHz, 2.5).withSnrDb(snrDb);
        assertLocated(answer(oneEnd(new Incident.Fault(141.7, POSITIVE_TO_GROUND, 30), recorder)), 141.7, 0.3);
    }

    @Test
    void measuresFromTheFirstTerminalWhenTheRecordIsFromTheSecond() {
        assertLocated(answer(Lines.onlyAt(End.SECOND, event())), 61.3, 0.15);
    }

    @Test
    void showsItsParametersAndFronts() {
        Evidence evidence = answer(oneEnd(new Incident.Fault(50, POSITIVE_TO_GROUND, 50), RECORDER))
                .evidence();
        assertThat(evidence.figures().get("modes")).isBetween(3.0, 8.0);
        assertThat(evidence.figures().get("alpha")).isBetween(10.0, 8000.0);
        assertThat(evidence.figures().get("dominantFrequencyHz")).isBetween(15e3, 70e3);
        assertThat(evidence.speedKmPerMs()).isBetween(298.0, 299.8);
        List<Evidence.Front> fronts = evidence.fronts();
        assertThat(fronts).extracting(Evidence.Front::polarity).containsExactly(-1, 1, -1, -1);
        assertThat(Duration.between(fronts.get(0).time(), fronts.get(1).time()).toNanos() / 1e3)
                .isCloseTo(334.5, within(1.5));
    }

    @Test
    void twoEchoesMeasureAConductorThatIsLongerThanItsRoute() {
        Candidate candidate = answer(onLongConductor(new Incident.Fault(150, POSITIVE_TO_GROUND, 30)));
        assertLocated(candidate, 150, 0.15);
        Candidate oneEcho = answer(onLongConductor(new Incident.Fault(150, POLE_TO_POLE, 0.1)));
        assertThat(candidate.highKm() - candidate.lowKm()).isLessThan(0.7 * (oneEcho.highKm() - oneEcho.lowKm()));
    }

    @Test
    void oneEchoLeavesRoomForALongerConductor() {
        assertLocated(answer(onLongConductor(new Incident.Fault(150, POLE_TO_POLE, 0.1))), 150, 4);
    }

    @Test
    void offersTheMirrorImageWhenOneEchoIsAllAndTheTerminalsAreNotDescribed() {
        Observation event = oneEnd(new Incident.Fault(40, POLE_TO_POLE, 0.1), RECORDER);
        assertThat(answer(event).alternatives()).isEmpty();
        Line undescribed = Lines.of("paper", 200, null, LINE.sections().get(0));
        assertThat(answer(new Observation(undescribed, event.records())).alternatives())
                .singleElement()
                .satisfies(mirror -> assertThat(mirror.distanceKm()).isCloseTo(160, within(0.2)));
    }

    @ParameterizedTest
    @CsvSource({"0.6", "2.5", "5", "97", "99", "101.5", "195", "198", "199.5"})
    void isRightOrDeclinesNearTheEndsAndTheMiddle(double km) {
        for (Incident fault :
                List.of(new Incident.Fault(km, POLE_TO_POLE, 1), new Incident.Fault(km, POSITIVE_TO_GROUND, 100))) {
            Candidate candidate = answer(oneEnd(fault, RECORDER.withSnrDb(45)));
            if (candidate.status() != Status.DECLINED) {
                assertLocated(candidate, km, 3);
            }
        }
    }

    @Test
    void declinesFaultsBeyondAStation() {
        for (End end : End.values()) {
            assertThat(answer(oneEnd(new Incident.ExternalFault(end, POLE_TO_POLE, 0.1), RECORDER))
                            .status())
                    .isEqualTo(Status.DECLINED);
        }
    }

    @Test
    void declinesNoiseBeforeAnySearch() {
        // A search with no bins in a band would fail.
        Candidate candidate =
                new VmdTet(new FaultMode.Effort(0, 0)).answer(oneEnd(new Incident.Nothing(), RECORDER.withSnrDb(35)));
        assertThat(candidate.status()).isEqualTo(Status.DECLINED);
        assertThat(candidate.reason()).contains("no front");
    }

    @Test
    void doesNotApplyToCablesOrSlowRecords() {
        assertThat(method().obstacle(Lines.cable())).isPresent();
        assertThat(method().obstacle(Lines.mixed())).isPresent();
        Candidate slow = answer(oneEnd(new Incident.Fault(50, POLE_TO_POLE, 1), Instrument.of(50e3, 2.5)));
        assertThat(slow.status()).isEqualTo(Status.NOT_APPLICABLE);
    }

    @Test
    void bandsAndEarlyStoppingDoNotMoveTheAnswer() {
        VmdTet thorough = new VmdTet(FaultMode.Effort.FULL);
        IntStream.range(0, 6).forEach(i -> {
            Incident fault =
                    new Incident.Fault(33 + 26 * i, i % 3 == 0 ? POLE_TO_POLE : POSITIVE_TO_GROUND, 20 + 20 * i);
            Observation event = oneEnd(fault, RECORDER.withSnrDb(i % 2 == 0 ? 60 : 45));
            assertThat(answer(event).distanceKm())
                    .isCloseTo(thorough.answer(event).distanceKm(), within(0.05));
        });
    }

    private static void assertLocated(Candidate candidate, double km, double toleranceKm) {
        assertThat(candidate.distanceKm()).as(candidate.reason()).isCloseTo(km, within(toleranceKm));
        assertThat(km).isBetween(candidate.lowKm(), candidate.highKm());
    }

    private static Scenario scenario(Incident incident, Instrument recorder) {
        return Scenario.of(LINE, incident, recorder);
    }

    private static Observation oneEnd(Incident incident, Instrument recorder) {
        return Lines.onlyAt(
                End.FIRST, Simulator.run(scenario(incident, recorder).varied(new Random(2))));
    }

    private static Observation onLongConductor(Incident incident) {
        Scenario scenario = Scenario.of(Lines.unmeasured(LINE), incident, RECORDER);
        return Lines.onlyAt(End.FIRST, Simulator.run(scenario.withBuild(new Build(1.02, 1, 1, 1, 1, 0.5))));
    }
}
