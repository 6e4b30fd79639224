package org.bewley.engine.methods.waveformfit;

import java.util.stream.IntStream;
import org.jtransforms.fft.DoubleFFT_1D;

/** The orthonormal cosine transform, by Makhoul's single FFT. It keeps white noise white, and a record's ends need not meet. */
final class Cosines {
    private final DoubleFFT_1D fft;
    private final double[] cos;
    private final double[] sin;

    /** For a length from {@link #quickLength}. */
    Cosines(int length) {
        fft = new DoubleFFT_1D(length);
        double scale = Math.sqrt(2.0 / length);
        cos = IntStream.rangeClosed(0, length / 2)
                .mapToDouble(k -> scale * Math.cos(Math.PI * k / (2 * length)))
                .toArray();
        sin = IntStream.rangeClosed(0, length / 2)
                .mapToDouble(k -> scale * Math.sin(Math.PI * k / (2 * length)))
                .toArray();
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
        int n = samples.length;
        double[] folded = new double[n];
        for (int i = 0; i < n / 2; i++) {
            folded[i] = samples[2 * i];
            folded[n - 1 - i] = samples[2 * i + 1];
        }
        fft.realForward(folded);
        double[] coefficients = new double[n];
        coefficients[0] = folded[0] / Math.sqrt(n);
        coefficients[n / 2] = folded[1] * cos[n / 2];
        for (int k = 1; k < n / 2; k++) {
            coefficients[k] = folded[2 * k] * cos[k] + folded[2 * k + 1] * sin[k];
            coefficients[n - k] = folded[2 * k] * sin[k] - folded[2 * k + 1] * cos[k];
        }
        return coefficients;
    }
}
