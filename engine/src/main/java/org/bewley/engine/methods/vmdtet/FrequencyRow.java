package org.bewley.engine.methods.vmdtet;

import java.util.ArrayList;
import java.util.List;

/**
 * One frequency of a short-time Fourier transform. Times are in samples.
 *
 * @param frequency in cycles per sample
 * @param value the real and imaginary part at each sample
 * @param slope the derivative of {@code value} in time
 * @param noiseGain the standard deviation of each part, for unit white noise in the signal
 */
record FrequencyRow(double frequency, double[] value, double[] slope, double noiseGain) {
    /** The sum of the coefficients whose group delay rounds to their own time (eqs. 23, 24 and 27). */
    double extractedSum() {
        double sum = 0;
        for (int i = 0; i < samples(); i++) {
            if (Math.abs(groupDelay(i)) <= 0.5) {
                sum += height(i);
            }
        }
        return sum;
    }

    /** The maxima, each at the time between samples that equals its group delay. */
    List<Peak> peaks() {
        List<Peak> peaks = new ArrayList<>();
        for (int i = 0; i + 1 < samples(); i++) {
            double ahead = groupDelay(i);
            double behind = groupDelay(i + 1);
            if (ahead > 0 && behind <= 0) {
                double time = i + ahead / (ahead - behind);
                int at = (int) Math.round(time);
                double omega = (slope[2 * at + 1] * value[2 * at] - slope[2 * at] * value[2 * at + 1]) / power(at);
                double phase = Math.atan2(value[2 * at + 1], value[2 * at]) + omega * (time - at);
                if (omega > 0) {
                    peaks.add(new Peak(time, height(at), phase, omega));
                }
            }
        }
        return peaks;
    }

    /** The magnitude at the nearest sample. */
    double heightAt(double time) {
        return height((int) Math.max(0, Math.min(samples() - 1, Math.round(time))));
    }

    private int samples() {
        return value.length / 2;
    }

    /** Eq. 22, less the coefficient's own time. Under a Gaussian window it is the variance times the slope of the log magnitude. */
    private double groupDelay(int i) {
        return Tet.WINDOW_SAMPLES
                * Tet.WINDOW_SAMPLES
                * (slope[2 * i] * value[2 * i] + slope[2 * i + 1] * value[2 * i + 1])
                / power(i);
    }

    private double height(int i) {
        return Math.sqrt(power(i));
    }

    private double power(int i) {
        return value[2 * i] * value[2 * i] + value[2 * i + 1] * value[2 * i + 1];
    }
}
