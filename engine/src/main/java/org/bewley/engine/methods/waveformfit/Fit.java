package org.bewley.engine.methods.waveformfit;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.bewley.engine.signal.NormalEquations;

/**
 * Where a descent ended.
 *
 * @param cost twice the negative logarithm of its posterior, but for a constant
 * @param precision the lower triangle of the inverse covariance of the free parameters, in their priors' scales
 */
record Fit(Misfit misfit, Parameters parameters, double cost, List<Parameter.Slot> free, double[][] precision) {
    /** Keeps a parameter without a prior finite where the records say nothing of it. */
    static final double LEAST_PRECISION = 1e-6;

    /** Of the free parameters, in their order. */
    Belief belief() {
        double[][] covariance = new NormalEquations(precision, new double[free.size()], 0).covariance();
        for (int i = 0; i < covariance.length; i++) {
            for (int j = 0; j < covariance.length; j++) {
                covariance[i][j] *= scale(i) * scale(j);
            }
        }
        return new Belief(-cost / 2, free.stream().mapToDouble(parameters::get).toArray(), covariance);
    }

    /** Of quantities that depend on the parameters. */
    Belief beliefOf(List<ToDoubleFunction<Parameters>> quantities) {
        double[] values = quantities.stream()
                .mapToDouble(quantity -> quantity.applyAsDouble(parameters))
                .toArray();
        double[][] slopes = new double[values.length][free.size()];
        for (int i = 0; i < free.size(); i++) {
            double nudge = Descent.NUDGE * scale(i);
            Parameters nudged = parameters.with(free.get(i), parameters.get(free.get(i)) + nudge);
            for (int q = 0; q < values.length; q++) {
                slopes[q][i] = (quantities.get(q).applyAsDouble(nudged) - values[q]) / nudge;
            }
        }
        return belief().of(values, slopes);
    }

    private double scale(int i) {
        return misfit.priors().of(free.get(i)).sigma();
    }
}
