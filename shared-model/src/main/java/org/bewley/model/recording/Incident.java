package org.bewley.model.recording;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.bewley.model.grid.Line;

/**
 * One disturbance as the stations of a network saw it. Every event of the incident carries the same.
 *
 * @param lines those that its waves may have taken, without their towers
 * @param events the id of each line's event, by the line's id; a line that has none is left out
 */
public record Incident(List<Line> lines, List<Arrival> arrivals, Map<String, String> events) {
    public Incident {
        // Sorted, so that equal incidents are written as equal bytes.
        lines = lines.stream().sorted(Comparator.comparing(Line::id)).toList();
        arrivals = arrivals.stream()
                .sorted(Comparator.comparing(Arrival::time).thenComparing(Arrival::recordId))
                .toList();
        events = Collections.unmodifiableMap(new TreeMap<>(events));
        if (arrivals.isEmpty()) {
            throw new IllegalArgumentException("an incident needs at least one arrival");
        }
    }
}
