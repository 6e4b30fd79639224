package org.bewley.engine.network;

import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.bewley.engine.signal.Level;
import org.jspecify.annotations.Nullable;

/**
 * What the waves of several external faults show of a line. One clock's offset lengthens the crossings in one direction and
 * shortens those in the other, so both directions together tell it from the transit time.
 *
 * @param expectedUs the transit time by the line's description
 * @param offsetUs how far the second terminal's clock is ahead; null, and a part of the transit time, with one direction only
 */
public record Transit(
        int crossings,
        double transitUs,
        double expectedUs,
        @Nullable Double offsetUs) {
    /** From crossings, the newest first; empty without any. */
    public static Optional<Transit> of(List<Crossing> crossings) {
        if (crossings.isEmpty()) {
            return Optional.empty();
        }
        List<Crossing> outward =
                crossings.stream().filter(one -> one.expectedUs() > 0).toList();
        List<Crossing> inward =
                crossings.stream().filter(one -> one.expectedUs() < 0).toList();
        Double offsetUs = outward.isEmpty() || inward.isEmpty()
                ? null
                : Double.valueOf((median(outward, Crossing::lagUs) + median(inward, Crossing::lagUs)) / 2);
        return Optional.of(new Transit(
                crossings.size(),
                median(crossings, one -> one.transitUs(offsetUs == null ? 0 : offsetUs)),
                Math.abs(crossings.get(0).expectedUs()),
                offsetUs));
    }

    private static double median(List<Crossing> crossings, ToDoubleFunction<Crossing> quantity) {
        return Level.median(crossings.stream().mapToDouble(quantity).toArray());
    }
}
