package org.bewley.engine.methods.waveformfit;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.bewley.model.grid.Line;

/**
 * How badly parameters explain some of a resolution's channels. Each wavelet coefficient is expected to be off by its
 * noise and a share of the signal around it. Where a stretch of time and frequency is off by much more, as it is once a
 * converter or a breaker acts, its cost grows only as a logarithm: the fit stops trusting the model there.
 */
final class Misfit {
    /** The share of the signal by which a final fit is expected to be off. Tuned on the in-service set. */
    private static final double EXACT = 0.01;

    /** Student's degrees of freedom for the local error. Tuned on the in-service set. */
    private static final double FREEDOM = 1.5;

    /** A model's error repeats at every scale and in both poles, so a coefficient counts by this share. Tuned likewise. */
    private static final double INDEPENDENCE = 0.3;

    /** The costs of so many coefficients are multiplied before a logarithm is taken. */
    private static final int BATCH = 16;

    private final Resolution resolution;
    private final Predicate<Waveform> fitted;
    private final Priors priors;
    private final List<Resolution.Target> targets;
    private final List<double[]> precisions;

    /** @param tolerance the share of the signal by which the model is expected to be off */
    Misfit(Resolution resolution, Priors priors, double tolerance, Predicate<Waveform> fitted) {
        this.resolution = resolution;
        this.priors = priors;
        this.fitted = fitted;
        targets = resolution.targets().stream()
                .filter(target -> fitted.test(target.channel()))
                .toList();
        precisions = targets.stream()
                .map(target -> {
                    double[] precision = new double[target.measured().length];
                    Arrays.setAll(precision, i -> target.measured()[i] * target.measured()[i]);
                    double noise = target.channel().noise();
                    average(precision);
                    Arrays.setAll(precision, i -> 1 / (noise * noise + tolerance * tolerance * precision[i]));
                    return precision;
                })
                .toList();
    }

    /** The same channels under other priors, with the tolerance of a final fit. */
    Misfit exact(Priors others) {
        return new Misfit(resolution, others, EXACT, fitted);
    }

    /** What the records would cost if the model predicted nothing at all. */
    double costOfNothing() {
        double cost = 0;
        for (int t = 0; t < targets.size(); t++) {
            double[] errors = new double[precisions.get(t).length];
            writeErrors(t, errors, errors);
            cost += cost(errors);
        }
        return cost;
    }

    Resolution resolution() {
        return resolution;
    }

    Priors priors() {
        return priors;
    }

    Line line() {
        return resolution.line();
    }

    List<Resolution.Target> targets() {
        return targets;
    }

    /** Twice the negative logarithm of the posterior, but for a constant. */
    double cost(Parameters p) {
        return cost(resolution.predictor(), p);
    }

    double cost(Predictor predictor, Parameters p) {
        double cost = priors.cost(p);
        for (int t = 0; t < targets.size(); t++) {
            cost += cost(predictor, p, t);
        }
        return cost;
    }

    /** Of one target alone. */
    double cost(Predictor predictor, Parameters p, int target) {
        double[] errors = predictor.coefficients(p, targets.get(target));
        writeErrors(target, errors, errors);
        return cost(errors);
    }

    /** Writes the weight of each of a target's squared residuals, and returns the target's cost. */
    double writeWeights(int target, double[] predicted, double[] weights) {
        writeErrors(target, predicted, weights);
        double cost = cost(weights);
        for (int i = 0; i < weights.length; i++) {
            weights[i] = FREEDOM / (FREEDOM + weights[i]);
        }
        average(weights);
        double[] precision = precisions.get(target);
        for (int i = 0; i < weights.length; i++) {
            weights[i] *= INDEPENDENCE * precision[i];
        }
        return cost;
    }

    /** The factor on the first target's prediction that fits it best. */
    double gain(Predictor predictor, Parameters p) {
        double[] predicted = predictor.coefficients(p, targets.get(0));
        double[] measured = targets.get(0).measured();
        double[] precision = precisions.get(0);
        double product = 0;
        double energy = Double.MIN_NORMAL;
        for (int i = 0; i < predicted.length; i++) {
            product += precision[i] * predicted[i] * measured[i];
            energy += precision[i] * predicted[i] * predicted[i];
        }
        return product / energy;
    }

    /** The squared residuals in expected variances, averaged with their neighbours. */
    private void writeErrors(int target, double[] predicted, double[] into) {
        double[] measured = targets.get(target).measured();
        double[] precision = precisions.get(target);
        for (int i = 0; i < into.length; i++) {
            double residual = measured[i] - predicted[i];
            into[i] = precision[i] * residual * residual;
        }
        average(into);
    }

    private static double cost(double[] errors) {
        double sum = 0;
        for (int from = 0; from < errors.length; from += BATCH) {
            double product = 1;
            for (int i = from; i < Math.min(errors.length, from + BATCH); i++) {
                product *= 1 + errors[i] * (1 / FREEDOM);
            }
            sum += Math.log(product);
        }
        return INDEPENDENCE * FREEDOM * sum;
    }

    /** Replaces each value by a mean of the five around it, which is about how far a front reaches at any scale. */
    private static void average(double[] values) {
        double second = 0;
        double first = 0;
        double own = values[0];
        double next = values.length > 1 ? values[1] : 0;
        for (int i = 0; i < values.length; i++) {
            double after = i + 2 < values.length ? values[i + 2] : 0;
            values[i] = (second + after + 2 * (first + next) + 3 * own) * (1.0 / 9);
            second = first;
            first = own;
            own = next;
            next = after;
        }
    }
}
