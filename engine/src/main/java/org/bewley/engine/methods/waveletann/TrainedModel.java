package org.bewley.engine.methods.waveletann;

import java.util.Comparator;
import java.util.List;

/**
 * Trained networks for one viewpoint.
 *
 * @param samples the length of the window that they read
 * @param bands overlapping stretches of the line, in order from the recording end
 * @param mostRemoteness beyond which an input is unlike the training faults
 */
record TrainedModel(ModelScope viewpoint, Features features, int samples, List<Band> bands, double mostRemoteness) {
    /** Errors grow towards the edge of what the networks know, and the interval grows up to this factor with them. Tuned on the simulated training sets. */
    private static final double MOST_WIDENING = 3;

    /** Twice the log of 19: a band this much more surprising than the likeliest has odds of 5 to 95. */
    private static final double RIVAL_SURPRISE = 5.9;

    /**
     * A model's answer.
     *
     * @param distanceKm from the recording end
     * @param remoteness the squared Mahalanobis distance from the training faults of the likeliest band
     */
    record NetworkOutput(double distanceKm, double halfWidthKm, double remoteness, boolean familiar) {}

    TrainedModel {
        if (samples <= VoltageDrop.LEAD
                || bands.isEmpty()
                || bands.stream().anyMatch(band -> band.network().inputs() != features.size())) {
            throw new IllegalArgumentException("the networks do not suit the features " + features);
        }
        bands = List.copyOf(bands);
    }

    /** The likeliest band gives a first distance, and the bands that hold it give the answer together. */
    NetworkOutput guess(VoltageDrop collapse) {
        double[] input = features.of(collapse, viewpoint.rateHz());
        Band likeliest = bands.stream()
                .min(Comparator.comparingDouble(band -> band.cloud().surprise(input)))
                .orElseThrow();
        double roughKm = likeliest.within(likeliest.distanceKm(input));
        double weights = 0;
        double km = 0;
        double halfWidthKm = 0;
        for (Band band : bands) {
            if (band.holds(roughKm)) {
                double weight = band.weightAt(roughKm);
                weights += weight;
                km += weight * band.distanceKm(input);
                halfWidthKm += weight * band.halfWidthKm();
            }
        }
        double remoteness = likeliest.cloud().remoteness(input);
        double widening = Math.max(1, MOST_WIDENING * remoteness / mostRemoteness);
        return new NetworkOutput(
                Math.max(0, Math.min(bands.get(bands.size() - 1).toKm(), km / weights)),
                Math.max(widening * halfWidthKm / weights, furthestRivalKm(input, likeliest, km / weights)),
                remoteness,
                remoteness <= mostRemoteness);
    }

    /** A fault and its mirror image about the line's middle can look alike, so the interval reaches any band that fits nearly as well. */
    private double furthestRivalKm(double[] input, Band likeliest, double km) {
        double most = likeliest.cloud().surprise(input) + RIVAL_SURPRISE;
        return bands.stream()
                .filter(band -> !band.holds(km) && band.cloud().surprise(input) < most)
                .mapToDouble(band -> Math.abs(band.within(band.distanceKm(input)) - km))
                .max()
                .orElse(0);
    }
}
