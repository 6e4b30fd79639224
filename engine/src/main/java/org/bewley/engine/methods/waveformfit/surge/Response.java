package org.bewley.engine.methods.waveformfit.surge;

import java.util.Arrays;
import org.bewley.engine.signal.Spectrum;

/** A frequency response that is changed in place, so that a fit's thousands of evaluations leave no garbage. */
final class Response {
    /** A response below e to this power is taken as zero, which saves its sine and cosine. */
    private static final double NEGLIGIBLE_LOG = -16;

    final double[] re;
    final double[] im;

    Response(int size) {
        re = new double[size];
        im = new double[size];
    }

    Response(Spectrum values) {
        re = values.re().clone();
        im = values.im().clone();
    }

    Response set(double real) {
        Arrays.fill(re, real);
        Arrays.fill(im, 0);
        return this;
    }

    Response set(Response other) {
        System.arraycopy(other.re, 0, re, 0, re.length);
        System.arraycopy(other.im, 0, im, 0, im.length);
        return this;
    }

    Response add(double real) {
        for (int k = 0; k < re.length; k++) {
            re[k] += real;
        }
        return this;
    }

    Response add(Response other, double factor) {
        for (int k = 0; k < re.length; k++) {
            re[k] += factor * other.re[k];
            im[k] += factor * other.im[k];
        }
        return this;
    }

    Response addProduct(Response a, Response b, double factor) {
        for (int k = 0; k < re.length; k++) {
            double real = a.re[k] * b.re[k] - a.im[k] * b.im[k];
            double imaginary = a.re[k] * b.im[k] + a.im[k] * b.re[k];
            re[k] += factor * real;
            im[k] += factor * imaginary;
        }
        return this;
    }

    Response multiply(Response other) {
        for (int k = 0; k < re.length; k++) {
            double real = re[k] * other.re[k] - im[k] * other.im[k];
            im[k] = re[k] * other.im[k] + im[k] * other.re[k];
            re[k] = real;
        }
        return this;
    }

    /** Multiplies by (a0 + a1 s) / (b0 + b1 s + b2 s^2). */
    Response filter(Response s, double a0, double a1, double b0, double b1, double b2) {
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

    Response invert() {
        for (int k = 0; k < re.length; k++) {
            double scale = 1 / (re[k] * re[k] + im[k] * im[k]);
            re[k] *= scale;
            im[k] *= -scale;
        }
        return this;
    }

    Response exponentiate() {
        for (int k = 0; k < re.length; k++) {
            boolean negligible = re[k] < NEGLIGIBLE_LOG;
            double size = negligible ? 0 : Math.exp(re[k]);
            re[k] = negligible ? 0 : size * Math.cos(im[k]);
            im[k] = negligible ? 0 : size * Math.sin(im[k]);
        }
        return this;
    }
}
