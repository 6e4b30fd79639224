package org.bewley.engine.formats;

import java.util.DoubleSummaryStatistics;

/**
 * An analog channel of a file.
 *
 * @param stored the file's own numbers; NaN for a missing sample. Nobody writes to the array
 */
public record Analog(Spec spec, float[] stored) {
    /**
     * How to read a channel's numbers: {@code scale * stored + offset} is in {@code unit}.
     *
     * @param toPrimary the instrument transformer's ratio for secondary values, else 1
     * @param lowest the least number that the file says it can store; infinite where it does not say
     */
    public record Spec(
            String name,
            String unit,
            double scale,
            double offset,
            double toPrimary,
            double skewUs,
            double lowest,
            double highest) {}

    /** Of the samples that are present, in the channel's unit. */
    public DoubleSummaryStatistics statistics() {
        DoubleSummaryStatistics statistics = new DoubleSummaryStatistics();
        for (float number : stored) {
            if (!Float.isNaN(number)) {
                statistics.accept(spec.scale() * number + spec.offset());
            }
        }
        return statistics;
    }
}
