package org.bewley.engine.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.bewley.engine.Engine;
import org.bewley.engine.Lines;
import org.bewley.engine.Methods;
import org.bewley.engine.methods.Measurements;
import org.bewley.engine.methods.Method;
import org.bewley.engine.physics.Build;
import org.bewley.engine.route.ConductorProfile;
import org.bewley.engine.simulation.Incident;
import org.bewley.engine.simulation.Instrument;
import org.bewley.engine.simulation.Scenario;
import org.bewley.engine.simulation.Simulator;
import org.bewley.model.event.Candidate;
import org.bewley.model.event.Estimate;
import org.bewley.model.event.FaultType;
import org.bewley.model.grid.Calibration;
import org.bewley.model.grid.End;
import org.bewley.model.grid.Line;
import org.bewley.model.grid.Section;
import org.bewley.model.recording.ClockQuality;
import org.bewley.model.recording.Observation;
import org.bewley.model.recording.Recording;
import org.junit.jupiter.api.Test;

/** The line is simulated with a conductor 2% longer than its route, and with its second clock 8 us ahead. */
class CalibratorTest {
    private static final Line BUILT =
            Lines.overhead().withSections(List.of(new Section(140, null, Lines.TOWER, null, 140.0)));

    /** Without geometry, so that only the methods that pick fronts apply. */
    private static final Line BARE = BUILT.withSections(List.of(new Section(140, null, null, null)));

    /** Beyond the slack that the bare line is expected to have. */
    private static final double STRETCH = 1.02 * 140 / ConductorProfile.of(BARE).conductorKm(140);

    private static final Instrument RECORDER = Instrument.of(1e6, 2.5);
    private static final double[] PLACES_KM = {31, 58, 101};
    private static final List<List<Recording>> FAULTS = DoubleStream.of(PLACES_KM)
            .mapToObj(km -> records(new Incident.Fault(km, FaultType.POLE_TO_POLE, 30)))
            .toList();

    private final Calibrator calibrator = new Calibrator(Methods.all());

    @Test
    void learnsTheStretchAndTheClocksFromFaultsThatNobodyConfirmed() {
        CalibrationResult result = calibrator.learn(BARE, history(FAULTS));

        assertThat(result.measurements().kept())
                .as(result.measurements().reason())
                .isTrue();
        assertThat(value(result.line().calibration(), Calibration.CONDUCTOR_STRETCH))
                .isCloseTo(STRETCH, within(0.005));
        assertThat(delayUs(result.line(), End.SECOND) - delayUs(result.line(), End.FIRST))
                .isCloseTo(8, within(1.0));
        assertThat(result.errorBeforeKm()).isEmpty();

        // With no time for an echo, the answer rests on the clocks and the speed alone.
        Observation unseen = Simulator.run(scenario(new Incident.Fault(66, FaultType.POLE_TO_POLE, 30), 0.3));
        assertThat(locatedKm(BARE, unseen)).isNotCloseTo(66, within(0.7));
        assertThat(locatedKm(result.line(), unseen)).isCloseTo(66, within(0.2));
    }

    @Test
    void aWaveFromBeyondATerminalGivesTheTravelTime() {
        Observation passing =
                Simulator.run(Scenario.of(BUILT, new Incident.Fault(0, FaultType.POLE_TO_POLE, 30), RECORDER)
                        .withBuild(new Build(1.02, 1, 1, 1, 1, 0.5)));

        assertThat(value(
                        FrontTimes.measure(new Observation(
                                        ConductorProfile.of(BARE).straightened(), passing.records()))
                                .line(),
                        Calibration.CONDUCTOR_STRETCH))
                .isCloseTo(STRETCH, within(0.005));
    }

    @Test
    void anEarlierCalibrationIsNotBuiltUponAndStaysIfNothingIsLearnt() {
        Line earlier = BARE.withCalibration(
                Calibration.NONE.with(Calibration.CONDUCTOR_STRETCH, new Calibration.Value(0.97, 0.0001)));

        assertThat(calibrator.learn(earlier, history(FAULTS)).line())
                .isEqualTo(calibrator.learn(BARE, history(FAULTS)).line());
        assertThat(calibrator.learn(earlier, history(FAULTS.subList(0, 1))).line())
                .isEqualTo(earlier);
    }

    @Test
    void dropsMeasurementsThatTheFindingsContradict() {
        List<PastEvent> history = history(FAULTS).stream()
                .map(event -> event.foundAt(new FoundPlace(70, 0)))
                .toList();

        CalibrationResult result = new Calibrator(List.of(new Misled())).learn(BARE, history);

        assertThat(result.measurements().reason()).contains("better without");
        assertThat(result.line()).isEqualTo(BARE);
    }

    @Test
    void readsOnlyTheNewestEventsAndTheFoundOnesAndSkipsQuietRecords() {
        AtomicInteger read = new AtomicInteger();
        List<PastEvent> history = new ArrayList<>();
        for (int day = 0; day < 100; day++) {
            history.add(new PastEvent(
                    Instant.EPOCH.plusSeconds(86_400L * day),
                    () -> {
                        read.incrementAndGet();
                        return FAULTS.get(0);
                    },
                    day == 0 ? new FoundPlace(31, 0) : null));
        }
        List<Recording> quiet = records(new Incident.Nothing());
        history.add(new PastEvent(Instant.MAX, () -> quiet, null));

        CalibrationResult result = new Calibrator(List.of(Methods.all().get(0))).learn(BARE, history);

        assertThat(result.events()).isEqualTo(Calibrator.MOST_EVENTS).isEqualTo(read.get());
        assertThat(result.checks()).hasSize(1);
    }

    /** Answers the middle of the line, until it is given the stretch that it measures. */
    private static final class Misled implements Method {
        @Override
        public String id() {
            return "misled";
        }

        @Override
        public Optional<String> obstacle(Line line) {
            return Optional.empty();
        }

        @Override
        public Candidate analyse(Observation event) {
            double conductorKm = ConductorProfile.of(BARE).conductorKm(70);
            return Candidate.located(id(), Estimate.on(event.line(), conductorKm, 0.5), "");
        }

        @Override
        public Measurements measure(Observation event) {
            return new Measurements(
                    Calibration.NONE.with(Calibration.CONDUCTOR_STRETCH, new Calibration.Value(1.01, 0.0001)),
                    Calibration.NONE,
                    Calibration.NONE);
        }
    }

    private static Scenario scenario(Incident incident, double durationMs) {
        Instrument recorder = Instrument.of(1e6, durationMs);
        return Scenario.of(BUILT, incident, recorder)
                .withBuild(new Build(1.02, 1, 1, 1, 1, 0.5))
                .withInstrument(End.SECOND, recorder.withClock(ClockQuality.LOCKED, 8));
    }

    private static List<Recording> records(Incident incident) {
        return Simulator.run(scenario(incident, RECORDER.durationMs())).records();
    }

    private static List<PastEvent> history(List<List<Recording>> events) {
        return IntStream.range(0, events.size())
                .mapToObj(i -> new PastEvent(Instant.EPOCH.plusSeconds(i), () -> events.get(i), null))
                .toList();
    }

    private static double locatedKm(Line line, Observation event) {
        return Objects.requireNonNull(Engine.withAllMethods()
                        .locate("unseen", new Observation(line, event.records()))
                        .location())
                .distanceKm();
    }

    private static double delayUs(Line line, End end) {
        return value(line.terminal(end).calibration(), Calibration.DELAY_US);
    }

    private static double value(Calibration calibration, String name) {
        return calibration.get(name).orElseThrow().value();
    }
}
