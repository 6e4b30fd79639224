package org.bewley.engine.methods.waveformfit;

import java.util.Arrays;

/**
 * The orthogonal db3 wavelet transform. It keeps white noise white, and parts a front from the slow swings around it, so
 * that each can be trusted as far as the model explains it.
 */
final class Wavelets {
    /** Daubechies' low-pass filter of six taps. */
    private static final double H0 = 0.33267055295008263;

    private static final double H1 = 0.8068915093110925;
    private static final double H2 = 0.45987750211849154;
    private static final double H3 = -0.13501102001025458;
    private static final double H4 = -0.08544127388202666;
    private static final double H5 = 0.03522629188570953;

    /** The pyramid ends with fewer than twice so many coefficients. */
    private static final int COARSEST = 8;

    private Wavelets() {}

    /** How many levels of details a signal has. Each has half as many coefficients as the one before. */
    static int levels(int length) {
        return length < 2 * COARSEST ? 0 : 1 + levels(length / 2);
    }

    /**
     * Writes the details, finest first and each in order of time, and then what remains. Zeros precede the signal, and
     * no coefficient reaches beyond its end. The signal is overwritten.
     */
    static void transform(double[] signal, double[] coefficients) {
        int written = 0;
        int length = signal.length;
        for (int level = levels(length); level > 0; level--, length /= 2) {
            double x2 = 0;
            double x3 = 0;
            double x4 = 0;
            double x5 = 0;
            for (int i = 0; i < length / 2; i++) {
                double x1 = signal[2 * i];
                double x0 = signal[2 * i + 1];
                signal[i] = H0 * x0 + H1 * x1 + H2 * x2 + H3 * x3 + H4 * x4 + H5 * x5;
                coefficients[written++] = H5 * x0 - H4 * x1 + H3 * x2 - H2 * x3 + H1 * x4 - H0 * x5;
                x5 = x3;
                x4 = x2;
                x3 = x1;
                x2 = x0;
            }
        }
        System.arraycopy(signal, 0, coefficients, written, length);
        Arrays.fill(coefficients, written + length, coefficients.length, 0);
    }
}
