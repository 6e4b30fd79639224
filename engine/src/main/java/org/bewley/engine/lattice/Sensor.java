package org.bewley.engine.lattice;

/** What a trace measures, which decides how far the signs, sizes and times of its fronts can be believed. */
enum Sensor {
    /** A wide-band voltage on a DC line: fronts are clean steps. */
    DC_VOLTAGE(0, 0.4, 0.5, 0.1, 2e-4, 0.8, 0.9),
    /** An AC line's aerial modes: steps, with the ringing of instrument transformers and their leads. */
    AC_MODES(60, 0.25, 0.25, 0.7, 5e-4, 1.2, 0.7),
    /** Surge couplers and whatever else shows only that a front came: ringing pulses of unknown sign and size. */
    PULSES(60, 0.12, 0.1, 1.5, 1e-3, 1.5, 0.6);

    /** For how long a front rings. */
    final double ringingUs;
    /** The share of a front's largest lobe that an earlier lobe needs to count as its beginning. */
    final double firstLobeShare;
    /** The share of a front's height at which it is timed. Half is the steadiest; the foot finds the fastest mode. */
    final double edgeShare;
    /** The standard deviation of a front's time, however strong the front. */
    final double jitterUs;
    /** Dispersion is not quite in proportion to distance: this share of an echo's lag remains as its error. */
    final double lagShare;
    /** The standard deviation of the logarithm of an echo's height about the lattice's. */
    final double logHeightSigma;
    /** The share of echoes that are picked, among those that should stand clear of the background. */
    final double seenShare;

    Sensor(
            double ringingUs,
            double firstLobeShare,
            double edgeShare,
            double jitterUs,
            double lagShare,
            double logHeightSigma,
            double seenShare) {
        this.ringingUs = ringingUs;
        this.firstLobeShare = firstLobeShare;
        this.edgeShare = edgeShare;
        this.jitterUs = jitterUs;
        this.lagShare = lagShare;
        this.logHeightSigma = logHeightSigma;
        this.seenShare = seenShare;
    }

    /** The level at which to time a front of a height, kept clear of the background. */
    double timingLevel(double height, double background) {
        return Math.max(edgeShare * height, 2 * background);
    }
}
