package org.bewley.engine.methods.vmdtet;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.jtransforms.fft.DoubleFFT_1D;

/** The transient-extracting transform of one mode of a signal (eqs. 17 to 27). Frequencies are in cycles per sample. */
final class Tet {
    /** The standard deviation of the Gaussian window. A longer one merges close echoes, and a shorter one blurs the rows. Tuned on the simulated cases. */
    static final double WINDOW_SAMPLES = 2.5;

    /** Rows are an eighth of the window's bandwidth apart. */
    private static final int ROWS = 64;

    /** Below this row the window holds less than a cycle, and takes in the voltage's trend. */
    private static final int LOWEST_ROW = 10;

    private final int samples;
    private final int period;
    private final DoubleFFT_1D fft;
    private final double[] gain;

    /** For signals of a length, and the mode that has a gain. */
    Tet(int samples, DoubleUnaryOperator modeGain) {
        this.samples = samples;
        period = 4 * Integer.highestOneBit(samples - 1);
        fft = new DoubleFFT_1D(period);
        gain = new double[period / 2];
        Arrays.setAll(gain, k -> modeGain.applyAsDouble((double) k / period));
    }

    /** Eq. 27: the row whose extracted coefficients have the largest sum. */
    FrequencyRow dominantRow(double[] signal) {
        double[] spectrum = spectrum(signal);
        FrequencyRow dominant = row(spectrum, 0.5 * LOWEST_ROW / ROWS);
        double largest = dominant.extractedSum();
        for (int i = LOWEST_ROW + 1; i < ROWS; i++) {
            FrequencyRow row = row(spectrum, 0.5 * i / ROWS);
            double sum = row.extractedSum();
            if (sum > largest) {
                largest = sum;
                dominant = row;
            }
        }
        return dominant;
    }

    FrequencyRow rowOf(double[] signal, double frequency) {
        return row(spectrum(signal), frequency);
    }

    /** The signal is held at its last value and then mirrored, so that neither of its ends makes a front. */
    private double[] spectrum(double[] signal) {
        double[] packed = new double[period];
        Arrays.setAll(packed, i -> signal[Math.min(samples - 1, Math.min(i, period - 1 - i))]);
        fft.realForward(packed);
        return packed;
    }

    /** One row of the short-time Fourier transform (eq. 17) and its derivative in time, from the positive frequencies. */
    private FrequencyRow row(double[] spectrum, double frequency) {
        double[] value = new double[2 * period];
        double[] slope = new double[2 * period];
        double noise = 0;
        for (int k = 1; k < period / 2; k++) {
            double omega = 2 * Math.PI * k / period;
            double offset = (omega - 2 * Math.PI * frequency) * WINDOW_SAMPLES;
            double weight = gain[k] * Math.exp(-offset * offset / 2);
            value[2 * k] = weight * spectrum[2 * k];
            value[2 * k + 1] = weight * spectrum[2 * k + 1];
            slope[2 * k] = -omega * value[2 * k + 1];
            slope[2 * k + 1] = omega * value[2 * k];
            noise += weight * weight / (2 * period);
        }
        fft.complexInverse(value, true);
        fft.complexInverse(slope, true);
        return new FrequencyRow(
                frequency, Arrays.copyOf(value, 2 * samples), Arrays.copyOf(slope, 2 * samples), Math.sqrt(noise));
    }
}
