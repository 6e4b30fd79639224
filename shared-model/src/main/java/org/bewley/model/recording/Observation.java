package org.bewley.model.recording;

import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import org.bewley.model.grid.End;
import org.bewley.model.grid.Line;

/** All that is known of one event: its line and its records so far, in an order that does not depend on their arrival. */
public record Observation(Line line, List<Recording> records) {
    public Observation {
        if (records.isEmpty()) {
            throw new IllegalArgumentException("an event on line " + line.id() + " needs at least one record");
        }
        records = records.stream()
                .sorted(Comparator.comparing(Recording::end)
                        .thenComparing(Recording::recorder)
                        .thenComparing(Recording::id))
                .toList();
    }

    public List<Recording> at(End end) {
        return records.stream().filter(record -> record.end() == end).toList();
    }

    /** The earliest onset among the records. */
    public Instant time() {
        return records.stream()
                .map(Recording::onset)
                .min(Comparator.naturalOrder())
                .orElseThrow();
    }

    /** The same event, measured from the line's other terminal. */
    public Observation reversed() {
        return new Observation(
                line.reversed(), records.stream().map(Recording::atOtherEnd).toList());
    }
}
