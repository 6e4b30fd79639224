package org.bewley.engine.methods.waveformfit;

/**
 * What is believed of a parameter before the fit: Student's distribution within bounds.
 *
 * @param sigma the scale; of a normal prior, the standard deviation
 * @param freedom the degrees of freedom; infinite for a normal prior, and zero for a flat one
 * @param spread the standard deviation that an interval must allow for, which heavy tails put beyond the scale
 */
record Prior(double mean, double sigma, double freedom, double spread, double low, double high) {
    /** A normal prior ends at this many standard deviations, and a heavy-tailed one at this many scales. */
    private static final double NORMAL_REACH = 4;

    private static final double HEAVY_REACH = 25;

    /** With so many degrees of freedom, one value in twenty lies beyond four scales. */
    private static final double HEAVY = 2;

    /** A learnt value is credited with no better than this share of the usual scale, as plant drifts with the seasons. */
    private static final double BEST_LEARNT = 0.1;

    static Prior normal(double mean, double sigma) {
        return new Prior(
                mean, sigma, Double.POSITIVE_INFINITY, sigma, mean - NORMAL_REACH * sigma, mean + NORMAL_REACH * sigma);
    }

    static Prior flat(double scale) {
        return new Prior(0, scale, 0, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    }

    /** For what is most often small but may be large. The spread is in scales. */
    Prior heavyTailed(double spreadScales) {
        return new Prior(
                mean, sigma, HEAVY, spreadScales * sigma, mean - HEAVY_REACH * sigma, mean + HEAVY_REACH * sigma);
    }

    Prior within(double least, double most) {
        return new Prior(mean, sigma, freedom, spread, least, most);
    }

    /** Held closely to a value, while an interval still allows for all that this prior does. */
    Prior pinned(double value, double scale) {
        return new Prior(value, scale, Double.POSITIVE_INFINITY, spread, low, high);
    }

    /** About a learnt value, with heavy tails, since the plant may have been changed since. */
    Prior learnt(double value, double doubt) {
        double scale = Math.max(doubt, BEST_LEARNT * sigma);
        return new Prior(bounded(value), scale, HEAVY, scale, low, high);
    }

    double bounded(double value) {
        return Math.max(low, Math.min(high, value));
    }

    /** Twice the negative logarithm of the density, but for a constant. */
    double cost(double value) {
        double squared = Math.pow((value - mean) / sigma, 2);
        return freedom == 0 ? 0 : Double.isInfinite(freedom) ? squared : (freedom + 1) * Math.log1p(squared / freedom);
    }

    /** The weight of the squared deviation, in scales, that gives the cost's slope at a value. */
    double weight(double value) {
        double squared = Math.pow((value - mean) / sigma, 2);
        return freedom == 0 ? 0 : Double.isInfinite(freedom) ? 1 : (freedom + 1) / (freedom + squared);
    }
}
