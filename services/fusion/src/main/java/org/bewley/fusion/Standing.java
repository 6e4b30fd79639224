package org.bewley.fusion;

import java.util.Map;
import org.bewley.model.event.Candidate;
import org.bewley.model.event.EventSummary;
import org.jspecify.annotations.Nullable;

/**
 * Where an event stands: its present records, and the answers for those records alone.
 *
 * @param waiting whether a method that has not answered still has time
 * @param answers by method
 */
record Standing(
        EventSummary event,
        int generation,
        @Nullable String mergedInto,
        boolean waiting,
        Map<String, Candidate> answers) {}
