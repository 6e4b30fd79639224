package org.bewley.engine.methods.waveformfit;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;

/**
 * The bottom of one basin.
 *
 * @param deviance twice the negative logarithm of its posterior, but for a constant
 * @param covariance of the free unknowns, in their priors' standard deviations
 */
record Fit(Guess guess, double deviance, List<Unknown.Slot> free, RealMatrix covariance) {
    /** The covariance of quantities that depend on the unknowns. */
    RealMatrix covarianceOf(List<ToDoubleFunction<Guess>> quantities) {
        RealMatrix slopes = MatrixUtils.createRealMatrix(quantities.size(), free.size());
        for (int i = 0; i < free.size(); i++) {
            Unknown.Slot slot = free.get(i);
            Guess nudged = guess.with(slot, guess.get(slot) + Descent.NUDGE * slot.unknown().sigma);
            for (int q = 0; q < quantities.size(); q++) {
                ToDoubleFunction<Guess> quantity = quantities.get(q);
                slopes.setEntry(q, i, (quantity.applyAsDouble(nudged) - quantity.applyAsDouble(guess)) / Descent.NUDGE);
            }
        }
        return slopes.multiply(covariance).multiplyTransposed(slopes);
    }
}
