package org.bewley.engine.methods.waveformfit;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.bewley.model.grid.End;
import org.bewley.model.grid.Line;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;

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
        Guess guess = start;
        Misfit misfit = firstLook;
        double damping = 0.1;
        Normal normal = null;
        for (int step = 0; step < steps; step++) {
            misfit = step < plainSteps ? misfit : misfit.reweighted(guess);
            normal = linearise(misfit, guess);
            double gain = 0;
            for (int attempt = 0; attempt < 6 && !(gain > 0); attempt++) {
                Guess next = moved(guess, normal.step(damping));
                gain = normal.cost() - misfit.cost(next) - priorCost(next);
                damping = gain > 0 ? damping / 10 : Math.max(damping * 10, 0.1);
                guess = gain > 0 ? next : guess;
            }
            if (step >= plainSteps && !(gain > SETTLED)) {
                break;
            }
        }
        misfit = misfit.reweighted(guess);
        RealMatrix covariance = Objects.requireNonNull(normal).solver(0).getInverse();
        return new Fit(
                guess, misfit.deviance(guess) + priorCost(guess) + guess.cause().complexity(), free, covariance);
    }

    /** The normal equations at a guess. */
    private record Normal(double[][] curvature, double[] slope, double cost) {
        double[] step(double damping) {
            return solver(damping).solve(MatrixUtils.createRealVector(slope)).toArray();
        }

        DecompositionSolver solver(double damping) {
            RealMatrix matrix = MatrixUtils.createRealMatrix(curvature);
            for (int i = 0; i < slope.length; i++) {
                matrix.setEntry(i, i, curvature[i][i] * (1 + 1e-12) + damping * Math.sqrt(curvature[i][i]));
            }
            return new CholeskyDecomposition(matrix).getSolver();
        }
    }

    private Normal linearise(Misfit misfit, Guess guess) {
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
                    slope[i] += Misfit.dot(column, residuals.get(view));
                    for (Map.Entry<Integer, double[]> other : columns.get(view).entrySet()) {
                        int j = other.getKey();
                        curvature[i][j] += Misfit.dot(column, other.getValue());
                        curvature[j][i] = curvature[i][j];
                    }
                }
            }
        }
        return new Normal(curvature, slope, cost);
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
