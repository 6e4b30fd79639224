package org.bewley.engine.methods;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.bewley.engine.Methods;
import org.bewley.model.event.Candidate;
import org.bewley.model.event.Candidate.Status;
import org.bewley.model.event.Verdict;
import org.bewley.model.grid.Line;
import org.bewley.model.grid.LineSettings;
import org.bewley.model.grid.Section;
import org.bewley.model.grid.Terminal;
import org.bewley.model.recording.Channel;
import org.bewley.model.recording.Observation;
import org.bewley.model.recording.Recording;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What every method promises. Each method's test extends this class and supplies an event that the method can answer. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
public abstract class MethodContract {
    private Observation original;
    private Candidate baseline;

    protected abstract Method method();

    /** A simulated fault that the method locates or classifies, away from the middle of the line. Called once. */
    protected abstract Observation event();

    /** How closely the two directions of measuring must agree. */
    protected double swapToleranceKm() {
        return 0.001;
    }

    @BeforeAll
    final void answerOnce() {
        original = event();
        baseline = answer(withSamples(float[]::clone));
    }

    @Test
    final void isRegisteredUnderItsId() {
        assertThat(Methods.byId(method().id())).containsInstanceOf(method().getClass());
    }

    @Test
    final void answersItsOwnEvent() {
        assertThat(baseline.status()).as(baseline.reason()).isIn(Status.LOCATED, Status.CLASSIFIED);
    }

    @Test
    final void givesTheSameAnswerAgain() {
        assertThat(answer(withSamples(float[]::clone)))
                .usingRecursiveComparison()
                .isEqualTo(baseline);
    }

    @Test
    final void leavesTheSamplesUntouched() {
        Observation copy = withSamples(float[]::clone);
        answer(copy);
        assertThat(samples(copy)).isDeepEqualTo(samples(original));
    }

    @Test
    final void swappingTheTerminalsMeasuresFromTheOtherEnd() {
        Candidate swapped = answer(original.reversed());
        assertThat(swapped.status()).as(swapped.reason()).isEqualTo(baseline.status());
        assertThat(swapped.verdict()).isEqualTo(baseline.verdict());
        assertThat(swapped.beyondStation()).isEqualTo(baseline.beyondStation());
        baseline.estimate()
                .ifPresent(place -> assertThat(swapped.distanceKm())
                        .isCloseTo(original.line().lengthKm() - place.distanceKm(), within(swapToleranceKm())));
    }

    @Test
    final void declaresTheWeightOfItsEvidence() {
        assertThat(baseline.evidence().weight())
                .isEqualTo(method().evidenceWeight().orElseThrow());
    }

