package org.bewley.model.event;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.bewley.model.recording.Warning;
import org.jspecify.annotations.Nullable;

/**
 * The fused result: the same JSON from the command line, the REST API and the events topic.
 *
 * @param revision rises with every change to the event
 * @param faultPhases on an AC line, where they are known
 * @param causedBy for an external fault, the event of the line that has the fault, where it is known
 */
public record FaultEvent(
        int schemaVersion,
        String id,
        int revision,
        Status status,
        String line,
        Instant time,
        Verdict verdict,
        @Nullable FaultType faultType,
        @Nullable Double faultOhms,
        @Nullable String beyondStation,
        @Nullable Location location,
        List<Candidate> candidates,
        List<Warning> warnings,
        List<Source> records,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable FaultPhases faultPhases,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable EventLink causedBy) {
    public static final int SCHEMA_VERSION = 1;

    public FaultEvent {
        candidates = List.copyOf(candidates);
        warnings = List.copyOf(warnings);
        records = List.copyOf(records);
    }

    /** With the components of version 1. */
    public FaultEvent(
            int schemaVersion,
            String id,
            int revision,
            Status status,
            String line,
            Instant time,
            Verdict verdict,
            @Nullable FaultType faultType,
            @Nullable Double faultOhms,
            @Nullable String beyondStation,
            @Nullable Location location,
            List<Candidate> candidates,
            List<Warning> warnings,
            List<Source> records) {
        this(
                schemaVersion,
                id,
                revision,
                status,
                line,
                time,
                verdict,
                faultType,
                faultOhms,
                beyondStation,
                location,
                candidates,
                warnings,
                records,
                null,
                null);
    }

    /** How settled a result is. */
    public enum Status {
        PRELIMINARY,
        /** Every enabled method has answered for the present records, or timed out. */
        FINAL
    }

    /** A record of the event. */
    public record Source(String id, String recorder, String station) {}

    public Optional<Candidate> candidate(String method) {
        return candidates.stream()
                .filter(candidate -> candidate.method().equals(method))
                .findFirst();
    }
}
