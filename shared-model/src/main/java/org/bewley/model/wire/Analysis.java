package org.bewley.model.wire;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.Objects;
import org.bewley.model.grid.Line;
import org.bewley.model.grid.Spans;
import org.bewley.model.recording.Observation;
import org.jspecify.annotations.Nullable;

/**
 * Ingestion asks every method to analyse an event. The message holds all that a method needs.
 *
 * @param generation rises whenever the event's records or its line's description change
 * @param observation without the line's towers; methods are given {@link #event}
 * @param spans what the tower table says of the conductor's length, if anything
 */
public record Analysis(
        int schemaVersion,
        String eventId,
        int generation,
        Observation observation,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Spans spans) {
    public Analysis {
        Schema.check(schemaVersion, eventId, generation);
        Objects.requireNonNull(observation, "the message has no observation");
    }

    public Analysis(int schemaVersion, String eventId, int generation, Observation observation) {
        this(schemaVersion, eventId, generation, observation, null);
    }

    /** Leaves out the towers' names and coordinates: only fusion uses them, and they are larger than the samples. */
    public static Analysis of(String eventId, int generation, Observation observation) {
        Line line = observation.line();
        Observation light = observation.withLine(line.withoutTowers());
        return new Analysis(Schema.VERSION, eventId, generation, light, Spans.of(line.towers()));
    }

    /** The event for a method to answer: the observation, with the line's spans as nameless towers. */
    public Observation event() {
        return spans == null
                ? observation
                : observation.withLine(observation.line().withTowers(spans.towers()));
    }
}
