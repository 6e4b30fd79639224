package org.bewley.engine.methods.vmdtet;

import java.util.Arrays;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.NullMarked;
import org.jtransforms.fft.DoubleFFT_1D;

/** The baseline: Dragomiretskiy and Zosso's algorithm as it is printed, in complex numbers over the mirrored signal's whole spectrum. */
@NullMarked
final class TextbookVmd {
    private TextbookVmd() {}

    /** The modes' centres in cycles per sample, without dual ascent. */
    static double[] centres(double[] signal, int count, double alpha, int sweeps) {
        Complex[] spectrum = analyticSpectrum(signal);
        Complex[][] modes = new Complex[count][spectrum.length];
        Arrays.stream(modes).forEach(mode -> Arrays.fill(mode, Complex.ZERO));
        double[] centres = new double[count];
        Arrays.setAll(centres, k -> 0.5 * k / count);
        for (int sweep = 0; sweep < sweeps; sweep++) {
            for (int k = 0; k < count; k++) {
                double power = 0;
                double moment = 0;
                for (int bin = 0; bin < spectrum.length; bin++) {
                    double frequency = (double) bin / spectrum.length;
                    Complex left = spectrum[bin];
                    for (int other = 0; other < count; other++) {
                        left = other == k ? left : left.subtract(modes[other][bin]);
                    }
                    modes[k][bin] = left.divide(1 + alpha * Math.pow(frequency - centres[k], 2));
                    double share = Math.pow(modes[k][bin].getReal(), 2) + Math.pow(modes[k][bin].getImaginary(), 2);
                    power += share;
                    moment += share * frequency;
                }
                centres[k] = moment / power;
            }
        }
        return centres;
    }

    private static Complex[] analyticSpectrum(double[] signal) {
        int size = 2 * signal.length;
        double[] packed = new double[2 * size];
        for (int i = 0; i < size; i++) {
            packed[2 * i] = signal[Math.min(i, size - 1 - i)];
        }
        new DoubleFFT_1D(size).complexForward(packed);
        Complex[] spectrum = new Complex[size];
        Arrays.setAll(
                spectrum,
                bin -> bin < signal.length ? new Complex(packed[2 * bin], packed[2 * bin + 1]) : Complex.ZERO);
        return spectrum;
    }
}
