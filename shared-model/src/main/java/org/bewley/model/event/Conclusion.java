package org.bewley.model.event;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The part of an event's answer that a person acts on: what happened, and where.
 *
 * @param place null if the event is not located
 */
public record Conclusion(Verdict verdict, @Nullable Estimate place) {
    public static Conclusion of(FaultEvent event) {
        Location location = event.location();
        return new Conclusion(event.verdict(), location == null ? null : location.estimate());
    }

    /**
     * Whether someone who knows the earlier answer must be told of this one: its verdict is graver, or it has a place
     * that is the first, on another leg, or outside the earlier interval.
     */
    public boolean goesBeyond(Conclusion earlier) {
        return verdict.isGraverThan(earlier.verdict) || (place != null && !earlier.covers(place));
    }

    private boolean covers(Estimate other) {
        return place != null
                && Objects.equals(place.tap(), other.tap())
                && place.lowKm() <= other.distanceKm()
                && other.distanceKm() <= place.highKm();
    }
}
