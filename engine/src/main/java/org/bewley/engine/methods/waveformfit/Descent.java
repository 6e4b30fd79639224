package org.bewley.engine.methods.waveformfit;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import org.bewley.engine.signal.LeastSquares;
import org.bewley.engine.signal.NormalEquations;

/** Fits some of the parameters by reweighted least squares. The solver sees each in units of its prior's scale. */
final class Descent implements LeastSquares.Problem {
    /** Derivatives are forward differences over this many scales. */
    static final double NUDGE = 1e-3;

    /** An iteration that gains less cost than this, and a share of what is left, is the last. */
    private static final double SETTLED = 0.3;

    private static final double SETTLED_SHARE = 5e-4;

    private final Misfit misfit;
    private final Parameters start;
    private final List<Parameter.Slot> free;
    private final List<JacobianBlock> blocks;

    /** The lower triangle of the latest J'J, without the priors. */
    private final double[][] curvature;

    private Descent(Misfit misfit, Parameters start, List<Parameter.Slot> free) {
        this.misfit = misfit;
        this.start = start;
        this.free = free;
        blocks = misfit.targets().stream()
                .map(target -> new JacobianBlock(target, free))
                .toList();
        curvature = new double[free.size()][free.size()];
    }

    /** Descends for at most so many iterations, with those of the parameters free that can change the misfit. */
    static Fit from(Parameters start, Misfit misfit, Predicate<Parameter> wanted, int iterations) {
        List<Parameter.Slot> free = FreeParameters.of(misfit, start.cause(), wanted);
        Descent problem = new Descent(misfit, start, free);
        double[] x = free.stream()
                .mapToDouble(slot -> start.get(slot) / misfit.priors().of(slot).sigma())
                .toArray();
        double tolerance = iterations > 20 ? 0.05 : SETTLED + SETTLED_SHARE * misfit.cost(start);
        LeastSquares.Optimum optimum =
                new LeastSquares(LeastSquares.Damping.WITHIN_PRIORS, iterations, tolerance).minimise(problem, x);
        Parameters best = problem.parameters(optimum.x());
        return new Fit(misfit, best, optimum.cost(), free, problem.precision(best));
    }

    @Override
    public double cost(double[] x) {
        return misfit.cost(parameters(x));
    }

    @Override
    public double[] project(double[] x) {
        Arrays.setAll(x, i -> prior(i).bounded(x[i] * prior(i).sigma()) / prior(i).sigma());
        return x;
    }

    @Override
    public NormalEquations linearise(double[] x) {
        Parameters p = parameters(x);
        double cost = weigh(p, JacobianBlock::selectRows);
        misfit.resolution().forEach(x.length, (predictor, i) -> {
            Parameters nudged = p.with(free.get(i), p.get(free.get(i)) + NUDGE * prior(i).sigma());
            for (JacobianBlock block : blocks) {
                block.writeColumn(i, predictor, nudged);
            }
        });
        misfit.resolution().forEach(x.length, (predictor, i) -> {
            for (int j = 0; j <= i; j++) {
                curvature[i][j] = 0;
                for (JacobianBlock block : blocks) {
                    curvature[i][j] += block.curvature(i, j);
                }
            }
        });
        return withPriors(p, cost);
    }

    @Override
    public NormalEquations withLatestJacobian(double[] x) {
        Parameters p = parameters(x);
        return withPriors(p, weigh(p, JacobianBlock::keepRows));
    }

    /** Gives each block its predicted coefficients and their weights, and returns the cost. */
    private double weigh(Parameters p, BiConsumer<JacobianBlock, double[]> take) {
        double cost = misfit.priors().cost(p);
        for (int t = 0; t < blocks.size(); t++) {
            double[] predicted = misfit.resolution()
                    .predictor()
                    .coefficients(p, misfit.targets().get(t));
            cost += misfit.writeWeights(t, predicted, blocks.get(t).weights());
            take.accept(blocks.get(t), predicted);
        }
        return cost;
    }

    /** Adds the priors, and fixes each parameter that presses against a bound, so that the others' step allows for that. */
    private NormalEquations withPriors(Parameters p, double cost) {
        double[] descent = new double[free.size()];
        double[][] total = new double[free.size()][];
        for (int i = 0; i < total.length; i++) {
            Prior prior = prior(i);
            double value = p.get(free.get(i));
            for (JacobianBlock block : blocks) {
                descent[i] += block.descent(i);
            }
            total[i] = Arrays.copyOf(curvature[i], i + 1);
            total[i][i] += prior.weight(value) + Fit.LEAST_PRECISION;
            descent[i] -= prior.weight(value) * (value - prior.mean()) / prior.sigma();
            if (prior.bounded(value + Math.signum(descent[i]) * NUDGE * prior.sigma())
                    == (descent[i] < 0 ? prior.low() : prior.high())) {
                total[i][i] *= 1e9;
            }
        }
        return new NormalEquations(total, descent, cost);
    }

    private double[][] precision(Parameters p) {
        for (int i = 0; i < curvature.length; i++) {
            Prior prior = prior(i);
            curvature[i][i] += Fit.LEAST_PRECISION
                    + Math.min(prior.weight(p.get(free.get(i))), Math.pow(prior.sigma() / prior.spread(), 2));
        }
        return curvature;
    }

    private Parameters parameters(double[] x) {
        return start.with(free, i -> x[i] * prior(i).sigma());
    }

    private Prior prior(int i) {
        return misfit.priors().of(free.get(i));
    }
}
