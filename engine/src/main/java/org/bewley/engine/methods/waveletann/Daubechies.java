package org.bewley.engine.methods.waveletann;

/** The db3 wavelet transform. Both forms return the details of each level, finest first. */
final class Daubechies {
    /** The decomposition filters of db3. */
    private static final double[] LOW = {
        0.03522629188570953,
        -0.08544127388202666,
        -0.13501102001025458,
        0.45987750211849154,
        0.8068915093110925,
        0.33267055295008263
    };

    private static final double[] HIGH = {-LOW[5], LOW[4], -LOW[3], LOW[2], -LOW[1], LOW[0]};

    private Daubechies() {}

    /** Mallat's pyramid, with the signal mirrored at its ends. */
    static double[][] decimated(double[] signal, int levels) {
        double[][] details = new double[levels][];
        double[] smooth = signal;
        for (int level = 0; level < levels; level++) {
            details[level] = halved(smooth, HIGH);
            smooth = halved(smooth, LOW);
        }
        return details;
    }

    /** One coefficient per sample at every level, so that a shift of the signal only shifts them. Zeros precede the signal. */
    static double[][] undecimated(double[] signal, int levels) {
        double[][] details = new double[levels][];
        double[] smooth = signal;
        for (int level = 0; level < levels; level++) {
            details[level] = spread(smooth, HIGH, 1 << level);
            smooth = spread(smooth, LOW, 1 << level);
        }
        return details;
    }

    private static double[] halved(double[] signal, double[] filter) {
        int length = signal.length;
        double[] out = new double[(length + filter.length - 1) / 2];
        for (int i = 0; i < out.length; i++) {
            for (int tap = 0; tap < filter.length; tap++) {
                int at = Math.floorMod(2 * i + 1 - tap, 2 * length);
                out[i] += filter[tap] * signal[at < length ? at : 2 * length - 1 - at];
            }
        }
        return out;
    }

    private static double[] spread(double[] signal, double[] filter, int gap) {
        double[] out = new double[signal.length];
        for (int tap = 0; tap < filter.length; tap++) {
            for (int i = tap * gap; i < out.length; i++) {
                out[i] += filter[tap] * signal[i - tap * gap];
            }
        }
        return out;
    }
}
