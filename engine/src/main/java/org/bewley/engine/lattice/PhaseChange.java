package org.bewley.engine.lattice;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.bewley.engine.signal.Mode;
import org.bewley.engine.signal.Vectors;
import org.bewley.model.grid.ChannelRole;
import org.bewley.model.recording.Recording;

/**
 * What a disturbance added to three phase currents or voltages, in block means from its first front on. The means remove the ringing of
 * leads and instrument transformers, which differs from phase to phase.
 *
 * @param phases A, B and C, each with one value for each block
 * @param steady the power frequency's amplitude before the front
 */
record PhaseChange(Recording record, List<double[]> phases, double steady) {
    /** Several periods of a station's ringing. Tuned on the real AC events. */
    private static final double BLOCK_US = 100;
    /** In so many blocks the power frequency turns by about 30 degrees, which shows a second faulted phase. */
    private static final int MAX_BLOCKS = 15;
    /** The blocks in which a high-pass sensor still shows the first front. Tuned on the real AC events. */
    private static final int FIRST_BLOCKS = 3;
    /** The steady state is fitted over this long before the front. */
    private static final double BEFORE_US = 2000;
    /** Between 50 and 60 Hz. Over a few milliseconds it continues either to within 4%. */
    private static final double POWER_HZ = 55;
    /** A slower record has less than a sample in each block. */
    private static final double MIN_RATE_HZ = 1e6 / BLOCK_US;
    /** A change that keeps this share of its largest size to the end has lasted. Tuned on the simulated and real AC events. */
    private static final double LASTING_SHARE = 0.4;
    /** The change must be this many times what the steady state leaves unexplained. Tuned on the simulated and real AC events. */
    private static final double MIN_CONTRAST = 5;

    static Optional<PhaseChange> ofCurrents(Recording record) {
        return of(record, Mode.ALPHA_CURRENT.roles());
    }

    static Optional<PhaseChange> ofVoltages(Recording record) {
        return of(record, Mode.ALPHA_VOLTAGE.roles());
    }

    private static Optional<PhaseChange> of(Recording record, List<ChannelRole> roles) {
        if (record.rateHz() < MIN_RATE_HZ
                || roles.stream().anyMatch(role -> record.channel(role).isEmpty())) {
            return Optional.empty();
        }
        List<float[]> channels = roles.stream()
                .map(role -> record.channel(role).orElseThrow().samples())
                .toList();
        return FrontSignals.ofPhases(record).flatMap(FirstStep::of).flatMap(step -> {
            int foot = step.sample() - step.width() - 1 - (int) (2 * step.durationUs() * record.rateHz() / 1e6);
            return from(record, channels, foot);
        });
    }

    private static Optional<PhaseChange> from(Recording record, List<float[]> channels, int foot) {
        int block = (int) Math.round(BLOCK_US * record.rateHz() / 1e6);
        int blocks = Math.min(MAX_BLOCKS, (record.sampleCount() - foot) / block);
        int from = Math.max(0, foot - (int) (BEFORE_US * record.rateHz() / 1e6));
        if (blocks < FIRST_BLOCKS || foot - from < Math.max(4, block)) {
            return Optional.empty();
        }
        List<double[]> phases = new ArrayList<>();
        double steady = 0;
        double unexplained = 0;
        for (float[] samples : channels) {
            Sinusoid before = Sinusoid.fit(samples, from, foot, 2 * Math.PI * POWER_HZ / record.rateHz());
            double[] means = new double[blocks];
            Arrays.setAll(means, i -> before.meanExcess(samples, foot + i * block, block));
            phases.add(means);
            steady = Math.max(steady, Math.hypot(before.cosine, before.sine));
            unexplained = Math.max(unexplained, Math.abs(before.meanExcess(samples, foot - block, block)));
        }
        PhaseChange change = new PhaseChange(record, phases, steady);
        return change.largest(0, blocks) > MIN_CONTRAST * unexplained ? Optional.of(change) : Optional.empty();
    }

    /** The sum of squares of a combination of the phases. */
    double energy(double... weights) {
        double[] sum = new double[blocks()];
        for (int phase = 0; phase < 3; phase++) {
            for (int i = 0; i < sum.length; i++) {
                sum[i] += weights[phase] * phases.get(phase)[i];
            }
        }
        return Vectors.dot(sum, sum);
    }

    /** Whether the change stays, as a fault's does on a wide-band sensor. */
    boolean lasts() {
        return largest(2 * blocks() / 3, blocks()) > LASTING_SHARE * largest(0, blocks());
    }

    /** The correlation of two changes' aerial modes in their first blocks, from -1 to 1. */
    double firstCorrelation(PhaseChange other) {
        return correlation(other, FIRST_BLOCKS);
    }

    /** The same over all the blocks that both have. */
    double wholeCorrelation(PhaseChange other) {
        return correlation(other, Math.min(blocks(), other.blocks()));
    }

    private double correlation(PhaseChange other, int blocks) {
        double[] a = aerial(blocks);
        double[] b = other.aerial(blocks);
        return Vectors.dot(a, b) / Math.sqrt(Vectors.dot(a, a) * Vectors.dot(b, b));
    }

    /** For voltages, whether the sensor is wide-band: a fault changes them by no more than twice their amplitude. */
    boolean showsPowerFrequency() {
        return steady > firstSize() / 2;
    }

    double firstSize() {
        return largest(0, FIRST_BLOCKS);
    }

    /** Each phase less the mean of the three, block after block. */
    private double[] aerial(int blocks) {
        double[] aerial = new double[3 * blocks];
        Arrays.setAll(
                aerial,
                i -> phases.get(i % 3)[i / 3]
                        - phases.stream().mapToDouble(means -> means[i / 3]).sum() / 3);
        return aerial;
    }

    private int blocks() {
        return phases.get(0).length;
    }

    private double largest(int from, int to) {
        return phases.stream()
                .mapToDouble(means -> Vectors.largest(Vectors.magnitudes(means), from, to))
                .max()
                .orElseThrow();
    }

    /** A steady state, with its angle counted from a sample. */
    private record Sinusoid(double cosine, double sine, int origin, double radiansPerSample) {
        static Sinusoid fit(float[] samples, int from, int to, double radiansPerSample) {
            double cc = 0;
            double cs = 0;
            double ss = 0;
            double cx = 0;
            double sx = 0;
            for (int i = from; i < to; i++) {
                double c = Math.cos((i - to) * radiansPerSample);
                double s = Math.sin((i - to) * radiansPerSample);
                cc += c * c;
                cs += c * s;
                ss += s * s;
                cx += c * samples[i];
                sx += s * samples[i];
            }
            double determinant = cc * ss - cs * cs;
            return new Sinusoid(
                    (cx * ss - sx * cs) / determinant, (sx * cc - cx * cs) / determinant, to, radiansPerSample);
        }

        double meanExcess(float[] samples, int from, int count) {
            double sum = 0;
            for (int i = from; i < from + count; i++) {
                sum += samples[i];
            }
            double angle = (from + (count - 1) / 2.0 - origin) * radiansPerSample;
            return sum / count - cosine * Math.cos(angle) - sine * Math.sin(angle);
        }
    }
}
