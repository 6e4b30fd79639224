package org.bewley.gateway.events;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What people have added to an event.
 *
 * @param acknowledgement the one that covers the present answer
 * @param earlierAcknowledgements those that an answer has gone beyond, newest first
 */
record Review(
        String eventId,
        @Nullable Acknowledgement acknowledgement,
        @Nullable Finding finding,
        List<Acknowledgement> earlierAcknowledgements,
        @Nullable EmptyPatrol nothingFound,
        @Nullable ManualLocation manualLocation) {
    static Review none(String eventId) {
        return new Review(eventId, null, null, List.of(), null, null);
    }

    /**
     * An operator has taken the event in hand.
     *
     * @param revision the one that the operator saw
     */
    record Acknowledgement(
            String by, Instant at, int revision, @Nullable String note) {}

    /** Where the crew found the fault, from the line's first terminal, and into the tap if there is one. */
    record Finding(
            double distanceKm,
            @Nullable String tower,
            @Nullable String note,
            String by,
            Instant at,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            String tap) {}

    /** The crew has patrolled, and found nothing. */
    record EmptyPatrol(@Nullable String note, String by, Instant at) {}

    /**
     * The place that an engineer read from the waveforms, measured as a finding is.
     *
     * @param revision the one that the engineer saw
     */
    record ManualLocation(
            double distanceKm,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            String tap,

            List<MovedFront> fronts,
            String reason,
            int revision,
            String by,
            Instant at) {}

    /** Where the engineer put a record's first front, on the time axis of its plot. */
    record MovedFront(String recordId, double timeUs) {}
}
