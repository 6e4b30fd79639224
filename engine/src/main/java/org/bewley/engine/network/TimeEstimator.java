package org.bewley.engine.network;

import java.util.ArrayList;
import java.util.List;
import org.bewley.engine.signal.Vectors;

/**
 * What measured times say of other times with the same causes. It is generalised least squares, one measurement at a time: each adds a
 * row to the Cholesky factor of their covariance.
 */
final class TimeEstimator {
    /** A normal distribution of a time. */
    record Expected(double us, double variance) {
        double sigmaUs() {
            return Math.sqrt(variance);
        }

        /** The logarithm of the density, per microsecond, of a measurement with an error of its own. */
        double logDensity(double measuredUs, double sigmaUs) {
            double total = variance + sigmaUs * sigmaUs;
            return -0.5 * (Math.pow(measuredUs - us, 2) / total + Math.log(2 * Math.PI * total));
        }
    }

    /** @param surprise the measurement less what the earlier ones predicted, in standard deviations */
    private record Row(Doubtful time, double[] factor, double diagonal, double surprise) {}

    private final List<Row> rows = new ArrayList<>();

    Expected expect(Doubtful time) {
        return expect(time, factor(time));
    }

    void measure(Doubtful time, double measuredUs, double sigmaUs) {
        double[] factor = factor(time);
        Expected expected = expect(time, factor);
        double diagonal = Math.sqrt(expected.variance + sigmaUs * sigmaUs);
        rows.add(new Row(time, factor, diagonal, (measuredUs - expected.us) / diagonal));
    }

    private Expected expect(Doubtful time, double[] factor) {
        double us = time.us();
        for (int i = 0; i < factor.length; i++) {
            us += factor[i] * rows.get(i).surprise;
        }
        return new Expected(us, Math.max(0, time.covariance(time) - Vectors.dot(factor, factor)));
    }

    private double[] factor(Doubtful time) {
        double[] factor = new double[rows.size()];
        for (int i = 0; i < factor.length; i++) {
            Row row = rows.get(i);
            factor[i] = (time.covariance(row.time) - Vectors.dot(row.factor, factor, i)) / row.diagonal;
        }
        return factor;
    }
}
