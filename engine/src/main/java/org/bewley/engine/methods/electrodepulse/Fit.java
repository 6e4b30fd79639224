package org.bewley.engine.methods.electrodepulse;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.bewley.engine.methods.electrodepulse.Echoes.Prediction;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.jspecify.annotations.Nullable;

/** A guess held against a trace, at the scale that suits it best. */
final class Fit {
    private static final int MAX_ROUNDS = 25;
    private static final int MAX_RETRIES = 6;

    /** A round that promises less than so many variances is not worth taking. */
    private static final double SETTLED = 2;

    /** The smoothing makes about so many neighbouring residuals one. */
    private static final double CORRELATED_STEPS = 3;

    /** The step of the numerical derivatives. */
    private static final double NUDGE = 1e-6;

    /** The model explains a trace when it leaves no more than this share of the echoes, beyond the noise. */
    private static final double LOOSE_MISFIT = 0.15;

    /** A fit this close cannot be bettered by starting elsewhere. */
    private static final double CLOSE_MISFIT = 0.04;

    /** The lead, in variances, by which one fit rules out another. */
    private static final double DECISIVE = 25;

    /** The share of the earth's delay that the model may put in the wrong part of the line. */
    private static final double LAG_ERROR = 0.12;

    /** A loose fit may have settled on a neighbouring echo: its error, as a share of the line, for each unit of misfit. */
    private static final double MISFIT_ERROR = 0.1;

    /** Covers the error of the noise's estimate. */
    private static final double NOISE_MARGIN = 1.5;

    private final Echoes echoes;
    private final Prediction prediction;
    private final double[] residuals;
    private final double squares;
    private double shareSigma = Unknown.SHARE.sigma;

    private Fit(Echoes echoes, Guess guess, @Nullable Prediction similar) {
        this.echoes = echoes;
        prediction = echoes.predict(guess, similar);
        double[] model = prediction.slope();
        double[] seen = echoes.trace().slope();
        double scale = dot(model, seen) / dot(model, model);
        residuals = new double[seen.length];
        for (int i = 0; i < seen.length; i++) {
            residuals[i] = seen[i] - scale * model[i];
        }
        double sum = dot(residuals, residuals);
        squares = Double.isNaN(sum) ? Double.POSITIVE_INFINITY : sum;
    }

    static Fit of(Echoes echoes, Guess guess) {
        return new Fit(echoes, guess, null);
    }

    Fit orBetter(Fit other) {
        return other.squares < squares ? other : this;
    }

    Fit with(Unknown unknown, double value) {
        return new Fit(echoes, guess().with(unknown, value), prediction);
    }

    Echoes echoes() {
        return echoes;
    }

    Guess guess() {
        return prediction.guess();
    }

    /** The sum of the squared residuals. */
    double squares() {
        return squares;
    }

    /** The fault's place, which has an error only once it has been {@link #refined}. */
    Place place() {
        return new Place(guess().get(Unknown.SHARE), shareSigma);
    }

    /** What is left unexplained beyond the noise, as a share of all that follows the first front. */
    double misfit() {
        Trace trace = echoes.trace();
        double[] later = Arrays.copyOfRange(trace.slope(), Trace.LEAD_STEPS + 3, residuals.length);
        return Math.sqrt(unexplained() / Math.max(noiseSquares(), dot(later, later)));
    }

    /** Whether this fit leaves less than half of what another does beyond the noise, and by more than chance. */
    boolean beats(Fit other) {
        return other.unexplained() > 2 * unexplained() && leadOver(other) > DECISIVE;
    }

    /** Whether the trace leaves room for another fit beside this one. */
    boolean admits(Fit other) {
        return leadOver(other) < DECISIVE;
    }

    boolean explains() {
        return misfit() < LOOSE_MISFIT;
    }

    boolean close() {
        return misfit() < CLOSE_MISFIT;
    }

    /** By how many of this fit's variances another is worse. */
    private double leadOver(Fit other) {
        return (other.squares - squares) / variance();
    }

    /** The nearest best fit, by Levenberg and Marquardt's method, with each unknown held to its usual value by its deviation. */
    Fit refined(Set<Unknown> unknowns) {
        List<Unknown> free = List.copyOf(unknowns);
        Fit fit = this;
        double damping = 1e-3;
        for (int round = 1; Double.isFinite(fit.squares); round++) {
            Tangent tangent = fit.new Tangent(free);
            double cost = fit.cost(free, tangent.variance);
            Fit next = null;
            if (round < MAX_ROUNDS && tangent.promise() > SETTLED) {
                for (int retry = 0; retry < MAX_RETRIES && next == null; retry++) {
                    Fit tried = tangent.step(damping);
                    next = tried.cost(free, tangent.variance) < cost ? tried : null;
                    damping *= next == null ? 10 : 0.1;
                }
            }
            if (next == null || cost - next.cost(free, tangent.variance) < SETTLED) {
                fit = next == null ? fit : next;
                fit.shareSigma = Math.hypot(tangent.shareSigma(), fit.modelError());
                break;
            }
            fit = next;
        }
        return fit;
    }

