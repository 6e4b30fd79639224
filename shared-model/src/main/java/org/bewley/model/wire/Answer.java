package org.bewley.model.wire;

import java.util.Objects;
import org.bewley.model.event.Candidate;

/** One method's reply to one {@link Analysis}. */
public record Answer(int schemaVersion, String eventId, int generation, Candidate candidate) {
    public Answer {
        Schema.check(schemaVersion, eventId, generation);
        Objects.requireNonNull(candidate.method(), "the candidate has no method");
        Objects.requireNonNull(candidate.status(), "the candidate has no status");
        Objects.requireNonNull(candidate.evidence(), "the candidate has no evidence");
    }

    public static Answer of(String eventId, int generation, Candidate candidate) {
        return new Answer(Schema.VERSION, eventId, generation, candidate);
    }
}
