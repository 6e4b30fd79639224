package org.bewley.engine.methods.wavetiming;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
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
import org.bewley.model.event.Verdict;
import org.bewley.model.grid.ChannelRole;
import org.bewley.model.grid.End;
import org.bewley.model.grid.Line;
import org.bewley.model.grid.Section;
import org.bewley.model.recording.Channel;
import org.bewley.model.recording.ClockQuality;
import org.bewley.model.recording.Observation;
import org.bewley.model.recording.Recording;
import org.bewley.model.recording.Warning;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Simulated faults on DC lines that differ from their description, as in service. */
class WaveTimingTest extends MethodContract {
    private static final Instrument RECORDER = Instrument.of(500e3, 3).withSnrDb(55);
    private static final double FAULT_KM = 37.3;

    private final Observation locked = run(fault(Lines.overhead(), FAULT_KM, RECORDER));

    @Override
    protected Method method() {
        return new WaveTiming();
    }

    @Override
    protected Observation event() {
        return locked;
    }

    @Test
    void locatesBetweenSamplesWithLockedClocks() {
        Candidate candidate = answer(locked);
        assertLocated(candidate, FAULT_KM, 0.06);
        assertThat(candidate.highKm() - candidate.lowKm()).isLessThan(0.5);
        assertThat(candidate.warnings()).isEmpty();
        assertThat(candidate.alternatives()).isEmpty();
    }

    @Test
    void showsTheFrontsTheSpeedAndTheClockOffset() {
        Evidence evidence = answer(locked).evidence();
        assertThat(evidence.speedKmPerMs()).isBetween(298.5, 299.8);
        assertThat(evidence.clockOffsetUs()).isCloseTo(0, within(1.0));
        String west = locked.at(End.FIRST).get(0).id();
        Evidence.Front first = front(evidence, west, "first front");
        Evidence.Front echo = front(evidence, west, "echo from the fault");
        assertThat(List.of(first.polarity(), echo.polarity())).containsExactly(-1, 1);
        assertThat(Duration.between(first.time(), echo.time()).toNanos() / 1e3)
                .isCloseTo(2e3 * FAULT_KM / 299.3, within(2.0));
    }

    @ParameterizedTest
    @ValueSource(doubles = {9, -41, 700, 20_000})
    void locatesWithoutAClockThatTheEchoesContradict(double offsetUs) {
        Candidate candidate = answer(withSecondClock(ClockQuality.LOCKED, offsetUs));
        assertLocated(candidate, FAULT_KM, 0.1);
        assertThat(candidate.evidence().clockOffsetUs()).isCloseTo(offsetUs, within(1.0));
        assertThat(candidate.warnings()).singleElement().satisfies(warning -> {
            assertThat(warning.code()).isEqualTo(Warning.CLOCK_OFFSET);
            assertThat(warning.message())
                    .contains("East's clock", offsetUs > 0 ? "us ahead of West" : "us behind West");
        });
    }

    @Test
    void setsAsideWholeSecondsBetweenClocks() {
        Candidate candidate = answer(withSecondClock(ClockQuality.LOCKED, -2e6));
        assertThat(candidate.distanceKm()).isCloseTo(answer(locked).distanceKm(), within(0.001));
        assertThat(candidate.warnings())
                .singleElement()
                .extracting(Warning::message)
                .asString()
                .contains("2 s behind");
    }

    @ParameterizedTest
    @EnumSource(names = {"UNKNOWN", "UNLOCKED"})
    void doesNotWarnOfAClockThatClaimsNothing(ClockQuality quality) {
        Candidate candidate = answer(withSecondClock(quality, 2345));
        assertLocated(candidate, FAULT_KM, 0.1);
        assertThat(candidate.warnings()).isEmpty();
    }

    @ParameterizedTest
    @EnumSource(End.class)
    void tellsTheNearHalfFromTheFarByPolarityAtOneEnd(End end) {
        assertLocated(answer(Lines.onlyAt(end, locked)), FAULT_KM, 0.12);
    }

    @Test
    void measuresTheSpeedOfAConductorThatIsLongerThanItsRoute() {
        Line route = Lines.of("short", 160, Lines.MONOPOLE, new Section(140 / 1.02, null, Lines.TOWER, null));
        Candidate candidate = answer(new Observation(route, locked.at(End.FIRST)));
        assertLocated(candidate, FAULT_KM / 1.02, 0.12);
        assertThat(candidate.evidence().speedKmPerMs()).isCloseTo(299.3 / 1.02, within(0.5));
    }

    @ParameterizedTest
    @ValueSource(doubles = {21, 74, 108, 171})
    void locatesInEitherSectionOfAMixedLine(double km) {
        Observation event = run(fault(Lines.mixed(), km, RECORDER));
        Candidate candidate = answer(event);
        assertLocated(candidate, km, 0.2);
        assertThat(answer(event.reversed()).distanceKm()).isCloseTo(200 - candidate.distanceKm(), within(0.02));
    }

    @Test
    void locatesInACable() {
        assertLocated(answer(run(fault(Lines.cable(), 131, RECORDER))), 131, 0.2);
    }

    @Test
    void locatesLightningOnAVeryLongLine() {
        Instrument recorder = Instrument.of(500e3, 11).withSnrDb(55);
        Incident stroke = new Incident.Stroke(412, true, -3);
        assertLocated(answer(run(Scenario.of(Lines.ultraHigh(), stroke, recorder))), 412, 0.25);
    }

    @Test
    void joinsRecordersOfUnequalRates() {
        Scenario scenario = fault(Lines.overhead(), 101, RECORDER).withInstrument(End.SECOND, Instrument.of(200e3, 3));
        assertLocated(answer(run(scenario)), 101, 0.15);
    }

