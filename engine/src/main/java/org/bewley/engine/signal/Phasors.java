package org.bewley.engine.signal;

import java.util.Arrays;

/**
 * Complex values over a model's frequencies, changed in place. A fit evaluates its model thousands of times, so unlike
 * {@link Spectrum} no operation allocates. Each returns this.
 */
public record Phasors(double[] re, double[] im) {
    /** Below this size, three terms of the exponential's series are exact to 1e-12. */
    private static final double SMALL = 2e-3;

    public Phasors(int size) {
        this(new double[size], new double[size]);
    }

    /** Shares the spectrum's arrays. */
    public static Phasors of(Spectrum spectrum) {
        return new Phasors(spectrum.re(), spectrum.im());
    }

    public Spectrum asSpectrum() {
        return new Spectrum(re, im);
    }

    public Phasors set(double real) {
        Arrays.fill(re, real);
        Arrays.fill(im, 0);
        return this;
    }

    public Phasors set(Phasors other) {
        System.arraycopy(other.re, 0, re, 0, re.length);
        System.arraycopy(other.im, 0, im, 0, im.length);
        return this;
    }

    /** Becomes x a + y b. */
    public Phasors setSum(double x, Phasors a, double y, Phasors b) {
        sum(re, x, a.re, y, b.re);
        sum(im, x, a.im, y, b.im);
        return this;
    }

    public Phasors add(Phasors other, double factor) {
        return setSum(1, this, factor, other);
    }

    public Phasors add(double real) {
        for (int k = 0; k < re.length; k++) {
            re[k] += real;
        }
        return this;
    }

    public Phasors scale(double factor) {
        return setSum(factor, this, 0, this);
    }

    public Phasors multiply(Phasors other) {
        return setProduct(this, other, 1);
    }

    public Phasors setProduct(Phasors a, Phasors b, double factor) {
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

    public Phasors addProduct(Phasors a, Phasors b, double factor) {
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

    public Phasors invert() {
        for (int k = 0; k < re.length; k++) {
            double a = re[k];
            double b = im[k];
            double scale = 1 / (a * a + b * b);
            re[k] = a * scale;
            im[k] = -b * scale;
        }
        return this;
    }

    public Phasors addInverse(Phasors other, double factor) {
        for (int k = 0; k < re.length; k++) {
            double a = other.re[k];
            double b = other.im[k];
            double scale = factor / (a * a + b * b);
            re[k] += a * scale;
            im[k] -= b * scale;
        }
        return this;
    }

    /** Multiplies by (a0 + a1 s) / (b0 + b1 s + b2 s^2). */
    public Phasors filter(Phasors s, double a0, double a1, double b0, double b1, double b2) {
        for (int k = 0; k < re.length; k++) {
            double x = s.re[k];
            double y = s.im[k];
            double belowRe = b0 + b1 * x + b2 * (x * x - y * y);
            double belowIm = (b1 + 2 * b2 * x) * y;
            double scale = 1 / (belowRe * belowRe + belowIm * belowIm);
            double ratioRe = ((a0 + a1 * x) * belowRe + a1 * y * belowIm) * scale;
            double ratioIm = (a1 * y * belowRe - (a0 + a1 * x) * belowIm) * scale;
            double real = re[k] * ratioRe - im[k] * ratioIm;
            im[k] = re[k] * ratioIm + im[k] * ratioRe;
            re[k] = real;
        }
        return this;
    }

    /** Becomes 1 + first s + second s^2. */
    public Phasors setQuadratic(Phasors s, double first, double second) {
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
    public Phasors setExp(Phasors exponent, double factor) {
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
