package org.bewley.model.wire;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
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
 * @param tapSpans the same for each tap whose table says anything, by its id
 */
public record Analysis(
        int schemaVersion,
        String eventId,
        int generation,
        Observation observation,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Spans spans,
        @JsonInclude(JsonInclude.Include.NON_EMPTY) Map<String, Spans> tapSpans) {
    public Analysis {
        Schema.check(schemaVersion, eventId, generation);
        Objects.requireNonNull(observation, "the message has no observation");
        tapSpans = Collections.unmodifiableMap(new TreeMap<>(Objects.requireNonNullElse(tapSpans, Map.of())));
    }

    public Analysis(int schemaVersion, String eventId, int generation, Observation observation, @Nullable Spans spans) {
        this(schemaVersion, eventId, generation, observation, spans, Map.of());
    }

    public Analysis(int schemaVersion, String eventId, int generation, Observation observation) {
        this(schemaVersion, eventId, generation, observation, null);
    }

    /** Leaves out the towers' names and coordinates: only fusion uses them, and they are larger than the samples. */
    public static Analysis of(String eventId, int generation, Observation observation) {
        Line line = observation.line();
        Observation light = observation.withLine(line.withoutTowers());
        Map<String, Spans> tapSpans = new TreeMap<>();
        line.taps().forEach(tap -> tapSpans.compute(tap.id(), (id, none) -> Spans.of(tap.towers())));
        return new Analysis(Schema.VERSION, eventId, generation, light, Spans.of(line.towers()), tapSpans);
    }

    /** The event for a method to answer: the observation, with the line's spans as nameless towers. */
    public Observation event() {
        Line line = spans == null ? observation.line() : observation.line().withTowers(spans.towers());
        return observation.withLine(line.withTaps(line.taps().stream()
                .map(tap -> {
                    Spans own = tapSpans.get(tap.id());
                    return own == null ? tap : tap.withTowers(own.towers(), List.of());
                })
                .toList()));
    }
}
