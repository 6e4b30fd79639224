package org.bewley.gateway.events;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** What people have added to an event. */
record Review(
        String eventId,
        @Nullable Acknowledgement acknowledgement,
        @Nullable Finding finding) {
    /**
     * An operator has taken the event in hand.
     *
     * @param revision the one that was current then
     */
    record Acknowledgement(
            String by, Instant at, int revision, @Nullable String note) {}

    /** Where the crew found the fault, from the line's first terminal. */
    record Finding(
            double distanceKm,
            @Nullable String tower,
            @Nullable String note,
            String by,
            Instant at) {}
}