    private double modelError() {
        double share = guess().get(Unknown.SHARE);
        double lag = LAG_ERROR * share * (1 - share) * echoes.lag(guess(), 2) / echoes.roundTrip();
        return Math.hypot(lag, MISFIT_ERROR * Math.max(0, misfit() - CLOSE_MISFIT));
    }

    private double noiseSquares() {
        return NOISE_MARGIN * Math.pow(echoes.trace().noise(), 2) * residuals.length;
    }

    private double unexplained() {
        return Math.max(0, squares - noiseSquares());
    }

    private double variance() {
        return CORRELATED_STEPS
                * Math.max(squares / residuals.length, Math.pow(echoes.trace().noise(), 2));
    }

    private double cost(List<Unknown> free, double variance) {
        return squares / variance
                + free.stream()
                        .mapToDouble(unknown -> Math.pow((guess().get(unknown) - unknown.usual) / unknown.sigma, 2))
                        .sum();
    }

    private static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    /** The problem, made linear about this fit. */
    private final class Tangent {
        private final List<Unknown> free;
        private final double variance = variance();
        private final double[][] columns;
        private final double[][] normal;
        private final double[] downhill;

        Tangent(List<Unknown> free) {
            this.free = free;
            int size = free.size();
            columns = new double[size][];
            normal = new double[size][size];
            downhill = new double[size];
            for (int j = 0; j < size; j++) {
                Unknown unknown = free.get(j);
                double value = guess().get(unknown);
                double precision = 1 / (unknown.sigma * unknown.sigma);
                columns[j] = derivative(unknown, value + NUDGE > unknown.most ? -NUDGE : NUDGE);
                downhill[j] = dot(columns[j], residuals) / variance - (value - unknown.usual) * precision;
                if (value == (downhill[j] < 0 ? unknown.least : unknown.most) && unknown != Unknown.SHARE) {
                    // It presses against its bound, so the others must move without it.
                    Arrays.fill(columns[j], 0);
                    downhill[j] = 0;
                }
                for (int k = 0; k <= j; k++) {
                    normal[j][k] = dot(columns[j], columns[k]) / variance;
                    normal[k][j] = normal[j][k];
                }
                normal[j][j] += precision;
            }
        }

        /** How far a full step would lower the cost. */
        double promise() {
            return dot(downhill, solve(downhill, 0));
        }

        Fit step(double damping) {
            double[] step = solve(downhill, damping);
            Guess moved = guess();
            for (int j = 0; j < step.length; j++) {
                moved = moved.with(free.get(j), moved.get(free.get(j)) + step[j]);
            }
            return new Fit(echoes, moved, prediction);
        }

        /** The larger of the error that even noise would give, and the one from the residuals where they lie (White's estimator). */
        double shareSigma() {
            int at = free.indexOf(Unknown.SHARE);
            if (at < 0) {
                return Unknown.SHARE.sigma;
            }
            double[] unit = new double[free.size()];
            unit[at] = 1;
            double[] covariances = solve(unit, 0);
            double local = 0;
            for (int i = 0; i < residuals.length; i++) {
                double influence = 0;
                for (int j = 0; j < columns.length; j++) {
                    influence += covariances[j] * columns[j][i] / variance;
                }
                local += CORRELATED_STEPS * Math.pow(influence * residuals[i], 2);
            }
            return Math.sqrt(Math.max(covariances[at], local));
        }

        private double[] derivative(Unknown unknown, double nudge) {
            double[] column = with(unknown, guess().get(unknown) + nudge).residuals;
            for (int i = 0; i < column.length; i++) {
                column[i] = (residuals[i] - column[i]) / nudge;
            }
            return column;
        }

        private double[] solve(double[] right, double damping) {
            var matrix = MatrixUtils.createRealMatrix(normal);
            for (int j = 0; j < right.length; j++) {
                // The least damping keeps rounding from making the matrix indefinite.
                matrix.multiplyEntry(j, j, 1 + Math.max(damping, 1e-12));
            }
            return new CholeskyDecomposition(matrix, 1, 0)
                    .getSolver()
                    .solve(new ArrayRealVector(right))
                    .toArray();
        }
    }
}
