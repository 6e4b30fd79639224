package org.bewley.model.recording;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.bewley.model.grid.End;
import org.bewley.model.grid.Line;
import org.jspecify.annotations.Nullable;

/**
 * All that is known of one event: its line and its records so far, in an order that does not depend on their arrival.
 *
 * @param incident what the stations around saw, or null. With it, a line may have an event and no record
 */
public record Observation(
        Line line,
        List<Recording> records,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Incident incident) {
    public Observation {
        if (records.isEmpty() && incident == null) {
            throw new IllegalArgumentException("an event on line " + line.id() + " needs at least one record");
        }
        records = records.stream()
                .sorted(Comparator.comparing(Recording::end)
                        .thenComparing(Recording::recorder)
                        .thenComparing(Recording::id))
                .toList();
    }

    public Observation(Line line, List<Recording> records) {
        this(line, records, null);
    }

    /** The records of a terminal of the main path. */
    public List<Recording> at(End end) {
        return records.stream()
                .filter(record -> record.end() == end && record.tap() == null)
                .toList();
    }

    public Observation withLine(Line other) {
        return new Observation(other, records, incident);
    }

    public Observation withRecords(List<Recording> others) {
        return new Observation(line, others, incident);
    }

    public Observation withIncident(@Nullable Incident seen) {
        return new Observation(line, records, seen);
    }

    /** The earliest onset among the records, or without any the incident's first arrival. */
    public Instant time() {
        return records.stream()
                .map(Recording::onset)
                .min(Comparator.naturalOrder())
                .orElseGet(
                        () -> Objects.requireNonNull(incident).arrivals().get(0).time());
    }

    /** The same event, measured from the line's other terminal. */
    public Observation reversed() {
        return new Observation(
                line.reversed(), records.stream().map(Recording::atOtherEnd).toList(), incident);
    }
}
