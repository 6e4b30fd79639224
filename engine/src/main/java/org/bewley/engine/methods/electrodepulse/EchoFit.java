package org.bewley.engine.methods.electrodepulse;

import static org.bewley.engine.signal.Vectors.dot;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.bewley.engine.methods.electrodepulse.EchoModel.Prediction;
import org.bewley.engine.signal.LeastSquares;
import org.bewley.engine.signal.NormalEquations;
import org.jspecify.annotations.Nullable;

/** A guess held against a trace, at the scale that suits it best. */
final class EchoFit {
    /** An iteration that gains less than two variances is the last. Tuned on the simulated cases, as is the limit. */
    private static final LeastSquares SOLVER = new LeastSquares(LeastSquares.Damping.PROPORTIONAL, 25, 2);

    /** The smoothing makes about so many neighbouring residuals one. Tuned on the simulated cases. */
    private static final double CORRELATED_STEPS = 3;

    /** The step of the numerical derivatives. */
    private static final double NUDGE = 1e-6;

    /** The model explains a trace when it leaves no more than this share of the echoes, beyond the noise. Tuned on the simulated cases. */
    private static final double LOOSE_MISFIT = 0.15;

    /** A fit this close cannot be bettered by starting elsewhere. Tuned on the simulated cases. */
    private static final double CLOSE_MISFIT = 0.04;

    /** The lead, in variances, by which one fit rules out another. Tuned on the simulated cases. */
    private static final double DECISIVE = 25;

    /** The share of the earth's delay that the model may put in the wrong part of the line. Tuned on the simulated cases. */
    private static final double LAG_ERROR = 0.12;

    /** A loose fit may have settled on a neighbouring echo: its error, as a share of the line, for each unit of misfit. Tuned on the simulated cases. */
    private static final double MISFIT_ERROR = 0.1;

    /** Covers the error of the noise's estimate. Tuned on the simulated cases. */
    private static final double NOISE_MARGIN = 1.5;

    private final EchoModel echoes;
    private final Prediction prediction;
    private final double[] residuals;
    private final double squares;
    private double shareSigma = EchoParameter.SHARE.sigma;

