package org.bewley.engine.methods.vmdtet;

import java.util.Arrays;
import org.jtransforms.dct.DoubleDCT_1D;

/**
 * Variational mode decompositions of one signal (eqs. 10 and 11), with mirrored ends and no dual ascent.
 *
 * <p>Each mode is then a real gain times the spectrum, and a mirrored signal's spectrum is its cosine transform. So the sweeps work on
 * real amplitudes alone, and all decompositions share one transform. Frequencies are in cycles per sample.
 */
final class Vmd {
    /** The most sweeps of the algorithm's published code. */
    static final int MOST_SWEEPS = 499;

    /** The sums take this many bands at a time, so empty bands fill up the last group. */
    private static final int GROUP = 4;

    private final DoubleDCT_1D transform;
    private final int binsPerBand;
    private final double[] spectrum;
    private final double[] amplitude;
    private final double[] frequency;

    /** Gains are smooth, so the sweeps may take several bins as one band, at the mean frequency of their power. */
    Vmd(double[] signal, int binsPerBand) {
        this.binsPerBand = binsPerBand;
        transform = new DoubleDCT_1D(signal.length);
        spectrum = signal.clone();
        transform.forward(spectrum, true);
        double[] power = new double[GROUP * (1 + (signal.length - 1) / (binsPerBand * GROUP))];
        double[] moment = new double[power.length];
        for (int bin = 0; bin < spectrum.length; bin++) {
            // The orthonormal transform halves the power of the constant term.
            double share = spectrum[bin] * spectrum[bin] * (bin == 0 ? 2 : 1);
            power[bin / binsPerBand] += share;
            moment[bin / binsPerBand] += share * frequencyOf(bin);
        }
        amplitude = Arrays.stream(power).map(Math::sqrt).toArray();
        frequency = new double[power.length];
        Arrays.setAll(frequency, band -> power[band] > 0 ? moment[band] / power[band] : 0);
    }

    /** Sweeps until no centre moves by {@code tolerance} in a sweep, a rule that does not depend on the signal's units. */
    Decomposition decompose(int count, double alpha, double tolerance, int mostSweeps) {
        double[] centres = new double[count];
        Arrays.setAll(centres, k -> 0.5 * k / count);
        double[][] modes = new double[count][amplitude.length];
        double[] unclaimed = amplitude.clone();
        int sweeps = 0;
        double moved;
        do {
            moved = 0;
            for (int k = 0; k < count; k++) {
                claim(modes[k], unclaimed, frequency, centres[k], alpha);
                double centre = centre(modes[k], frequency, centres[k]);
                moved = Math.max(moved, Math.abs(centre - centres[k]));
                centres[k] = centre;
            }
            sweeps++;
        } while (sweeps < mostSweeps && moved >= tolerance);
        return new Decomposition(alpha, centres, modes, sweeps);
    }

    /** The samples of one mode. Within a band of several bins, the gain is that of the sweeps' fixed point. */
    double[] mode(Decomposition parts, int k) {
        double[] mode = new double[spectrum.length];
        for (int bin = 0; bin < mode.length; bin++) {
            boolean swept = binsPerBand == 1 && amplitude[bin] > 0;
            mode[bin] = spectrum[bin]
                    * (swept ? parts.amplitudes()[k][bin] / amplitude[bin] : parts.gain(k, frequencyOf(bin)));
        }
        transform.inverse(mode, true);
        return mode;
    }

    private double frequencyOf(int bin) {
        return 0.5 / spectrum.length * bin;
    }

    /** A mode's Wiener filter takes its share of what the other modes leave. With no sum in it, this loop vectorises. */
    private static void claim(double[] mode, double[] unclaimed, double[] frequency, double centre, double alpha) {
        for (int i = 0; i < mode.length; i++) {
            double offset = frequency[i] - centre;
            double left = unclaimed[i] + mode[i];
            double share = left / (1 + alpha * offset * offset);
            mode[i] = share;
            unclaimed[i] = left - share;
        }
    }

    /** A mode's mean frequency. Java may not reorder a sum, so a group's terms are paired before they join it. */
    private static double centre(double[] mode, double[] frequency, double ifEmpty) {
        double power = 0;
        double moment = 0;
        for (int i = 0; i <= mode.length - GROUP; i += GROUP) {
            double a = mode[i] * mode[i];
            double b = mode[i + 1] * mode[i + 1];
            double c = mode[i + 2] * mode[i + 2];
            double d = mode[i + 3] * mode[i + 3];
            power += (a + b) + (c + d);
            moment += (a * frequency[i] + b * frequency[i + 1]) + (c * frequency[i + 2] + d * frequency[i + 3]);
        }
        return power > 0 ? moment / power : ifEmpty;
    }
}
