package org.bewley.engine.methods.waveformfit;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.bewley.engine.signal.LeastSquares;
import org.bewley.engine.signal.NormalEquations;
import org.bewley.engine.signal.Vectors;
import org.bewley.model.grid.End;
import org.bewley.model.grid.Line;
import org.hipparchus.linear.MatrixUtils;

/**
 * Levenberg and Marquardt's descent with priors, in which the weights follow the residual from step to step. Unknowns are measured in
 * their priors' standard deviations.
 */
final class Descent {
    /** The step of a numerical derivative. Ten times less, and rounding passes for information; much more, and curvature does. */
    static final double NUDGE = 1e-5;

    /** A step that gains less than this, in squared standard deviations, has converged. */
    private static final double SETTLED = 0.5;

    /** Keeps a place on the line just inside its ends. */
    private static final double INSIDE_KM = 0.005;

    private final List<Unknown.Slot> free;
    private final Misfit firstLook;

    Descent(Misfit firstLook, List<Unknown.Slot> free) {
        this.firstLook = firstLook;
        this.free = free;
    }

    /** Descends for at most so many steps, of which the first {@code plainSteps} keep the weights of the first look. */
    Fit from(Guess start, int plainSteps, int steps) {
        Offsets problem = new Offsets(start, plainSteps);
        LeastSquares.Optimum optimum = new LeastSquares(LeastSquares.Damping.SQUARE_ROOT, plainSteps, steps, SETTLED)
                .minimise(problem, new double[free.size()]);
        Guess guess = moved(start, optimum.x());
        double deviance = problem.misfit.reweighted(guess).deviance(guess)
                + priorCost(guess)
                + guess.cause().complexity();
        return new Fit(guess, deviance, free, MatrixUtils.createRealMatrix(optimum.covariance()));
    }

    /** The problem in terms of the unknowns' offsets from a start. */
    private final class Offsets implements LeastSquares.Problem {
        private final Guess start;
        private int plainSteps;
        private Misfit misfit = firstLook;

        Offsets(Guess start, int plainSteps) {
            this.start = start;
            this.plainSteps = plainSteps;
        }

        @Override
        public double cost(double[] x) {
            Guess guess = moved(start, x);
            return misfit.cost(guess) + priorCost(guess);
        }

        @Override
        public NormalEquations linearise(double[] x) {
            Guess guess = moved(start, x);
            misfit = plainSteps-- > 0 ? misfit : misfit.reweighted(guess);
            return equations(misfit, guess);
        }

        @Override
        public double[] project(double[] x) {
            Guess guess = moved(start, x);
            return free.stream()
                    .mapToDouble(slot -> (guess.get(slot) - start.get(slot)) / slot.unknown().sigma)
                    .toArray();
        }
    }

    private NormalEquations equations(Misfit misfit, Guess guess) {
        int n = free.size();
        double[][] curvature = new double[n][n];
        double[] slope = new double[n];
        double cost = priorCost(guess);
        for (int i = 0; i < n; i++) {
            curvature[i][i] = free.get(i).unknown().flat() ? 1e-8 : 1;
            slope[i] = -deviation(guess, free.get(i));
        }
        List<View> views = misfit.views();
        List<double[]> residuals = IntStream.range(0, views.size())
                .mapToObj(view -> misfit.residuals(view, guess))
                .toList();
        List<Map<Integer, double[]>> columns = views.stream()
                .<Map<Integer, double[]>>map(view -> new TreeMap<>())
                .toList();
        cost += residuals.stream().mapToDouble(Misfit::energy).sum();
        // Unknown by unknown, so that the second view finds the nudged network remembered.
        for (int i = 0; i < n; i++) {
            Unknown.Slot slot = free.get(i);
            Guess nudged = guess.with(slot, guess.get(slot) + NUDGE * slot.unknown().sigma);
            for (int view = 0; view < views.size(); view++) {
                if (slot.end() == views.get(view).trace().end() || !Unknowns.OF_A_RECORDER.contains(slot.unknown())) {
                    double[] column = derivative(residuals.get(view), misfit.residuals(view, nudged));
                    columns.get(view).put(i, column);
                    slope[i] += Vectors.dot(column, residuals.get(view));
                    for (Map.Entry<Integer, double[]> other : columns.get(view).entrySet()) {
                        int j = other.getKey();
                        curvature[i][j] += Vectors.dot(column, other.getValue());
                    }
                }
            }
        }
        return new NormalEquations(curvature, slope, cost);
    }

    /** Of the model, in place of the nudged residuals. */
    private static double[] derivative(double[] residuals, double[] nudged) {
        for (int k = 0; k < nudged.length; k++) {
            nudged[k] = (residuals[k] - nudged[k]) / NUDGE;
        }
        return nudged;
    }

    private Guess moved(Guess from, double[] step) {
        Guess guess = from;
        for (int i = 0; i < step.length; i++) {
            Unknown.Slot slot = free.get(i);
            guess = guess.with(slot, slot.unknown().plausible(from.get(slot) + step[i] * slot.unknown().sigma));
        }
        Line line = firstLook.line();
        End beyond = guess.cause().beyond();
        return guess.at(
                beyond != null
                        ? line.measuredFrom(beyond, 0)
                        : Math.max(INSIDE_KM, Math.min(line.lengthKm() - INSIDE_KM, guess.distanceKm())));
    }

    private double priorCost(Guess guess) {
        return free.stream()
                .mapToDouble(slot -> Math.pow(deviation(guess, slot), 2))
                .sum();
    }

    private static double deviation(Guess guess, Unknown.Slot slot) {
        Unknown unknown = slot.unknown();
        return unknown.flat() ? 0 : (guess.get(slot) - unknown.mean) / unknown.sigma;
    }
}
