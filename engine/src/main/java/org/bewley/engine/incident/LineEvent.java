package org.bewley.engine.incident;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.bewley.engine.network.Arrivals;
import org.bewley.model.recording.Arrival;
import org.bewley.model.recording.ClockQuality;
import org.bewley.model.recording.Observation;
import org.bewley.model.recording.Recording;

/**
 * All that incidents need of one line's event.
 *
 * @param onsets one for each record
 * @param arrivals those of the records that show a front
 * @param inferred whether the line recorded nothing, and has the event because its neighbours place the fault on it
 */
public record LineEvent(
        String id, String line, Instant time, List<Onset> onsets, List<Arrival> arrivals, boolean inferred) {
    /** Locked clocks have been found tens of microseconds off, and a weak front is picked as late again. */
    private static final Duration LOCKED_DOUBT = Duration.ofNanos(500_000);

    /** For a free clock or a record without a front. Two of these make a third of the time to a restart. */
    private static final Duration ROUGH_DOUBT = Duration.ofMillis(50);

    public LineEvent {
        onsets = List.copyOf(onsets);
        arrivals = List.copyOf(arrivals);
    }

    /** When the disturbance reached a station, and whether that is a front's time by a locked clock. */
    public record Onset(String station, Instant time, boolean exact) {
        Duration doubt() {
            return exact ? LOCKED_DOUBT : ROUGH_DOUBT;
        }
    }

    public static LineEvent of(String id, Observation event) {
        List<Onset> onsets = new ArrayList<>();
        List<Arrival> arrivals = new ArrayList<>();
        for (Recording record : event.records()) {
            Optional<Arrival> arrival = Arrivals.pick(event.line(), record);
            arrival.ifPresent(arrivals::add);
            onsets.add(new Onset(
                    record.station(),
                    arrival.map(Arrival::time).orElse(record.onset()),
                    arrival.isPresent() && record.clock() == ClockQuality.LOCKED));
        }
        return new LineEvent(id, event.line().id(), event.time(), onsets, arrivals, false);
    }

    /** It takes the incident's first arrival for its onset, and is found again by that. */
    static LineEvent inferred(String id, String line, Arrival first) {
        return new LineEvent(
                id, line, first.time(), List.of(new Onset(first.station(), first.time(), true)), List.of(), true);
    }
}
