package org.bewley.model.event;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import java.time.Instant;
import java.util.List;
import org.bewley.model.grid.Line;
import org.bewley.model.recording.Observation;
import org.bewley.model.recording.Warning;

/**
 * An event's line and records without their samples: all that fusion needs beside the candidates.
 *
 * @param warnings those of the records
 * @param inIncident whether neighbouring lines recorded it too
 */
public record EventSummary(
        String id,
        Line line,
        Instant time,
        List<FaultEvent.Source> records,
        List<Warning> warnings,

        @JsonInclude(JsonInclude.Include.NON_DEFAULT) @JsonSetter(nulls = Nulls.AS_EMPTY)
        boolean inIncident) {
    public EventSummary {
        records = List.copyOf(records);
        warnings = List.copyOf(warnings);
    }

    public EventSummary(String id, Line line, Instant time, List<FaultEvent.Source> records, List<Warning> warnings) {
        this(id, line, time, records, warnings, false);
    }

    public static EventSummary of(String id, Observation event) {
        return new EventSummary(
                id,
                event.line(),
                event.time(),
                event.records().stream()
                        .map(record -> new FaultEvent.Source(record.id(), record.recorder(), record.station()))
                        .toList(),
                event.records().stream()
                        .flatMap(record -> record.warnings().stream())
                        .distinct()
                        .toList(),
                event.incident() != null);
    }
}
