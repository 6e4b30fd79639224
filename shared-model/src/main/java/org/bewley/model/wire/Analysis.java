package org.bewley.model.wire;

import java.util.Objects;
import org.bewley.model.recording.Observation;

/**
 * Ingestion asks every method to analyse an event. The message holds all that a method needs.
 *
 * @param generation rises whenever the event's records or its line's description change
 */
public record Analysis(int schemaVersion, String eventId, int generation, Observation observation) {
    public Analysis {
        Schema.check(schemaVersion, eventId, generation);
        Objects.requireNonNull(observation, "the message has no observation");
    }

    /** Leaves the towers out: only fusion names them, and their table is larger than the samples. */
    public static Analysis of(String eventId, int generation, Observation observation) {
        Observation light = new Observation(observation.line().withoutTowers(), observation.records());
        return new Analysis(Schema.VERSION, eventId, generation, light);
    }
}
