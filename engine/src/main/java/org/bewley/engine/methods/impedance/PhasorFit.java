package org.bewley.engine.methods.impedance;

import java.util.Arrays;
import org.bewley.engine.signal.NormalEquations;
import org.bewley.engine.signal.PowerCycle;
import org.bewley.engine.signal.Vectors;
import org.hipparchus.complex.Complex;

/**
 * Fits a sinusoid and a decaying offset to a stretch of samples, by least squares. The weights taper towards both ends,
 * which keeps harmonics and the line's ringing out of the phasor.
 */
final class PhasorFit {
    /** The offset decays in X/R radians, and X/R is about 10. Powers of time beside it take up any other rate. */
    private static final double DECAY_RADIANS = 10;

    private final int from;
    private final int quarterCycle;
    private final double[] taper;
    private final double[][] shapes;

    /**
     * A phasor, and what the fit leaves unexplained.
     *
     * @param residual as a root mean square; infinite where too few samples are known
     */
    record Result(Complex phasor, double residual) {}

    /** @param zero the sample at which a phasor's angle is taken */
    PhasorFit(PowerCycle cycle, int zero, int from, int to, int offsetTerms) {
        this.from = from;
        quarterCycle = (int) Math.max(1, Math.round(cycle.samples() / 4));
        taper = new double[to - from];
        shapes = new double[2 + offsetTerms][to - from];
        double step = cycle.radiansPerSample();
        for (int i = 0; i < taper.length; i++) {
            taper[i] = Math.sqrt(Math.sin(Math.PI * (i + 0.5) / taper.length));
            shapes[0][i] = taper[i] * Math.cos(step * (from + i - zero));
            shapes[1][i] = -taper[i] * Math.sin(step * (from + i - zero));
            double offset = taper[i] * Math.exp(-step * i / DECAY_RADIANS);
            for (int term = 0; term < offsetTerms; term++) {
                shapes[2 + term][i] = offset;
                offset *= (double) i / taper.length - 0.5;
            }
        }
    }

    /** A sample that is not a number is left out. */
    Result of(float[] samples) {
        double[] values = new double[taper.length];
        double[][] columns = Arrays.stream(shapes).map(double[]::clone).toArray(double[][]::new);
        double weight = 0;
        int known = 0;
        for (int i = 0; i < values.length; i++) {
            if (Float.isNaN(samples[from + i])) {
                for (double[] column : columns) {
                    column[i] = 0;
                }
            } else {
                values[i] = taper[i] * samples[from + i];
                weight += taper[i] * taper[i];
                known++;
            }
        }
        if (known <= columns.length || 4 * known < values.length) {
            return new Result(Complex.ZERO, Double.POSITIVE_INFINITY);
        }
        NormalEquations equations = NormalEquations.of(columns, values);
        double[] sizes = Arrays.stream(equations.covariance())
                .mapToDouble(row -> Vectors.dot(row, equations.descent()))
                .toArray();
        for (int k = 0; k < columns.length; k++) {
            for (int i = 0; i < values.length; i++) {
                values[i] -= sizes[k] * columns[k][i];
            }
        }
        return new Result(
                new Complex(sizes[0], sizes[1]),
                Math.sqrt(slowSquares(values) / weight * known / (known - columns.length)));
    }

    /** Fast ringing does not reach the phasor, so the residuals are first averaged over a quarter of a cycle. */
    private double slowSquares(double[] residuals) {
        double squares = 0;
        double sum = 0;
        for (int i = 0; i < residuals.length; i++) {
            sum += residuals[i] - (i < quarterCycle ? 0 : residuals[i - quarterCycle]);
            squares += sum * sum;
        }
        return squares / quarterCycle / quarterCycle;
    }
}
