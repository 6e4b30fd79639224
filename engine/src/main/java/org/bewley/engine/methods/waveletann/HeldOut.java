package org.bewley.engine.methods.waveletann;

import java.util.Arrays;
import java.util.List;

/**
 * How a model does on simulated faults that had no part in its training or its intervals.
 *
 * @param answered the faults that it did not decline; the other figures are of these
 * @param covered the faults that lie within their interval
 */
public record HeldOut(
        int faults, int answered, int covered, double medianKm, double p90Km, double worstKm, double halfWidthKm) {
    static HeldOut of(TrainedModel model, List<Example> examples, int simulated) {
        record Miss(double km, double halfWidthKm) {}
        List<Miss> misses = examples.stream()
                .<Miss>mapMulti((example, out) -> {
                    TrainedModel.NetworkOutput guess = model.guess(example.collapse());
                    if (guess.familiar()) {
                        out.accept(new Miss(Math.abs(guess.distanceKm() - example.distanceKm()), guess.halfWidthKm()));
                    }
                })
                .toList();
        double[] km = misses.stream().mapToDouble(Miss::km).toArray();
        return new HeldOut(
                simulated,
                km.length,
                (int) misses.stream()
                        .filter(miss -> miss.km() <= miss.halfWidthKm())
                        .count(),
                quantile(km, 0.5),
                quantile(km, 0.9),
                quantile(km, 1),
                quantile(misses.stream().mapToDouble(Miss::halfWidthKm).toArray(), 0.5));
    }

    /** The least value that this share of them does not exceed; not a number if there are none. */
    static double quantile(double[] values, double share) {
        return Arrays.stream(values)
                .sorted()
                .skip(Math.max(0, (long) Math.ceil(share * values.length) - 1))
                .findFirst()
                .orElse(Double.NaN);
    }
}
