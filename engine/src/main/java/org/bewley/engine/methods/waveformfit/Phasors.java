package org.bewley.engine.methods.waveformfit;

import java.util.Arrays;
import org.bewley.engine.signal.Spectrum;

/**
 * Complex values over a model's frequencies, changed in place. A fit evaluates its model thousands of times, so unlike
 * {@link Spectrum} no operation allocates. Each returns this.
 */
final class Phasors {
    /** Below this size, three terms of the exponential's series are exact to 1e-12. */
    private static final double SMALL = 2e-3;

    final double[] re;
    final double[] im;

    Phasors(int size) {
        this(new double[size], new double[size]);
    }

    private Phasors(double[] re, double[] im) {
        this.re = re;
        this.im = im;
    }

    /** Shares the spectrum's arrays. */
    static Phasors of(Spectrum spectrum) {
        return new Phasors(spectrum.re(), spectrum.im());
    }

    Spectrum asSpectrum() {
        return new Spectrum(re, im);
    }

    Phasors set(double real) {
        Arrays.fill(re, real);
        Arrays.fill(im, 0);
        return this;
    }

    Phasors set(Phasors other) {
        System.arraycopy(other.re, 0, re, 0, re.length);
        System.arraycopy(other.im, 0, im, 0, im.length);
        return this;
    }

    /** Becomes x a + y b. */
    Phasors setSum(double x, Phasors a, double y, Phasors b) {
        sum(re, x, a.re, y, b.re);
        sum(im, x, a.im, y, b.im);
        return this;
    }

    Phasors add(Phasors other, double factor) {
        return setSum(1, this, factor, other);
    }

    Phasors add(double real) {
        for (int k = 0; k < re.length; k++) {
            re[k] += real;
        }
        return this;
    }

    Phasors scale(double factor) {
        return setSum(factor, this, 0, this);
    }

    Phasors multiply(Phasors other) {
        return setProduct(this, other, 1);
    }

    Phasors setProduct(Phasors a, Phasors b, double factor) {
        for (int k = 0; k < re.length; k++) {
            double aRe = factor * a.re[k];
            double aIm = factor * a.im[k];
            double bRe = b.re[k];
            double bIm = b.im[k];
            re[k] = aRe * bRe - aIm * bIm;
            im[k] = aRe * bIm + aIm * bRe;
        }
        return this;
    }

    Phasors addProduct(Phasors a, Phasors b, double factor) {
        for (int k = 0; k < re.length; k++) {
            double aRe = factor * a.re[k];
            double aIm = factor * a.im[k];
            double bRe = b.re[k];
            double bIm = b.im[k];
            re[k] += aRe * bRe - aIm * bIm;
            im[k] += aRe * bIm + aIm * bRe;
        }
        return this;
    }

    Phasors invert() {
        for (int k = 0; k < re.length; k++) {
            double a = re[k];
            double b = im[k];
            double scale = 1 / (a * a + b * b);
            re[k] = a * scale;
            im[k] = -b * scale;
        }
        return this;
    }

    Phasors addInverse(Phasors other, double factor) {
        for (int k = 0; k < re.length; k++) {
            double a = other.re[k];
            double b = other.im[k];
            double scale = factor / (a * a + b * b);
            re[k] += a * scale;
            im[k] -= b * scale;
        }
        return this;
    }

    /** Becomes 1 + first s + second s^2. */
    Phasors setQuadratic(Phasors s, double first, double second) {
        for (int k = 0; k < re.length; k++) {
            double a = s.re[k];
            double b = s.im[k];
            re[k] = 1 + first * a + second * (a * a - b * b);
            im[k] = b * (first + 2 * second * a);
        }
        return this;
    }

    /**
     * Becomes the exponential of a multiple of an exponent. Where that is nearly linear in frequency, as a delay's or a
     * line's is, each value follows from the one before without a sine or a cosine.
     */
    Phasors setExp(Phasors exponent, double factor) {
        double valueRe = 1;
        double valueIm = 0;
        double ratioRe = 1;
        double ratioIm = 0;
        double lastRe = 0;
        double lastIm = 0;
        double stepRe = 0;
        double stepIm = 0;
        for (int k = 0; k < re.length; k++) {
            double a = factor * exponent.re[k] - lastRe - stepRe;
            double b = factor * exponent.im[k] - lastIm - stepIm;
            stepRe += a;
            stepIm += b;
            lastRe += stepRe;
            lastIm += stepIm;
            if (Math.abs(a) + Math.abs(b) < SMALL) {
                double bendRe = 1 + a + (a * a - b * b) * 0.5 + a * (a * a - 3 * b * b) * (1.0 / 6);
                double bendIm = b + a * b + b * (3 * a * a - b * b) * (1.0 / 6);
                double bent = ratioRe * bendRe - ratioIm * bendIm;
                ratioIm = ratioRe * bendIm + ratioIm * bendRe;
                ratioRe = bent;
            } else {
                double size = Math.exp(stepRe);
                ratioRe = size * Math.cos(stepIm);
                ratioIm = size * Math.sin(stepIm);
            }
            double next = valueRe * ratioRe - valueIm * ratioIm;
            valueIm = valueRe * ratioIm + valueIm * ratioRe;
            valueRe = next;
            if (Math.abs(valueRe) + Math.abs(valueIm) < 1e-30) {
                // A wave that has died out stays so, and smaller numbers would slow every product.
                Arrays.fill(re, k, re.length, 0);
                Arrays.fill(im, k, im.length, 0);
                break;
            }
            re[k] = valueRe;
            im[k] = valueIm;
        }
        return this;
    }

    private static void sum(double[] into, double x, double[] a, double y, double[] b) {
        for (int k = 0; k < into.length; k++) {
            into[k] = x * a[k] + y * b[k];
        }
    }
}
