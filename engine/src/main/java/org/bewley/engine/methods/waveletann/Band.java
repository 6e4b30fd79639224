package org.bewley.engine.methods.waveletann;

/**
 * The network for one stretch of the line. Its output runs from -1 at the stretch's start to 1 at its end.
 *
 * @param cloud the features of the faults that it learnt from
 * @param halfWidthKm of the 95% interval
 */
record Band(double fromKm, double toKm, FeatureGaussian cloud, Perceptron network, double halfWidthKm) {
    /** Above zero, because only one band holds each end of the line. Tuned on the simulated training sets. */
    private static final double EDGE_WEIGHT = 0.01;

    Band {
        if (!(fromKm < toKm && halfWidthKm > 0) || network.inputs() != cloud.mean().length) {
            throw new IllegalArgumentException("the band from " + fromKm + " to " + toKm + " km is malformed");
        }
    }

    double distanceKm(double[] features) {
        return middleKm() + (toKm - fromKm) / 2 * network.output(cloud.standardised(features));
    }

    double within(double km) {
        return Math.max(fromKm, Math.min(toKm, km));
    }

    /** A network is surest in the middle of its stretch. */
    double weightAt(double km) {
        return EDGE_WEIGHT + 1 - Math.abs(km - middleKm()) / (toKm - middleKm());
    }

    private double middleKm() {
        return (fromKm + toKm) / 2;
    }

    boolean holds(double km) {
        return fromKm <= km && km <= toKm;
    }
}
