package org.bewley.engine.methods.impedance;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.bewley.engine.signal.LeastSquares;

/**
 * The distance that best meets some equations, with the {@link Deviations} and two further unknowns.
 *
 * @param km from the first terminal. It may lie off the line
 * @param misfit the sum of the squared residuals and deviations, each in standard deviations
 */
record DistanceFit(double km, double sigmaKm, double misfit, LineModel line, double[] unknowns) {
    private static final int UNKNOWNS = 2;
    private static final int FIRST_DEVIATION = 1 + UNKNOWNS;
    private static final LeastSquares SOLVER = new LeastSquares(LeastSquares.Damping.PROPORTIONAL, 20, 1e-5);

    /** Of the forward differences: a millimetre, or a millionth of a standard deviation. */
    private static final double STEP = 1e-6;

    /** Chosen: a loop's impedance per kilometre differs by this share between stretches, with their towers and phase positions. */
    private static final double UNEVENNESS = 0.025;

    private static final double STRETCH_KM = 20;

    interface Equations {
        /** Each in its standard deviations. The unknowns are expected to be 0, give or take 1. */
        double[] residuals(LineModel line, double km, double[] unknowns);
    }

    static DistanceFit of(LineModel line, double startKm, Equations equations) {
        double[] start = new double[FIRST_DEVIATION + Deviations.COUNT];
        start[0] = startKm;
        LeastSquares.Optimum best = SOLVER.minimise(
                LeastSquares.Problem.ofResiduals(
                        x -> DoubleStream.concat(
                                        Arrays.stream(equations.residuals(deviating(line, x), x[0], unknowns(x))),
                                        Arrays.stream(x, 1, x.length))
                                .toArray(),
                        STEP),
                start);
        double[] x = best.x();
        return new DistanceFit(
                x[0],
                Math.hypot(sigmaKm(best), unevennessKm(line, x[0])),
                best.cost(),
                deviating(line, x),
                unknowns(x));
    }

    DistanceFit withSigmaKm(double other) {
        return new DistanceFit(km, other, misfit, line, unknowns);
    }

    /** The stretches' errors add up at random, and to nothing over the whole line. */
    private static double unevennessKm(LineModel line, double km) {
        double lengthKm = line.lengthKm();
        return UNEVENNESS * Math.sqrt(Math.min(STRETCH_KM, lengthKm) * Math.max(0, km * (1 - km / lengthKm)));
    }

    private static double sigmaKm(LeastSquares.Optimum best) {
        try {
            return Math.sqrt(best.covariance()[0][0]);
        } catch (ArithmeticException undetermined) {
            return Double.POSITIVE_INFINITY;
        }
    }

    private static double[] unknowns(double[] x) {
        return Arrays.copyOfRange(x, 1, FIRST_DEVIATION);
    }

    private static LineModel deviating(LineModel line, double[] x) {
        return line.with(new Deviations(Arrays.copyOfRange(x, FIRST_DEVIATION, x.length)));
    }
}
