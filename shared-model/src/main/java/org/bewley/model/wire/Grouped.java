package org.bewley.model.wire;

import java.time.Instant;
import org.bewley.model.event.EventSummary;
import org.jspecify.annotations.Nullable;

/**
 * Ingestion tells fusion which records an event has now, so that the event is known even if no method answers.
 *
 * @param generation that of the matching {@link Analysis}
 * @param mergedInto the event that took this one's records, which leaves nothing to analyse
 * @param publishedAt when Kafka took the record that began this generation; null if no record began it
 */
public record Grouped(
        int schemaVersion,
        int generation,
        int gridVersion,
        EventSummary event,
        @Nullable String mergedInto,
        @Nullable Instant publishedAt) {
    public Grouped {
        Schema.check(schemaVersion, event.id(), generation);
    }

    public static Grouped of(
            int generation,
            int gridVersion,
            EventSummary event,
            @Nullable String mergedInto,
            @Nullable Instant publishedAt) {
        return new Grouped(Schema.VERSION, generation, gridVersion, event, mergedInto, publishedAt);
    }
}
