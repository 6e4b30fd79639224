package org.bewley.engine.methods.waveformfit.surge;

import java.util.Arrays;
import org.bewley.engine.signal.Phasors;
import org.bewley.engine.signal.Spectrum;
import org.jtransforms.fft.DoubleFFT_1D;

/**
 * The inverse Laplace transform of short pulses onto a recorder's samples, with time in microseconds. It works in one
 * buffer, so it serves one thread.
 */
final class PulseTransform {
    /** What is left of a pulse after one period wraps around weakened by e to this power. */
    private static final double DAMPING = 5;

    /** The period exceeds the longest window by this factor, as errors are magnified near its end. */
    private static final double MARGIN = 1.25;

    /** The upper share of the band that fades out, as behind a recorder's anti-alias filter. */
    private static final double FADE = 0.4;

    private final Phasors s;
    private final double periodUs;
    private final double[] fade;
    private final double[] growth;
    private final double[] buffer;
    private final DoubleFFT_1D fft;

    PulseTransform(double longestUs, double sampleUs) {
        int size = 2 * Integer.highestOneBit((int) Math.ceil(MARGIN * longestUs / sampleUs));
        periodUs = size * sampleUs;
        fft = new DoubleFFT_1D(size);
        buffer = new double[size];
        s = new Phasors(size / 2).set(DAMPING / periodUs);
        Arrays.setAll(s.im(), k -> 2 * Math.PI * k / periodUs);
        fade = new double[size / 2];
        Arrays.setAll(fade, k -> Math.pow(Math.sin(Math.PI / 2 * Math.min(1, (1 - 2.0 * k / size) / FADE)), 2));
        growth = new double[size];
        Arrays.setAll(growth, i -> 2 * Math.exp(DAMPING * i / size) / periodUs);
    }

    /** The complex frequencies, per microsecond. */
    Phasors s() {
        return s;
    }

    /** The same per second, as the line's and the stations' constants take them. */
    Spectrum perSecond() {
        return new Spectrum(s.re(), s.im()).times(1e6);
    }

    Phasors response() {
        return new Phasors(fade.length);
    }

    /** Adds a pulse that comes a time after the first sample. */
    void addDelayed(Phasors sum, Phasors pulse, double gain, double delayUs) {
        double cos = Math.cos(s.im()[1] * delayUs);
        double sin = -Math.sin(s.im()[1] * delayUs);
        double re = gain * Math.exp(-s.re()[0] * delayUs);
        double im = 0;
        for (int k = 0; k < fade.length; k++) {
            sum.re()[k] += pulse.re()[k] * re - pulse.im()[k] * im;
            sum.im()[k] += pulse.re()[k] * im + pulse.im()[k] * re;
            double next = re * cos - im * sin;
            im = re * sin + im * cos;
            re = next;
        }
    }

    void toSamples(Phasors response, double[] samples) {
        for (int k = 0; k < fade.length; k++) {
            buffer[2 * k] = response.re()[k] * fade[k];
            buffer[2 * k + 1] = response.im()[k] * fade[k];
        }
        // This place holds the half-rate bin.
        buffer[1] = 0;
        fft.realInverse(buffer, false);
        for (int i = 0; i < samples.length; i++) {
            samples[i] = buffer[i] * growth[i];
        }
    }
}
