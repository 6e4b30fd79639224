package org.bewley.engine.methods.waveformfit;

import org.jtransforms.dct.DoubleDCT_1D;

/** The orthonormal cosine transform. It keeps white noise white, and a record's ends need not meet. */
final class Cosines {
    private final DoubleDCT_1D transform;

    /** For a length from {@link #quickLength}. */
    Cosines(int length) {
        transform = new DoubleDCT_1D(length);
    }

    /** The longest even length up to a limit that has no prime factor above 5. */
    static int quickLength(int limit) {
        for (int length = limit - limit % 2; ; length -= 2) {
            int rest = length;
            for (int prime : new int[] {2, 3, 5}) {
                while (rest % prime == 0) {
                    rest /= prime;
                }
            }
            if (rest == 1) {
                return length;
            }
        }
    }

    double[] of(double[] samples) {
        double[] coefficients = samples.clone();
        transform.forward(coefficients, true);
        return coefficients;
    }
}
