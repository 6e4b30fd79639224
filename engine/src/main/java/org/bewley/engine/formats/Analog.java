package org.bewley.engine.formats;

import java.util.DoubleSummaryStatistics;
import org.bewley.model.wire.StorableText;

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
            double highest) {
        public Spec {
            name = StorableText.of(name);
            unit = StorableText.of(unit);
        }
    }

    /** Of the first so many samples, less the missing ones, in the channel's unit. */
    public DoubleSummaryStatistics statistics(int count) {
        DoubleSummaryStatistics statistics = new DoubleSummaryStatistics();
        for (int i = 0; i < count; i++) {
            if (!Float.isNaN(stored[i])) {
                statistics.accept(spec.scale() * stored[i] + spec.offset());
            }
        }
        return statistics;
    }
}