    @Test
    final void shiftingEveryClockAlikeChangesNothing() {
        Duration shift = Duration.ofDays(4000).plusNanos(987_654_321);
        Candidate shifted = answer(withRecords(record -> copy(record, shift, record.channels())));
        assertThat(shifted.status()).isEqualTo(baseline.status());
        assertThat(shifted.verdict()).isEqualTo(baseline.verdict());
        assertThat(shifted.estimate()).isEqualTo(baseline.estimate());
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-4, 1e-3, 1e-2, 0.1, 10})
    final void findsNoFaultInNoise(double noiseShare) {
        Random random = new Random(Double.hashCode(noiseShare));
        Candidate candidate = answer(withSamples(samples -> {
            double peak = IntStream.range(0, samples.length)
                    .mapToDouble(i -> Math.abs(samples[i]))
                    .max()
                    .orElseThrow();
            float[] noise = new float[samples.length];
            for (int i = 0; i < noise.length; i++) {
                noise[i] = (float) (samples[0] + noiseShare * peak * random.nextGaussian());
            }
            return noise;
        }));
        assertNoFault(candidate);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 10, 40})
    final void findsNoFaultInATinyRecord(int sampleCount) {
        assertNoFault(answer(withSamples(samples -> Arrays.copyOf(samples, sampleCount))));
    }

    @Test
    final void copesWithRecordsThatStopOrStartAtTheFirstFront() {
        for (int offset : new int[] {-2, 1, 3, 12}) {
            answer(withRecords(record -> cut(record, 0, onset(record) + offset)));
            answer(withRecords(record -> cut(record, onset(record) + offset, record.sampleCount())));
        }
    }

    @Test
    final void findsNoFaultInFlatChannels() {
        assertNoFault(answer(withSamples(samples -> new float[samples.length])));
        assertNoFault(answer(withSamples(samples -> {
            float[] flat = new float[samples.length];
            Arrays.fill(flat, samples[0]);
            return flat;
        })));
    }

    @Test
    final void ignoresChannelsFlaggedAsDead() {
        assertNoFault(answer(withChannels(channel -> new Channel(
                channel.name(), channel.role(), channel.samples(), channel.skewUs(), Set.of(Channel.Flag.DEAD)))));
    }

    @Test
    final void copesWithMissingChannels() {
        assertNoFault(answer(withRecords(record -> copy(record, Duration.ZERO, List.of()))));
        for (Channel lost : original.records().get(0).channels()) {
            answer(withRecords(record -> copy(
                    record,
                    Duration.ZERO,
                    record.channels().stream()
                            .filter(channel -> channel.role() != lost.role())
                            .toList())));
        }
    }

    @Test
    final void copesWithAnyOneRecordAlone() {
        original.records().forEach(record -> answer(new Observation(original.line(), List.of(record))));
    }

    @Test
    final void copesWithALineThatHasOnlyLengthsAndTerminals() {
        Line line = original.line();
        List<Section> sections = line.sections().stream()
                .map(section -> new Section(section.lengthKm(), null, null, null))
                .toList();
        List<Terminal> terminals = line.terminals().stream()
                .map(terminal -> new Terminal(terminal.station(), null, terminal.recorders()))
                .toList();
        Line bare = new Line(line.id(), null, line.kind(), null, sections, terminals, List.of(), LineSettings.DEFAULTS);
        answer(new Observation(bare, original.records()));
    }

    /** The method's answer, checked for what holds of every answer. */
    protected final Candidate answer(Observation event) {
        Candidate candidate = method().answer(event);
        assertThat(candidate.method()).isEqualTo(method().id());
        assertThat(candidate.reason()).isNotBlank();
        assertThat(candidate.status()).as(candidate.reason()).isNotIn(Status.FAILED, Status.PENDING, Status.TIMED_OUT);
        if (candidate.status() == Status.LOCATED) {
            assertThat(List.of(
                            0.0,
                            candidate.lowKm(),
                            candidate.distanceKm(),
                            candidate.highKm(),
                            event.line().lengthKm()))
                    .isSorted();
            assertThat(candidate.highKm()).isGreaterThan(candidate.lowKm());
        } else {
            assertThat(candidate.distanceKm()).isNull();
        }
        return candidate;
    }

    private static void assertNoFault(Candidate candidate) {
        assertThat(candidate.status()).as(candidate.reason()).isNotEqualTo(Status.LOCATED);
        assertThat(candidate.verdict()).as(candidate.reason()).isNotEqualTo(Verdict.LINE_FAULT);
    }

    private static float[][] samples(Observation event) {
        return event.records().stream()
                .flatMap(record -> record.channels().stream())
                .map(Channel::samples)
                .toArray(float[][]::new);
    }

    private Observation withSamples(UnaryOperator<float[]> change) {
        return withChannels(channel -> holding(channel, change.apply(channel.samples())));
    }

    private Observation withChannels(UnaryOperator<Channel> change) {
        return withRecords(record -> copy(
                record, Duration.ZERO, record.channels().stream().map(change).toList()));
    }

    private Observation withRecords(UnaryOperator<Recording> change) {
        return new Observation(
                original.line(), original.records().stream().map(change).toList());
    }

    private static int onset(Recording record) {
        return (int) record.sampleAt(record.onset());
    }

    private static Recording cut(Recording record, int from, int to) {
        int first = Math.max(0, Math.min(record.sampleCount(), from));
        int end = Math.max(first, Math.min(record.sampleCount(), to));
        return copy(
                record,
                Duration.between(record.start(), record.timeOf(first)),
                record.channels().stream()
                        .map(channel -> holding(channel, Arrays.copyOfRange(channel.samples(), first, end)))
                        .toList());
    }

    private static Channel holding(Channel channel, float[] samples) {
        return new Channel(channel.name(), channel.role(), samples, channel.skewUs(), channel.flags());
    }

    private static Recording copy(Recording record, Duration shift, List<Channel> channels) {
        return record.withChannels(record.start(), channels).shifted(shift);
    }
}