    @Test
    void locatesFromCurrentsAloneOrFromOnePole() {
        assertLocated(answer(keeping(ChannelRole.POSITIVE_CURRENT, ChannelRole.NEGATIVE_CURRENT)), FAULT_KM, 1.0);
        assertLocated(answer(keeping(ChannelRole.POSITIVE_VOLTAGE)), FAULT_KM, 0.2);
    }

    @ParameterizedTest
    @ValueSource(floats = {1e-6f, -1, 1e3f})
    void unitsAndGainChangeNothing(float gain) {
        Observation scaled = withSamples(Duration.ZERO, samples -> {
            float[] result = samples.clone();
            for (int i = 0; i < result.length; i++) {
                result[i] *= gain;
            }
            return result;
        });
        assertThat(answer(scaled).distanceKm()).isCloseTo(answer(locked).distanceKm(), within(0.001));
    }

    @Test
    void extraPreTriggerChangesNothing() {
        int extra = 5001;
        Observation longer = withSamples(Duration.ofNanos(-2000L * extra), samples -> {
            float[] result = new float[extra + samples.length];
            for (int i = 0; i < result.length; i++) {
                // The first 200 samples, to and fro.
                result[i] = samples[i < extra ? 200 - Math.abs((extra - i) % 400 - 200) : i - extra];
            }
            return result;
        });
        assertThat(answer(longer).distanceKm()).isCloseTo(answer(locked).distanceKm(), within(0.002));
    }

    @Test
    void aCorruptSampleIsNotTheFirstFront() {
        Observation spiked = withSamples(Duration.ZERO, samples -> {
            float[] result = samples.clone();
            result[60] *= -1;
            return result;
        });
        assertThat(answer(spiked).distanceKm()).isCloseTo(answer(locked).distanceKm(), within(0.002));
    }

    @ParameterizedTest
    @EnumSource(End.class)
    void declinesAFaultBeyondAStation(End beyond) {
        Incident fault = new Incident.ExternalFault(beyond, FaultType.POLE_TO_POLE, 5);
        Candidate candidate = answer(run(Scenario.of(Lines.overhead(), fault, RECORDER)));
        assertThat(candidate.status()).isEqualTo(Status.DECLINED);
        assertThat(candidate.reason()).contains("too slowly");
    }

    @Test
    void callsNoiseAndRippleNoEvent() {
        Candidate candidate = answer(run(Scenario.of(Lines.overhead(), new Incident.Nothing(), RECORDER)));
        assertThat(candidate.verdict()).isEqualTo(Verdict.NO_EVENT);
    }

    @Test
    void intervalsHoldTheTruthWithFreeClocks() {
        Random random = new Random(2);
        Instrument free = Instrument.of(200e3, 3).withSnrDb(45).withClock(ClockQuality.UNLOCKED, 0);
        List<FaultType> types =
                List.of(FaultType.POLE_TO_POLE, FaultType.POSITIVE_TO_GROUND, FaultType.NEGATIVE_TO_GROUND);
        int held = 0;
        for (int i = 0; i < 20; i++) {
            double km = random.nextDouble(8, 132);
            Incident fault = new Incident.Fault(km, types.get(i % 3), random.nextDouble(1, 300));
            Candidate candidate = answer(
                    Simulator.run(Scenario.of(Lines.overhead(), fault, free).varied(random)));
            assertThat(candidate.distanceKm()).as(candidate.reason()).isCloseTo(km, within(0.5));
            held += candidate.lowKm() <= km && km <= candidate.highKm() ? 1 : 0;
        }
        assertThat(held).isGreaterThanOrEqualTo(17);
    }

    static void assertLocated(Candidate candidate, double km, double toleranceKm) {
        assertThat(candidate.distanceKm()).as(candidate.reason()).isCloseTo(km, within(toleranceKm));
        assertThat(km).isBetween(candidate.lowKm(), candidate.highKm());
    }

    private static Evidence.Front front(Evidence evidence, String recordId, String label) {
        return evidence.fronts().stream()
                .filter(front ->
                        front.recordId().equals(recordId) && front.label().equals(label))
                .findFirst()
                .orElseThrow();
    }

    private static Scenario fault(Line line, double km, Instrument recorder) {
        return Scenario.of(line, new Incident.Fault(km, FaultType.POSITIVE_TO_GROUND, 20), recorder);
    }

    private static Observation run(Scenario scenario) {
        return Simulator.run(scenario.varied(new Random(1)));
    }

    private Observation withSecondClock(ClockQuality quality, double offsetUs) {
        Duration shift = Duration.ofNanos(Math.round(1e3 * offsetUs));
        return changed(
                record -> record.end() == End.FIRST ? record : altered(record, shift, quality, record.channels()));
    }

    private Observation keeping(ChannelRole... roles) {
        return changed(record -> altered(
                record,
                Duration.ZERO,
                record.clock(),
                record.channels().stream()
                        .filter(channel -> List.of(roles).contains(channel.role()))
                        .toList()));
    }

    private Observation withSamples(Duration shift, UnaryOperator<float[]> change) {
        return changed(record -> altered(
                record,
                shift,
                record.clock(),
                record.channels().stream()
                        .map(channel -> Channel.of(channel.name(), channel.role(), change.apply(channel.samples())))
                        .toList()));
    }

    private Observation changed(UnaryOperator<Recording> change) {
        return new Observation(
                locked.line(), locked.records().stream().map(change).toList());
    }

    private static Recording altered(Recording old, Duration shift, ClockQuality clock, List<Channel> channels) {
        var start = old.start().plus(shift);
        return new Recording(
                old.id(),
                old.recorder(),
                old.station(),
                old.end(),
                start,
                start,
                old.rateHz(),
                clock,
                channels,
                List.of());
    }
}
