package org.bewley.engine.signal;

/** Complex values over a list of frequencies. Every operation gives a new spectrum, in one pass: a fit spends most of its time here. */
public record Spectrum(double[] re, double[] im) {
    public static Spectrum zeros(int size) {
        return new Spectrum(new double[size], new double[size]);
    }

    /** The single complex frequency of a steady sine wave. */
    public static Spectrum sine(double frequencyHz) {
        return new Spectrum(new double[1], new double[] {2 * Math.PI * frequencyHz});
    }

    public int size() {
        return re.length;
    }

    public Spectrum plus(Spectrum other) {
        return plus(other, 1);
    }

    public Spectrum minus(Spectrum other) {
        return plus(other, -1);
    }

    /** This plus a multiple of another. */
    public Spectrum plus(Spectrum other, double factor) {
        return sum(1, other, factor);
    }

    /** A multiple of this plus a multiple of another. */
    public Spectrum sum(double own, Spectrum other, double factor) {
        return new Spectrum(sum(re, own, other.re, factor), sum(im, own, other.im, factor));
    }

    public Spectrum plus(double real) {
        double[] shifted = re.clone();
        for (int k = 0; k < shifted.length; k++) {
            shifted[k] += real;
        }
        return new Spectrum(shifted, im);
    }

    public Spectrum times(double factor) {
        return new Spectrum(scaled(re, factor), scaled(im, factor));
    }

    public Spectrum times(Spectrum other) {
        return times(other, 1);
    }

    /** This times a multiple of another. */
    public Spectrum times(Spectrum other, double factor) {
        double[] a = re;
        double[] b = im;
        double[] c = other.re;
        double[] d = other.im;
        double[] x = new double[a.length];
        double[] y = new double[a.length];
        for (int k = 0; k < a.length; k++) {
            double ak = a[k] * factor;
            double bk = b[k] * factor;
            double ck = c[k];
            double dk = d[k];
            x[k] = ak * ck - bk * dk;
            y[k] = ak * dk + bk * ck;
        }
        return new Spectrum(x, y);
    }

    public Spectrum over(Spectrum other) {
        return times(other.inverse());
    }

    public Spectrum inverse() {
        double[] a = re;
        double[] b = im;
        double[] x = new double[a.length];
        double[] y = new double[a.length];
        for (int k = 0; k < a.length; k++) {
            double ak = a[k];
            double bk = b[k];
            double scale = 1 / (ak * ak + bk * bk);
            x[k] = ak * scale;
            y[k] = -bk * scale;
        }
        return new Spectrum(x, y);
    }

    /** The root with a positive real part. */
    public Spectrum sqrt() {
        Spectrum root = zeros(size());
        for (int k = 0; k < re.length; k++) {
            double larger = Math.sqrt((Math.sqrt(re[k] * re[k] + im[k] * im[k]) + Math.abs(re[k])) / 2);
            double smaller = larger == 0 ? 0 : Math.abs(im[k]) / (2 * larger);
            root.re[k] = re[k] >= 0 ? larger : smaller;
            root.im[k] = Math.copySign(re[k] >= 0 ? smaller : larger, im[k]);
        }
        return root;
    }

    /** The exponential of a multiple of this. */
    public Spectrum exp(double factor) {
        Spectrum power = zeros(size());
        for (int k = 0; k < re.length; k++) {
            double size = Math.exp(factor * re[k]);
            power.re[k] = size * Math.cos(factor * im[k]);
            power.im[k] = size * Math.sin(factor * im[k]);
        }
        return power;
    }

    public Spectrum log() {
        Spectrum log = zeros(size());
        for (int k = 0; k < re.length; k++) {
            log.re[k] = Math.log(re[k] * re[k] + im[k] * im[k]) / 2;
            log.im[k] = Math.atan2(im[k], re[k]);
        }
        return log;
    }

    private static double[] sum(double[] a, double own, double[] b, double factor) {
        double[] result = new double[a.length];
        for (int k = 0; k < result.length; k++) {
            result[k] = own * a[k] + factor * b[k];
        }
        return result;
    }

    private static double[] scaled(double[] a, double factor) {
        double[] result = new double[a.length];
        for (int k = 0; k < result.length; k++) {
            result[k] = a[k] * factor;
        }
        return result;
    }
}
