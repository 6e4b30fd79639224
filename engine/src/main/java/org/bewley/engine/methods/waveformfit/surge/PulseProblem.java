package org.bewley.engine.methods.waveformfit.surge;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.bewley.engine.methods.waveformfit.surge.PulseParameter.Scope;
import org.bewley.engine.signal.LeastSquares;
import org.bewley.engine.signal.NormalEquations;
import org.bewley.engine.signal.Vectors;
import org.bewley.model.grid.End;

/** The least-squares problem of an event: the ends' windows and the parameters' priors. */
final class PulseProblem implements LeastSquares.Problem {
    /** Of the forward differences, in a prior's standard deviations. */
    private static final double STEP = 1e-5;

    /** No parameter leaves its prior by more standard deviations than this. */
    private static final double BOUND = 4;

    /** Far below one standard deviation of anything. */
    private static final double TOLERANCE = 0.3;

    /** The weights take this many iterations to settle. */
    private static final int MIN_ITERATIONS = 6;

    private final List<EndMisfit> ends;
    private final double[] centre = new double[PulseParameter.SLOTS];

    /** By end: the slots that change its record, and their columns of the Jacobian. */
    private final int[][] slots;

    private final double[][][] columns;

    PulseProblem(List<EndMisfit> ends, double[] start) {
        this.ends = ends;
        for (PulseParameter parameter : PulseParameter.values()) {
            for (End end : End.values()) {
                centre[parameter.slot(end)] = parameter.isSearched() ? start[parameter.slot(end)] : 0;
            }
        }
        slots = ends.stream().map(PulseProblem::slots).toArray(int[][]::new);
        columns = new double[ends.size()][][];
        Arrays.setAll(columns, e -> new double[slots[e].length][ends.get(e).rows()]);
    }

    Posterior solve(double[] start, int iterations) {
        LeastSquares.Optimum optimum = new LeastSquares(
                        LeastSquares.Damping.WITHIN_PRIORS, MIN_ITERATIONS, iterations, TOLERANCE)
                .minimise(this, start);
        return new Posterior(optimum.x(), optimum.covariance());
    }

    @Override
    public double cost(double[] x) {
        double cost = 0;
        for (EndMisfit end : ends) {
            double[] residuals = end.residuals(x);
            cost += Vectors.dot(residuals, residuals);
        }
        for (int i = 0; i < x.length; i++) {
            cost += (x[i] - centre[i]) * (x[i] - centre[i]);
        }
        return cost;
    }

    @Override
    public double[] project(double[] x) {
        Arrays.setAll(x, i -> Math.max(centre[i] - BOUND, Math.min(centre[i] + BOUND, x[i])));
        for (End end : End.values()) {
            PulseParameter.LEG_US.set(x, end, Math.max(0, PulseParameter.LEG_US.of(x, end)));
        }
        return x;
    }

    @Override
    public NormalEquations linearise(double[] x) {
        double[][] curvature = new double[x.length][x.length];
        double[] descent = new double[x.length];
        for (int i = 0; i < x.length; i++) {
            curvature[i][i] = 1;
            descent[i] = centre[i] - x[i];
        }
        for (int e = 0; e < ends.size(); e++) {
            ends.get(e).reweigh(x);
            NormalEquations own = lineariseEnd(e, x);
            for (int i = 0; i < slots[e].length; i++) {
                descent[slots[e][i]] += own.descent()[i];
                for (int j = 0; j <= i; j++) {
                    curvature[slots[e][i]][slots[e][j]] += own.curvature()[i][j];
                }
            }
        }
        return new NormalEquations(curvature, descent, cost(x));
    }

    private NormalEquations lineariseEnd(int e, double[] x) {
        double[] residuals = ends.get(e).residuals(x).clone();
        double[] moved = x.clone();
        for (int i = 0; i < slots[e].length; i++) {
            moved[slots[e][i]] += STEP;
            double[] changed = ends.get(e).residuals(moved);
            moved[slots[e][i]] = x[slots[e][i]];
            double[] column = columns[e][i];
            for (int k = 0; k < column.length; k++) {
                column[k] = (residuals[k] - changed[k]) / STEP;
            }
        }
        return NormalEquations.of(columns[e], residuals);
    }

    private static int[] slots(EndMisfit misfit) {
        End end = misfit.trace.end();
        boolean echoes = PulseModel.Path.ECHOES.stream().anyMatch(misfit::covers);
        List<Integer> slots = new ArrayList<>();
        for (PulseParameter parameter : PulseParameter.values()) {
            if (parameter.scope != Scope.UNSEEN) {
                slots.add(parameter.slot(end));
            }
            if (parameter.scope == Scope.END && echoes) {
                slots.add(parameter.slot(end.other()));
            }
        }
        return slots.stream().mapToInt(Integer::intValue).sorted().toArray();
    }
}
