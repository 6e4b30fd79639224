package org.bewley.engine.methods.waveformfit;

import java.util.List;
import org.bewley.engine.signal.Vectors;

/** One channel's rows of the Jacobian: its coefficients that matter, and a column for each parameter that changes them. */
final class JacobianBlock {
    /** A coefficient whose neighbourhood is predicted below this many standard deviations has no slope worth its time. */
    private static final double FAINT = 0.1;

    private final Resolution.Target target;
    private final boolean[] changedBy;
    private final double[][] columns;
    private final double[] weights;

    /** For each row: its coefficient, the root of its weight and its prediction when it was selected, and its residual. */
    private final int[] index;

    private final double[] root;
    private final double[] predicted;
    private final double[] residual;
    private int count;

    JacobianBlock(Resolution.Target target, List<Parameter.Slot> free) {
        this.target = target;
        changedBy = new boolean[free.size()];
        for (int i = 0; i < changedBy.length; i++) {
            changedBy[i] = target.reads().contains(free.get(i));
        }
        columns = new double[free.size()][0];
        weights = new double[target.measured().length];
        index = new int[weights.length];
        root = new double[weights.length];
        predicted = new double[weights.length];
        residual = new double[weights.length];
    }

    /** Where the weights of all the coefficients are to be written, before either of the next two methods. */
    double[] weights() {
        return weights;
    }

    /** Chooses the rows anew, for a new Jacobian. */
    void selectRows(double[] all) {
        count = 0;
        for (int i = 0; i < all.length; i++) {
            double around = Math.abs(all[Math.max(0, i - 1)])
                    + Math.abs(all[i])
                    + Math.abs(all[Math.min(all.length - 1, i + 1)]);
            if (weights[i] * around * around > FAINT * FAINT) {
                index[count] = i;
                root[count] = Math.sqrt(weights[i]);
                predicted[count++] = all[i];
            }
        }
        keepRows(all);
    }

    /** Takes new residuals and weights for the rows as they are. */
    void keepRows(double[] all) {
        for (int k = 0; k < count; k++) {
            int i = index[k];
            residual[k] = weights[i] / root[k] * (target.measured()[i] - all[i]);
        }
    }

    void writeColumn(int parameter, Predictor predictor, Parameters nudged) {
        if (!changedBy[parameter]) {
            return;
        }
        if (columns[parameter].length < count) {
            columns[parameter] = new double[Math.min(index.length, count + count / 4)];
        }
        double[] all = predictor.coefficients(nudged, target);
        double[] column = columns[parameter];
        for (int k = 0; k < count; k++) {
            column[k] = root[k] * (all[index[k]] - predicted[k]) * (1 / Descent.NUDGE);
        }
    }

    double curvature(int i, int j) {
        return changedBy[i] && changedBy[j] ? Vectors.dot(columns[i], columns[j], count) : 0;
    }

    double descent(int i) {
        return changedBy[i] ? Vectors.dot(columns[i], residual, count) : 0;
    }
}
