package org.bewley.engine.lattice;

/**
 * What a signal measures, which decides how far the signs, sizes and times of its fronts can be believed. The values are tuned on
 * the simulated cases and the field events.
 */
enum Sensor {
    /** A wide-band voltage on a DC line: fronts are clean steps. */
    DC_VOLTAGE(
            /* ringingUs= */ 0,
            /* firstLobeShare= */ 0.4,
            /* edgeShare= */ 0.5,
            /* jitterUs= */ 0.1,
            /* lagShare= */ 2e-4,
            /* logHeightSigma= */ 0.8,
            /* seenShare= */ 0.9),
    /** The same with one pole in service. Its echoes travel partly or wholly through the earth, which slows and rounds each by its own path. */
    ONE_POLE_VOLTAGE(
            /* ringingUs= */ 0,
            /* firstLobeShare= */ 0.4,
            /* edgeShare= */ 0.5,
            /* jitterUs= */ 0.1,
            /* lagShare= */ 4e-3,
            /* logHeightSigma= */ 1.2,
            /* seenShare= */ 0.7),
    /** An AC line's aerial modes: steps, with the ringing of instrument transformers and their leads. */
    AC_MODES(
            /* ringingUs= */ 60,
            /* firstLobeShare= */ 0.25,
            /* edgeShare= */ 0.25,
            /* jitterUs= */ 0.7,
            /* lagShare= */ 5e-4,
            /* logHeightSigma= */ 1.2,
            /* seenShare= */ 0.7),
    /** Surge couplers and whatever else shows only that a front came: ringing pulses of unknown sign and size. */
    PULSES(
            /* ringingUs= */ 60,
            /* firstLobeShare= */ 0.12,
            /* edgeShare= */ 0.1,
            /* jitterUs= */ 1.5,
            /* lagShare= */ 1e-3,
            /* logHeightSigma= */ 1.5,
            /* seenShare= */ 0.6);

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

    boolean isDcVoltage() {
        return this == DC_VOLTAGE || this == ONE_POLE_VOLTAGE;
    }

    /** The level at which to time a front of a height, kept clear of the background. */
    double timingLevel(double height, double background) {
        return Math.max(edgeShare * height, 2 * background);
    }
}
