package org.bewley.engine.methods.waveformfit;

import org.bewley.engine.physics.Ends;

/**
 * How much of the voltages a fit misses where the model must hold: at the fronts, and before any converter can act.
 * Each clear wavelet coefficient there counts about alike, and none is missed more than wholly.
 */
final class Unexplained {
    /** A coefficient of this many times the noise is clearly a signal. */
    static final double CLEAR = 6;

    /** One of this many times the noise counts by half, and a larger one nearly in full. Tuned on the in-service set. */
    private static final double STRONG = 25;

    /** A few clear coefficients, such as those of a spike, say little: so many explained ones are counted with them. */
    private static final double FEW = 3;

    /** Fronts are what changes within this time, or at the finest few levels. */
    private static final double FRONT_S = 20e-6;

    private static final int FRONT_LEVELS = 2;

    /** No converter or breaker acts sooner after the first front. */
    private static final double UNTOUCHED_S = 0.5e-3;

    private double weight = FEW;
    private double missed;

    private Unexplained() {}

    /** At the worse end. */
    static double share(Resolution resolution, Parameters p) {
        Ends<Unexplained> ends = Ends.of(end -> new Unexplained());
        for (Resolution.Target target : resolution.targets()) {
            if (target.channel().voltage()) {
                ends.at(target.window().end())
                        .add(target, resolution.predictor().coefficients(p, target));
            }
        }
        return Math.max(ends.first().missed / ends.first().weight, ends.second().missed / ends.second().weight);
    }

    private void add(Resolution.Target target, double[] predicted) {
        RecordWindow window = target.window();
        double untouched = window.onsetInWindow() + UNTOUCHED_S * window.rateHz();
        int from = 0;
        for (int level = 1; level <= Wavelets.levels(predicted.length); level++) {
            int count = predicted.length >> level;
            boolean fronts = level <= FRONT_LEVELS || (1 << level) < FRONT_S * window.rateHz();
            for (int i = 0; i < (fronts ? count : Math.min(count, (int) untouched >> level)); i++) {
                add(
                        target.measured()[from + i],
                        predicted[from + i],
                        target.channel().noise());
            }
            from += count;
        }
    }

    private void add(double measured, double predicted, double noise) {
        double size = Math.max(Math.abs(measured), Math.abs(predicted));
        if (size > CLEAR * noise) {
            double counts = 1 / (1 + Math.pow(STRONG * noise / size, 2));
            weight += counts;
            missed += counts * Math.min(1, Math.pow((measured - predicted) / size, 2));
        }
    }
}
