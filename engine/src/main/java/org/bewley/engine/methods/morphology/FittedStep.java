package org.bewley.engine.methods.morphology;

import java.util.Optional;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.QRDecomposition;
import org.hipparchus.linear.RealVector;

/**
 * A front timed between samples, by fitting a straight line that takes a rounded step and leaves it at a new slope. The
 * change of slope absorbs the decay through the reactor, which is faster after every echo and would bias a peak's time.
 *
 * @param sample the middle of the step
 * @param sigmaSamples the standard deviation of {@code sample}, from the noise and the misfit
 * @param riseSamples how long the step lasts
 * @param height of the step, in the signal's unit
 */
record FittedStep(double sample, double sigmaSamples, double riseSamples, double height) {
    /** The fit reads this many grains on either side of the front. Tuned on the simulated cases. */
    static final int REACH_GRAINS = 4;

    /** A recorder's anti-alias filter spreads a step over about two and a half samples. Tuned on the simulated cases. */
    private static final double USUAL_RISE_GRAINS = 2.5;

    /** How far, as a logarithm, the rise time is expected to stray from the usual one. Tuned on the simulated cases. */
    private static final double RISE_SPREAD = 0.3;

    /** The rounded step matches a real front to about this share of its height. Tuned on the simulated cases. */
    private static final double SHAPE_ERROR = 0.02;

    /** Gauss-Newton settles in about five rounds. Tuned on the simulated cases. */
    private static final int ROUNDS = 10;

    // The unknowns. Time is last, so that the last diagonal entry of R gives its variance.
    private static final int LEVEL = 0;
    private static final int SLOPE = 1;
    private static final int HEIGHT = 2;
    private static final int BEND = 3;
    private static final int LOG_RISE = 4;
    private static final int TIME = 5;
    private static final int UNKNOWNS = 6;

    /** The front within about a grain of {@code near}; empty where the signal ends too soon. */
    static Optional<FittedStep> fit(double[] signal, double noise, double near, int grain) {
        int centre = (int) Math.round(near);
        int reach = REACH_GRAINS * grain;
        if (centre < reach || centre + reach >= signal.length) {
            return Optional.empty();
        }
        double jump = signal[centre + grain] - signal[centre - grain];
        double error = Math.hypot(noise, SHAPE_ERROR * jump);
        int count = 2 * reach + 1;
        double[][] jacobian = new double[count + 2][UNKNOWNS];
        double[] misfit = new double[count + 2];
        double[] expected = {signal[centre - grain] / error, 0, jump / error, 0, 0, (near - centre) / grain};
        double[] p = expected.clone();
        double sigmaGrains = 1;
        for (int round = 0; round < ROUNDS; round++) {
            for (int i = 0; i < count; i++) {
                misfit[i] = signal[centre - reach + i] / error - model(p, (i - reach) / (double) grain, jacobian[i]);
            }
            // Two weak priors keep a faint front's fit from wandering.
            jacobian[count][LOG_RISE] = 1 / RISE_SPREAD;
            misfit[count] = -p[LOG_RISE] / RISE_SPREAD;
            jacobian[count + 1][TIME] = 1;
            misfit[count + 1] = expected[TIME] - p[TIME];
            QRDecomposition qr = new QRDecomposition(new Array2DRowRealMatrix(jacobian, false), 1e-9);
            if (!qr.getSolver().isNonSingular()) {
                return Optional.empty();
            }
            RealVector residual = new ArrayRealVector(misfit, false);
            RealVector step = qr.getSolver().solve(residual);
            double stride = Math.max(Math.abs(step.getEntry(TIME)), 2 * Math.abs(step.getEntry(LOG_RISE)));
            for (int k = 0; k < UNKNOWNS; k++) {
                p[k] += step.getEntry(k) / Math.max(1, 2 * stride);
            }
            double excess = residual.getNorm() / Math.sqrt(misfit.length - UNKNOWNS);
            sigmaGrains = Math.max(1, excess) / Math.abs(qr.getR().getEntry(TIME, TIME));
            if (round > 0 && stride < 1e-3) {
                break;
            }
        }
        return Optional.of(
                new FittedStep(centre + p[TIME] * grain, sigmaGrains * grain, rise(p) * grain, p[HEIGHT] * error));
    }

    private static double rise(double[] p) {
        return USUAL_RISE_GRAINS * Math.exp(p[LOG_RISE]);
    }

    /** The model at {@code t} grains from the window's centre; writes its derivatives into {@code gradient}. */
    private static double model(double[] p, double t, double[] gradient) {
        double rise = rise(p);
        double since = t - p[TIME];
        double x = Math.max(0, Math.min(1, since / rise + 0.5));
        double pulse = 6 * x * (1 - x) / rise;
        double step = x * x * (3 - 2 * x);
        double ramp = x < 1 ? rise * x * x * x * (1 - x / 2) : since;
        gradient[LEVEL] = 1;
        gradient[SLOPE] = t;
        gradient[HEIGHT] = step;
        gradient[BEND] = ramp;
        gradient[LOG_RISE] = p[BEND] * (ramp - since * step) - p[HEIGHT] * since * pulse;
        gradient[TIME] = -p[HEIGHT] * pulse - p[BEND] * step;
        return p[LEVEL] + p[SLOPE] * t + p[HEIGHT] * step + p[BEND] * ramp;
    }
}
