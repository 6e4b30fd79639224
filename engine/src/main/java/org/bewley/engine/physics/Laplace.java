package org.bewley.engine.physics;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.bewley.engine.signal.Spectrum;
import org.jtransforms.fft.DoubleFFT_1D;

/**
 * The numerical inverse Laplace transform onto a recorder's samples. Frequencies above half the sampling rate fold back, as they do
 * in the recorder.
 */
public final class Laplace {
    /** The transform's period wraps around weakened by e to this power. More would magnify the errors at the window's end. */
    private static final double DAMPING = 8;

    /** The period exceeds the window by this factor, which keeps the skirts of the first front away from the magnified end. */
    private static final double MARGIN = 1.2;

    /** And by so many samples, for the shortest windows. */
    private static final int SPARE = 16;

    /** The upper share of the band that fades out, so that its edge does not ring. */
    private static final double FADE = 0.4;

    private final double rateHz;
    private final int period;
    private final Spectrum s;
    private final double[] fade;
    private final double[] growth;
    private final DoubleFFT_1D fft;

    /** For a window of samples, with the frequencies up to {@code bandwidthHz}. */
    public Laplace(int samples, double rateHz, double bandwidthHz) {
        this.rateHz = rateHz;
        period = smoothSize((int) Math.ceil(samples * MARGIN) + SPARE);
        fft = new DoubleFFT_1D(period);
        int size = (int) Math.ceil(bandwidthHz / rateHz * period);
        s = Spectrum.zeros(size);
        Arrays.fill(s.re(), DAMPING * rateHz / period);
        Arrays.setAll(s.im(), k -> 2 * Math.PI * k * rateHz / period);
        fade = new double[size];
        Arrays.setAll(fade, k -> fade(k, size));
        growth = new double[samples];
        Arrays.setAll(growth, i -> rateHz * Math.exp(DAMPING * i / period));
    }

    /** The complex frequencies at which to evaluate a response. */
    public Spectrum s() {
        return s;
    }

    public double rateHz() {
        return rateHz;
    }

    /** The transform of a unit pulse that begins at time 0 and lasts for one sample. */
    public Spectrum hold() {
        return delay(1 / rateHz).times(-1).plus(1).over(s);
    }

    /** The transform of a signal that begins at time 0 and holds each value for one sample. They must fit the window. */
    public Spectrum transformOf(double[] values) {
        double[] packed = new double[2 * period];
        for (int i = 0; i < values.length; i++) {
            packed[i] = values[i] * rateHz / growth[i];
        }
        fft.realForwardFull(packed);
        Spectrum sum = Spectrum.zeros(s.size());
        Arrays.setAll(sum.re(), k -> packed[2 * (k % period)]);
        Arrays.setAll(sum.im(), k -> packed[2 * (k % period) + 1]);
        return sum.times(hold());
    }

    /** The response that delays by a time, or advances by a negative one. */
    public Spectrum delay(double seconds) {
        Spectrum delay = Spectrum.zeros(s.size());
        writeDelay(seconds, delay);
        return delay;
    }

    /** The same, written over a spectrum. */
    public void writeDelay(double seconds, Spectrum into) {
        double angle = -2 * Math.PI * seconds * rateHz / period;
        double[] re = into.re();
        double[] im = into.im();
        re[0] = Math.exp(-s.re()[0] * seconds);
        im[0] = 0;
        double cos = Math.cos(angle);
        double sin = Math.sin(angle);
        // Each pass doubles what is known, so that no product waits for the one before.
        for (int known = 1; known < re.length; known *= 2) {
            for (int k = 0; k < Math.min(known, re.length - known); k++) {
                re[known + k] = re[k] * cos - im[k] * sin;
                im[known + k] = re[k] * sin + im[k] * cos;
            }
            double doubled = 2 * sin * cos;
            cos = cos * cos - sin * sin;
            sin = doubled;
        }
    }

    /** The length of the transform, in samples. */
    public int period() {
        return period;
    }

    /** The longest window whose {@link #period} is a given power of two. */
    public static int samplesFor(int period) {
        return (int) ((period - SPARE) / MARGIN);
    }

    /**
     * The forward transform of a window's samples, up to half their rate. The signal is taken to go on at its last value,
     * and to fade before the period ends.
     */
    public Spectrum spectrumOf(double[] samples) {
        double[] packed = new double[period];
        int last = samples.length - 1;
        for (int i = 0; i < period; i++) {
            double faded = Math.cos(Math.PI / 2 * Math.max(0, i - last) / (period - last));
            packed[i] = samples[Math.min(i, last)] * faded * faded * Math.exp(-DAMPING * i / period) / rateHz;
        }
        fft.realForward(packed);
        Spectrum spectrum = Spectrum.zeros(s.size());
        for (int k = 0; k < Math.min(period / 2, s.size()); k++) {
            double kept = fade(k, period / 2);
            spectrum.re()[k] = kept * packed[2 * k];
            spectrum.im()[k] = k == 0 ? 0 : kept * packed[2 * k + 1];
        }
        return spectrum;
    }

    public double[] samplesOf(Spectrum response) {
        double[] samples = new double[growth.length];
        writeSamples(response, new double[period], samples);
        return samples;
    }

    /** The same without allocating: {@code packed} is a work array as long as the period. */
    public void writeSamples(Spectrum response, double[] packed, double[] samples) {
        // The real transform packs bin 0 and the half-rate bin into the first pair.
        Arrays.fill(packed, 0);
        double[] re = response.re();
        double[] im = response.im();
        int half = period / 2;
        for (int from = 0; from < fade.length; from += half) {
            boolean forwards = from % period == 0;
            packed[forwards ? 0 : 1] += (from == 0 ? 1 : 2) * re[from] * fade[from];
            int step = forwards ? 2 : -2;
            double sign = forwards ? 1 : -1;
            int to = Math.min(fade.length, from + half);
            for (int k = from + 1, at = forwards ? 2 : period - 2; k < to; k++, at += step) {
                packed[at] += re[k] * fade[k];
                packed[at + 1] += sign * im[k] * fade[k];
            }
        }
        fft.realInverse(packed, true);
        for (int i = 0; i < samples.length; i++) {
            samples[i] = packed[i] * growth[i];
        }
    }

    private static double fade(int k, int size) {
        return (1 + Math.cos(Math.PI * Math.max(0, ((double) k / size - 1 + FADE) / FADE))) / 2;
    }

    /** The next even size of the form 2^k times 4, 5 or 6, which the FFT takes quickly. */
    private static int smoothSize(int least) {
        int quarter = Integer.highestOneBit(least) / 4;
        return IntStream.of(4, 5, 6, 8)
                .map(multiple -> multiple * quarter)
                .filter(size -> size >= least)
                .findFirst()
                .orElseThrow();
    }
}
