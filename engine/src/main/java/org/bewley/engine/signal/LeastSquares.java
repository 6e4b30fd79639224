package org.bewley.engine.signal;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The Levenberg-Marquardt method. A problem supplies its own normal equations, so it can use the structure of its Jacobian
 * and need not hold it whole.
 *
 * @param minIterations are taken however little they gain, for a problem that changes its weights after them
 * @param tolerance an iteration that lowers the cost by no more than this is the last
 */
public record LeastSquares(Damping damping, int minIterations, int maxIterations, double tolerance) {
    /** The most corrections of one step. Tuned on the in-service set. */
    private static final int CORRECTIONS = 4;

    public LeastSquares {
        if (maxIterations < 1) {
            throw new IllegalArgumentException("At least one iteration is needed, not " + maxIterations);
        }
    }

    public LeastSquares(Damping damping, int maxIterations, double tolerance) {
        this(damping, 0, maxIterations, tolerance);
    }

    /** A sum of squares to be made least. The solver never changes an array that it has passed or been given. */
    public interface Problem {
        /** Under the weights of the latest {@link #linearise}. A point whose cost is not a number is refused. */
        double cost(double[] x);

        /** Called once at the start of each iteration. A problem may change its weights here. */
        NormalEquations linearise(double[] x);

        /** The nearest point within the bounds. It may be written over {@code x}. */
        default double[] project(double[] x) {
            return x;
        }

        /** Whether the point just made linear is good enough, so that no step from it is tried. */
        default boolean isSettled(NormalEquations equations) {
            return false;
        }

        /**
         * The equations at another point, from its residuals and the Jacobian of the latest {@link #linearise}; null if
         * they are not to be had. With them the solver corrects each step a few times, which follows a curved valley at a
         * fraction of the cost of new Jacobians.
         */
        default @Nullable NormalEquations withLatestJacobian(double[] x) {
            return null;
        }

        /** For a function that gives only the residuals. Its derivatives are forward differences over {@code step}. */
        static Problem ofResiduals(UnaryOperator<double[]> residuals, double step) {
            return new Problem() {
                @Override
                public double cost(double[] x) {
                    double[] r = residuals.apply(x);
                    return Vectors.dot(r, r);
                }

                @Override
                public NormalEquations linearise(double[] x) {
                    double[] r = residuals.apply(x);
                    double[][] columns = new double[x.length][r.length];
                    for (int i = 0; i < x.length; i++) {
                        double[] moved = x.clone();
                        moved[i] += step;
                        double[] changed = residuals.apply(moved);
                        Arrays.setAll(columns[i], k -> (r[k] - changed[k]) / step);
                    }
                    return NormalEquations.of(columns, r);
                }
            };
        }
    }

    /** What is added to the diagonal of J'J, and how that changes when a step is taken or refused. */
    public enum Damping {
        /** In proportion to the diagonal, for parameters in any units. Marquardt's factors of ten. */
        PROPORTIONAL(1, 1e-3, 10, 10, 0, 6),
        /** For parameters in units of their priors: it holds back only what the data leave open. Tuned on the in-service set. */
        WITHIN_PRIORS(0, 4, 3, 8, 3, 6),
        /** The same for all, for parameters of one kind, such as a network's weights. Tuned on simulated training sets. */
        UNIFORM(0, 10, 3, 4, 0, 20);

        private final double exponent;
        private final double first;
        private final double decrease;
        private final double increase;
        private final double leastAfterRefusal;
        private final int attempts;

        Damping(
                double exponent,
                double first,
                double decrease,
                double increase,
                double leastAfterRefusal,
                int attempts) {
            this.exponent = exponent;
            this.first = first;
            this.decrease = decrease;
            this.increase = increase;
            this.leastAfterRefusal = leastAfterRefusal;
            this.attempts = attempts;
        }
    }

    /**
     * The best point found.
     *
     * @param converged whether the problem was settled, or the last iteration tried a step and gained no more than the tolerance
     * @param iterations the calls of {@link Problem#linearise}
     * @param evaluations the trial points
     * @param equations of the last iteration, so from before its step
     */
    public record Optimum(
            double[] x, double cost, boolean converged, int iterations, int evaluations, NormalEquations equations) {
        /** See {@link NormalEquations#covariance}. */
        public double[][] covariance() {
            return equations.covariance();
        }
    }

    public Optimum minimise(Problem problem, double[] start) {
        double[] x = start;
        double lambda = damping.first;
        int evaluations = 0;
        for (int iteration = 1; ; iteration++) {
            NormalEquations equations = problem.linearise(x);
            double cost = equations.cost();
            if (problem.isSettled(equations)) {
                return new Optimum(x, cost, true, iteration, evaluations, equations);
            }
            boolean tried = false;
            boolean taken = false;
            for (int attempt = 0; attempt < damping.attempts && !taken; attempt++) {
                double[] trial = x;
                NormalEquations there = equations;
                for (int step = 0; there != null && step <= CORRECTIONS; step++) {
                    double before = step == 0 ? Double.POSITIVE_INFINITY : there.cost();
                    trial = moved(trial, there.step(lambda, damping.exponent));
                    if (!Arrays.stream(trial).allMatch(Double::isFinite)) {
                        break;
                    }
                    trial = problem.project(trial);
                    there = problem.withLatestJacobian(trial);
                    double trialCost = there == null ? problem.cost(trial) : there.cost();
                    evaluations++;
                    tried |= Double.isFinite(trialCost);
                    if (trialCost < cost) {
                        taken = true;
                        x = trial;
                        cost = trialCost;
                    }
                    if (!(trialCost < before - tolerance)) {
                        break;
                    }
                }
                lambda = taken
                        ? lambda / damping.decrease
                        : Math.max(lambda * damping.increase, damping.leastAfterRefusal);
            }
            boolean stalled = iteration > minIterations && !(equations.cost() - cost > tolerance);
            if (stalled || iteration == maxIterations) {
                return new Optimum(x, cost, stalled && tried, iteration, evaluations, equations);
            }
        }
    }

    private static double[] moved(double[] x, double[] step) {
        Arrays.setAll(step, i -> x[i] + step[i]);
        return step;
    }
}
