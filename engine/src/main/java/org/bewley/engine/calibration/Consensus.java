package org.bewley.engine.calibration;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toList;
import static java.util.stream.Collectors.toMap;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.bewley.engine.methods.Measurements;
import org.bewley.engine.signal.Vectors;
import org.bewley.model.grid.Calibration;
import org.bewley.model.grid.Calibration.Value;

/**
 * Combines what several events measured. They share the method's prior and the errors of its model, so their agreement
 * proves little: the result is no surer than the best of them, and its doubt covers their scatter.
 */
final class Consensus {
    /** A measurement this many standard deviations from the median is left out. */
    private static final double OUTLIER_SIGMAS = 3;

    /** The standard deviation of a normal distribution over its median absolute deviation. */
    private static final double SIGMA_PER_MAD = 1.4826;

    /** Keeps the weight of a measurement that claims to be exact finite. */
    private static final double LEAST_SIGMA = 1e-9;

    private Consensus() {}

    static Measurements of(List<Measurements> events) {
        return new Measurements(
                of(events, Measurements::line), of(events, Measurements::first), of(events, Measurements::second));
    }

    private static Calibration of(List<Measurements> events, Function<Measurements, Calibration> part) {
        List<Map<String, Value>> shown = events.stream()
                .map(event -> part.apply(event).values())
                .filter(values -> !values.isEmpty())
                .toList();
        Map<String, List<Value>> byName = shown.stream()
                .flatMap(values -> values.entrySet().stream())
                .collect(groupingBy(Map.Entry::getKey, mapping(Map.Entry::getValue, toList())));
        // What only one of several events shows cannot be told from an outlier.
        byName.values().removeIf(values -> values.size() == 1 && shown.size() > 2);
        return new Calibration(
                byName.entrySet().stream().collect(toMap(Map.Entry::getKey, it -> value(it.getValue()))));
    }

    static Value value(List<Value> all) {
        double median = median(all, Value::value);
        double spread = SIGMA_PER_MAD * median(all, one -> Math.abs(one.value() - median));
        List<Value> agreeing = all.stream()
                .filter(one -> Math.abs(one.value() - median) <= OUTLIER_SIGMAS * Math.hypot(one.sigma(), spread))
                .toList();
        // No measurement counts for more than a usual one, however sure of itself it is.
        double usualSigma = Math.max(LEAST_SIGMA, Math.max(spread, median(agreeing, Value::sigma)));
        ToDoubleFunction<Value> weight = one -> Math.pow(Math.max(usualSigma, one.sigma()), -2);
        double mean = mean(agreeing, weight, Value::value);
        int count = agreeing.size();
        double scatter = Math.sqrt(mean(agreeing, weight, one -> Math.pow(one.value() - mean, 2))
                * count
                / Math.max(1, count - 1));
        double best = agreeing.stream().mapToDouble(Value::sigma).min().orElseThrow();
        // The next event differs from the mean by its own scatter and by the mean's error.
        return rounded(mean, Math.max(best, scatter) * Math.sqrt(1 + 1.0 / count));
    }

    /** The standard deviation to two digits, upwards, and the value to the same decimal place. */
    static Value rounded(double value, double sigma) {
        BigDecimal doubt = new BigDecimal(Math.max(LEAST_SIGMA, sigma)).round(new MathContext(2, RoundingMode.UP));
        return new Value(
                BigDecimal.valueOf(value)
                        .setScale(doubt.scale() + 2 - doubt.precision(), RoundingMode.HALF_EVEN)
                        .doubleValue(),
                doubt.doubleValue());
    }

    private static double median(List<Value> values, ToDoubleFunction<Value> quantity) {
        double[] sorted = values.stream().mapToDouble(quantity).sorted().toArray();
        return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
    }

    private static double mean(List<Value> values, ToDoubleFunction<Value> weight, ToDoubleFunction<Value> quantity) {
        double[] weights = values.stream().mapToDouble(weight).toArray();
        return Vectors.dot(weights, values.stream().mapToDouble(quantity).toArray())
                / values.stream().mapToDouble(weight).sum();
    }
}
