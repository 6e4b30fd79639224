package org.bewley.engine.calibration;

import org.bewley.model.event.Estimate;

/** An answer beside the place where the fault was found. */
record Residual(Estimate answer, FoundPlace found) {
    /** The degrees of freedom of Student's distribution that scores an error, so that one wrong finding cannot decide. */
    private static final double TAILS = 3;

    /** What would have had to be added to the answer. */
    double km() {
        return found.km() - answer.distanceKm();
    }

    /** The standard deviation that the answer and the finding claim together. */
    double sigmaKm() {
        return Math.hypot(answer.sigmaKm(), found.sigmaKm());
    }

    /** The logarithm of how likely the answer made the finding, but for a constant. It rewards a narrow interval that holds. */
    double logScore() {
        return logScore(km(), sigmaKm());
    }

    static double logScore(double error, double sigma) {
        return -Math.log(sigma) - (TAILS + 1) / 2 * Math.log1p(Math.pow(error / sigma, 2) / TAILS);
    }
}