    private EchoFit(EchoModel echoes, EchoParameters guess, @Nullable Prediction similar) {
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

    static EchoFit of(EchoModel echoes, EchoParameters guess) {
        return new EchoFit(echoes, guess, null);
    }

    EchoFit orBetter(EchoFit other) {
        return other.squares < squares ? other : this;
    }

    EchoFit with(EchoParameter unknown, double value) {
        return new EchoFit(echoes, guess().with(unknown, value), prediction);
    }

    EchoModel echoes() {
        return echoes;
    }

    EchoParameters guess() {
        return prediction.guess();
    }

    /** The sum of the squared residuals. */
    double squares() {
        return squares;
    }

    /** The fault's place, which has an error only once it has been {@link #refined}. */
    LineShare place() {
        return new LineShare(guess().get(EchoParameter.SHARE), shareSigma);
    }

    /** What is left unexplained beyond the noise, as a share of all that follows the first front. */
    double misfit() {
        SmoothedSlope trace = echoes.trace();
        double[] later = Arrays.copyOfRange(trace.slope(), SmoothedSlope.LEAD_STEPS + 3, residuals.length);
        return Math.sqrt(unexplained() / Math.max(noiseSquares(), dot(later, later)));
    }

    /** Whether this fit leaves less than half of what another does beyond the noise, and by more than chance. */
    boolean beats(EchoFit other) {
        return other.unexplained() > 2 * unexplained() && leadOver(other) > DECISIVE;
    }

    /** Whether the trace leaves room for another fit beside this one. */
    boolean admits(EchoFit other) {
        return leadOver(other) < DECISIVE;
    }

    boolean explains() {
        return misfit() < LOOSE_MISFIT;
    }

    boolean close() {
        return misfit() < CLOSE_MISFIT;
    }

    /** By how many of this fit's variances another is worse. */
    private double leadOver(EchoFit other) {
        return (other.squares - squares) / variance();
    }

    /** The nearest best fit, by Levenberg and Marquardt's method, with each unknown held to its usual value by its deviation. */
    EchoFit refined(Set<EchoParameter> unknowns) {
        if (!Double.isFinite(squares)) {
            return this;
        }
        Refinement problem = new Refinement(this, List.copyOf(unknowns));
        LeastSquares.Optimum optimum = SOLVER.minimise(
                problem, unknowns.stream().mapToDouble(guess()::get).toArray());
        EchoFit fit = problem.at(optimum.x());
        fit.shareSigma = Math.hypot(problem.shareSigma(optimum), fit.modelError());
        return fit;
    }

    private double modelError() {
        double share = guess().get(EchoParameter.SHARE);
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

    /** The least-squares problem over some of the unknowns. Its variance is that of the fit at which it was last made linear. */
    private static final class Refinement implements LeastSquares.Problem {
        private final List<EchoParameter> free;
        private final double[][] columns;
        private EchoFit base;
        private EchoFit latest;

        Refinement(EchoFit start, List<EchoParameter> free) {
            this.free = free;
            columns = new double[free.size()][];
            base = start;
            latest = start;
        }

        /** The solver returns to the point that it tried last, so that fit is kept. */
        EchoFit at(double[] x) {
            EchoParameters guess = base.guess();
            for (int j = 0; j < x.length; j++) {
                guess = guess.with(free.get(j), x[j]);
            }
            if (!guess.matches(latest.guess())) {
                latest = new EchoFit(base.echoes, guess, base.prediction);
            }
            return latest;
        }

        @Override
        public double[] project(double[] x) {
            Arrays.setAll(x, j -> Math.max(free.get(j).least, Math.min(free.get(j).most, x[j])));
            return x;
        }

        @Override
        public double cost(double[] x) {
            double cost = at(x).squares / base.variance();
            for (int j = 0; j < x.length; j++) {
                cost += Math.pow((x[j] - free.get(j).usual) / free.get(j).sigma, 2);
            }
            return cost;
        }

        @Override
        public NormalEquations linearise(double[] x) {
            base = at(x);
            double variance = base.variance();
            double[][] curvature = new double[x.length][x.length];
            double[] descent = new double[x.length];
            for (int j = 0; j < x.length; j++) {
                EchoParameter unknown = free.get(j);
                double precision = 1 / (unknown.sigma * unknown.sigma);
                columns[j] = derivative(unknown, x[j] + NUDGE > unknown.most ? -NUDGE : NUDGE);
                descent[j] = dot(columns[j], base.residuals) / variance - (x[j] - unknown.usual) * precision;
                if (x[j] == (descent[j] < 0 ? unknown.least : unknown.most) && unknown != EchoParameter.SHARE) {
                    // It is held at its bound, so the others must move without it.
                    Arrays.fill(columns[j], 0);
                    descent[j] = 0;
                }
                for (int k = 0; k <= j; k++) {
                    curvature[j][k] = dot(columns[j], columns[k]) / variance;
                }
                curvature[j][j] += precision;
            }
            return new NormalEquations(curvature, descent, cost(x));
        }

        @Override
        public boolean isSettled(NormalEquations equations) {
            return equations.predictedGain() <= SOLVER.tolerance();
        }

        /** The larger of the error that even noise would give, and the one from the residuals where they lie (White's estimator). */
        double shareSigma(LeastSquares.Optimum optimum) {
            int at = free.indexOf(EchoParameter.SHARE);
            if (at < 0) {
                return EchoParameter.SHARE.sigma;
            }
            double[] covariances = optimum.covariance()[at];
            double local = 0;
            for (int i = 0; i < base.residuals.length; i++) {
                double influence = 0;
                for (int j = 0; j < columns.length; j++) {
                    influence += covariances[j] * columns[j][i];
                }
                local += CORRELATED_STEPS * Math.pow(influence * base.residuals[i] / base.variance(), 2);
            }
            return Math.sqrt(Math.max(covariances[at], local));
        }

        private double[] derivative(EchoParameter unknown, double nudge) {
            double[] column = base.with(unknown, base.guess().get(unknown) + nudge).residuals;
            for (int i = 0; i < column.length; i++) {
                column[i] = (base.residuals[i] - column[i]) / nudge;
            }
            return column;
        }
    }
}
