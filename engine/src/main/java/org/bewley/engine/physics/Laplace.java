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
        period = smoothSize((int) Math.ceil(samples * MARGIN) + 16);
        fft = new DoubleFFT_1D(period);
        int size = (int) Math.ceil(bandwidthHz / rateHz * period);
        s = Spectrum.zeros(size);
        Arrays.fill(s.re(), DAMPING * rateHz / period);
        Arrays.setAll(s.im(), k -> 2 * Math.PI * k * rateHz / period);
        fade = new double[size];
        Arrays.setAll(fade, k -> (1 + Math.cos(Math.PI * Math.max(0, ((double) k / size - 1 + FADE) / FADE))) / 2);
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
        double angle = -2 * Math.PI * seconds * rateHz / period;
        double cos = Math.cos(angle);
        double sin = Math.sin(angle);
        double[] re = new double[s.size()];
        double[] im = new double[s.size()];
        re[0] = Math.exp(-s.re()[0] * seconds);
        for (int k = 1; k < re.length; k++) {
            re[k] = re[k - 1] * cos - im[k - 1] * sin;
            im[k] = re[k - 1] * sin + im[k - 1] * cos;
        }
        return new Spectrum(re, im);
    }

    public double[] samplesOf(Spectrum response) {
        // The real transform packs bin 0 and the half-rate bin into the first pair.
        double[] packed = new double[period];
        int half = period / 2;
        for (int k = 0, bin = 0; k < fade.length; k++, bin = bin + 1 == period ? 0 : bin + 1) {
            double re = response.re()[k] * fade[k];
            double im = response.im()[k] * fade[k];
            if (bin == 0 || bin == half) {
                packed[bin / half] += k == 0 ? re : 2 * re;
            } else {
                int at = 2 * Math.min(bin, period - bin);
                packed[at] += re;
                packed[at + 1] += bin < half ? im : -im;
            }
        }
        fft.realInverse(packed, true);
        double[] samples = new double[growth.length];
        for (int i = 0; i < samples.length; i++) {
            samples[i] = packed[i] * growth[i];
        }
        return samples;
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
