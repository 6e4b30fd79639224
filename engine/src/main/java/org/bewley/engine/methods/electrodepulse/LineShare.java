package org.bewley.engine.methods.electrodepulse;

/** A place and its standard deviation, as shares of the line from the station. */
record LineShare(double share, double sigma) {
    /**
     * Readings further apart than this, and than their errors allow, are of different things. The paper's differ by 0.3% or less. Tuned on
     * the simulated cases.
     */
    private static final double NEAR = 0.01;

    private static final double SIGMAS = 4;

    /** Soil differs along a line, so the speeds on the two sides of a fault differ by about this share. Tuned on the simulated cases. */
    private static final double UNEVEN_SPEED = 0.0015;

    /** What the model of the station leaves out: 10 m in 100 km. Tuned on the simulated cases. */
    private static final double LEAST_SIGMA = 1e-4;

    boolean agreesWith(LineShare other) {
        return Math.abs(share - other.share) <= Math.max(NEAR, SIGMAS * Math.hypot(sigma, other.sigma));
    }

    /** Eq. 4, weighted by precision. The two share their line's errors, so the mean is no surer than the better one. */
    LineShare mean(LineShare other) {
        double weight = other.sigma * other.sigma / (sigma * sigma + other.sigma * other.sigma);
        double apart = Math.abs(share - other.share);
        return new LineShare(
                weight * share + (1 - weight) * other.share,
                Math.hypot(Math.min(sigma, other.sigma), apart * Math.sqrt(weight * (1 - weight))));
    }

    /** Wide enough to hold another place. */
    LineShare covering(LineShare other) {
        return new LineShare(share, Math.max(sigma, Math.abs(share - other.share) / 2 + other.sigma));
    }

    /** With the errors that no record shows. */
    LineShare widened() {
        return new LineShare(share, Math.hypot(sigma, Math.hypot(LEAST_SIGMA, UNEVEN_SPEED * share * (1 - share))));
    }
}
