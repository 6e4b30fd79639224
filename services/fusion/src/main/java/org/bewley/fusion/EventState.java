package org.bewley.fusion;

import java.time.Instant;
import java.util.Map;
import org.bewley.model.event.Candidate;
import org.bewley.model.event.EventSummary;
import org.jspecify.annotations.Nullable;

/**
 * Where an event stands: its present records, and the answers for those records alone.
 *
 * @param publishedAt when Kafka took the record that began this generation
 * @param waiting whether a method that has not answered still has time
 * @param fresh whether fusion learnt of this generation only a moment ago
 * @param answers by method
 */
record EventState(
        EventSummary event,
        int generation,
        @Nullable String mergedInto,
        @Nullable Instant publishedAt,
        boolean waiting,
        boolean fresh,
        Map<String, Candidate> answers) {}
