package org.bewley.engine.normalise;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.bewley.engine.formats.Stretch;
import org.bewley.engine.signal.FirstFront;
import org.bewley.engine.signal.Vectors;
import org.bewley.model.grid.Line;
import org.bewley.model.grid.LineKind;

/**
 * Where a record's main disturbance begins, roughly.
 *
 * <p>A second difference hides the direct voltage, the power frequency and ripple. What is left is compared with the peaks that
 * recur all along the record, so noise and commutation spikes count as background.
 *
 * @param sample counted from the stretch's first
 * @param contrast the disturbance's peak over that background
 */
record DisturbanceStart(Stretch stretch, int sample, double contrast) {
    /** Samples averaged before differencing: one for sharp fronts, more for slow fronts in noise. Tuned on the simulated cases and field events. */
    private static final int[] WIDTHS = {1, 4, 16};

    /** Holds a commutation of a six-pulse converter at 50 Hz. */
    private static final double CELL_S = 0.004;

    /** A short record is still cut into so many cells, so that some lie before the disturbance. Tuned on the simulated cases and field events. */
    private static final int MIN_CELLS = 12;

    /** The cells that show the line as it was when the record began. Tuned on the simulated cases and field events. */
    private static final int OPENING_CELLS = 5;

    /** The peak of fewer values says little about the noise. Tuned on the simulated cases and field events. */
    private static final int MIN_CELL_VALUES = 8;

    /** A simulation without noise gets this share of its peak as a background. Tuned on the simulated cases and field events. */
    private static final double TOKEN_BACKGROUND = 1e-4;

    /** Noise alone stays below this contrast. Tuned on the simulated cases and field events. */
    private static final double MIN_CONTRAST = 3.5;

    /** The main disturbance starts with the first peak of this share of the largest; precursors are smaller. Tuned on the simulated cases and field events. */
    private static final double MAIN_SHARE = 0.2;

    /** A quarter of a cycle at 50 Hz. A change from the cycle before shows within that time of a fault's first front. */
    private static final double SAME_FAULT_S = 0.005;

    /** Empty for a record of background alone. */
    static Optional<DisturbanceStart> on(Line line, List<Input> inputs, List<Stretch> stretches) {
        Optional<DisturbanceStart> fault =
                line.kind() == LineKind.AC ? AcFaultStart.find(inputs, stretches) : Optional.empty();
        if (fault.isEmpty()) {
            return find(inputs, stretches);
        }
        return fault.get().stretch().rateHz() < AnalysisWindow.WAVE_RATE_HZ
                ? fault
                : find(inputs, stretches)
                        .filter(front -> front.seconds() < fault.get().seconds() + SAME_FAULT_S)
                        .or(() -> fault);
    }

    /** By the sharpest change. */
    static Optional<DisturbanceStart> find(List<Input> inputs, List<Stretch> stretches) {
        List<DisturbanceStart> seen = new ArrayList<>();
        for (Input input : inputs) {
            float[] samples = Gaps.bridged(input.analog().stored());
            // A converter that flickers by one count shows no disturbance, however quiet it is otherwise.
            double count = ChannelStatistics.areCounts(input.analog().stored()) ? 1 : 0;
            for (Stretch stretch : stretches) {
                for (int width : WIDTHS) {
                    in(stretch, bends(samples, stretch, width), width, count * Math.sqrt(width))
                            .ifPresent(seen::add);
                }
            }
        }
        double clearest =
                seen.stream().mapToDouble(DisturbanceStart::contrast).max().orElse(0);
        return seen.stream()
                .filter(onset -> onset.contrast() >= MAIN_SHARE * clearest)
                .min(Comparator.comparingDouble(DisturbanceStart::seconds));
    }

    /** Since the record's first sample. */
    double seconds() {
        return stretch.secondsAt(sample);
    }

    /** The size of the second difference of the sums of {@code width} samples. */
    private static double[] bends(float[] samples, Stretch stretch, int width) {
        double[] bends = new double[Math.max(0, stretch.count() / width - 2)];
        double older = 0;
        double old = 0;
        for (int block = 0; block < stretch.count() / width; block++) {
            double sum = 0;
            for (int i = 0; i < width; i++) {
                sum += samples[stretch.first() + block * width + i];
            }
            if (block >= 2) {
                bends[block - 2] = Math.abs(sum - 2 * old + older);
            }
            older = old;
            old = sum;
        }
        return bends;
    }

    private static Optional<DisturbanceStart> in(Stretch stretch, double[] bends, int width, double leastBackground) {
        int cell = Math.max(
                MIN_CELL_VALUES, (int) Math.min(CELL_S * stretch.rateHz() / width, (double) bends.length / MIN_CELLS));
        double[] peaks = new double[bends.length / cell];
        if (peaks.length < 4) {
            return Optional.empty();
        }
        for (int i = 0; i < bends.length; i++) {
            int at = Math.min(i / cell, peaks.length - 1);
            peaks[at] = Math.max(peaks[at], bends[i]);
        }
        // A tripped line is quieter than a live one, so the record's opening counts as well as its whole.
        double recurring = Math.max(
                lowerQuartile(peaks, peaks.length), lowerQuartile(peaks, Math.min(OPENING_CELLS, peaks.length)));
        double background = Math.max(
                recurring, Math.max(leastBackground, TOKEN_BACKGROUND * Vectors.largest(peaks, 0, peaks.length)));
        double loud = MIN_CONTRAST * background;

        // What is under way at the first sample, such as a simulation's start-up, has no onset here.
        boolean underWay = Vectors.largest(bends, 0, 2) > loud;
        int calm = 0;
        while (underWay && calm < peaks.length && peaks[calm] > loud) {
            calm++;
        }
        double peak = Vectors.largest(peaks, calm, peaks.length);
        if (peak <= loud) {
            return Optional.empty();
        }
        int first = FirstFront.reaching(bends, calm * cell, loud, MAIN_SHARE);
        return Optional.of(new DisturbanceStart(stretch, (first + 2) * width, peak / background));
    }

    private static double lowerQuartile(double[] values, int count) {
        return Arrays.stream(values, 0, count).sorted().toArray()[count / 4];
    }
}
