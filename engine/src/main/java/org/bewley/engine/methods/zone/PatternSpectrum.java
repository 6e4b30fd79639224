package org.bewley.engine.methods.zone;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.bewley.engine.signal.FlatElement;

/**
 * How the area of a signal's peaks and troughs is spread over their widths (equations 5 to 8).
 *
 * @param areas P1 to P5 per sample, before they are normalised
 */
record PatternSpectrum(double[] areas) {
    /** The upper ends of the paper's five bands, in samples at its rate. */
    private static final int[] WIDTHS = {8, 16, 32, 64, 128};

    /** The areas per sample of white noise with a standard deviation of 1. */
    private static final double[] NOISE = of(
                    DoubleStream.generate(new Random(0)::nextGaussian)
                            .limit(4096)
                            .toArray(),
                    SignalChange.PAPER_HZ)
            .areas();

    static PatternSpectrum of(double[] signal, double rateHz) {
        double[] areas = new double[WIDTHS.length];
        double narrower = 0;
        for (int band = 0; band < areas.length; band++) {
            // Openings nest, so a band's sum over every width is the difference between its two ends.
            FlatElement element = FlatElement.centred((int) Math.round(WIDTHS[band] * rateHz / SignalChange.PAPER_HZ));
            double area = Arrays.stream(element.close(signal)).sum()
                    - Arrays.stream(element.open(signal)).sum();
            areas[band] = (area - narrower) / signal.length;
            narrower = area;
        }
        return new PatternSpectrum(areas);
    }

    /** Less the most that white noise of this standard deviation can have added. */
    PatternSpectrum lessNoise(double noise) {
        double[] rest = new double[areas.length];
        Arrays.setAll(rest, band -> Math.max(0, areas[band] - noise * NOISE[band]));
        return new PatternSpectrum(rest);
    }

    /** The paper's T: the narrowest band's share in thousandths. */
    double highShare() {
        return areas[0] == 0 ? 0 : 1000 * areas[0] / Arrays.stream(areas).sum();
    }
}
