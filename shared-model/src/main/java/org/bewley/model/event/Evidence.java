package org.bewley.model.event;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * What a method saw and chose, for the engineer who asks why.
 *
 * @param clockOffsetUs how far the second terminal's clock is ahead of the first's, where the method measured it
 * @param figures chosen parameters and measured values, each with its unit in its name
 * @param curves fitted waveforms; candidates carry them to fusion, published events leave them out
 * @param weight what the method declares its answer to count in fusion; null if it declares nothing, and in published events
 */
public record Evidence(
        @Nullable Double speedKmPerMs,
        @Nullable Double clockOffsetUs,
        List<Front> fronts,
        Map<String, Double> figures,
        @JsonInclude(JsonInclude.Include.NON_EMPTY) List<Curve> curves,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Double weight) {
    public static final Evidence NONE = new Evidence(null, null, List.of(), Map.of(), List.of());

    public Evidence {
        fronts = List.copyOf(fronts);
        figures = Collections.unmodifiableMap(new TreeMap<>(figures));
        curves = List.copyOf(curves);
        if (weight != null && !(weight > 0 && Double.isFinite(weight))) {
            throw new IllegalArgumentException("the weight of evidence must be a positive number, not " + weight);
        }
    }

    /** Without a declared weight. */
    public Evidence(
            @Nullable Double speedKmPerMs,
            @Nullable Double clockOffsetUs,
            List<Front> fronts,
            Map<String, Double> figures,
            List<Curve> curves) {
        this(speedKmPerMs, clockOffsetUs, fronts, figures, curves, null);
    }

    public static Evidence of(@Nullable Double speedKmPerMs, List<Front> fronts, Map<String, Double> figures) {
        return new Evidence(speedKmPerMs, null, fronts, figures, List.of());
    }

    /**
     * A picked wave front.
     *
     * @param time by that record's clock
     * @param polarity +1 rising, -1 falling, 0 unknown
     * @param label in a few words, such as "first front" or "echo from the fault"
     */
    public record Front(String recordId, Instant time, int polarity, String label) {}

    /**
     * A model of one record's signal, in its units and by its clock.
     *
     * @param signal a channel's name, or a mode such as {@code line-mode-voltage}
     */
    public record Curve(String recordId, String signal, Instant start, double rateHz, float[] samples) {}

    public Evidence withClockOffsetUs(@Nullable Double offsetUs) {
        return new Evidence(speedKmPerMs, offsetUs, fronts, figures, curves, weight);
    }

    public Evidence withCurves(List<Curve> fitted) {
        return new Evidence(speedKmPerMs, clockOffsetUs, fronts, figures, fitted, weight);
    }

    public Evidence withWeight(@Nullable Double declared) {
        return new Evidence(speedKmPerMs, clockOffsetUs, fronts, figures, curves, declared);
    }
}
