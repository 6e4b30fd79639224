package org.bewley.engine.methods.morphology;

import java.util.List;

/** The time that a wave takes from a terminal to the fault and back, with its standard deviation. */
record Spacing(double us, double sigmaUs) {
    /** Eq. 19: the mean spacing of the fronts up to one that has made {@code trips} round trips. */
    static Spacing over(int trips, double lagUs, double sigmaUs) {
        return new Spacing(lagUs / trips, sigmaUs / trips);
    }

    /** The mean of several readings, weighted by their precision; its error grows where they disagree. */
    static Spacing mean(List<Spacing> readings) {
        double weight = readings.stream().mapToDouble(Spacing::weight).sum();
        double meanUs = readings.stream().mapToDouble(s -> s.weight() * s.us).sum() / weight;
        double scatter = readings.stream()
                        .mapToDouble(s -> s.weight() * Math.pow(s.us - meanUs, 2))
                        .sum()
                / Math.max(1, readings.size() - 1);
        return new Spacing(meanUs, Math.sqrt(Math.max(1, scatter) / weight));
    }

    /** Eq. 20: the share of the line between this spacing's terminal and the fault. */
    double shareOfLine(Spacing other) {
        return us / (us + other.us);
    }

    /** The standard deviation of {@link #shareOfLine}. */
    double shareSigma(Spacing other) {
        return Math.hypot(other.us * sigmaUs, us * other.sigmaUs) / Math.pow(us + other.us, 2);
    }

    Spacing widened(double errorUs) {
        return new Spacing(us, Math.hypot(sigmaUs, errorUs));
    }

    private double weight() {
        return 1 / (sigmaUs * sigmaUs);
    }
}
