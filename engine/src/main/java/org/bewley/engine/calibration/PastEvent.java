package org.bewley.engine.calibration;

import java.time.Instant;
import java.util.List;
import java.util.function.Supplier;
import org.bewley.model.recording.Recording;
import org.jspecify.annotations.Nullable;

/**
 * An event to learn from.
 *
 * @param records asked for at most once, and only if the event may be used
 * @param found null unless a crew found the fault
 */
public record PastEvent(
        Instant time,
        Supplier<List<Recording>> records,
        @Nullable FoundPlace found) {
    public PastEvent foundAt(FoundPlace place) {
        return new PastEvent(time, records, place);
    }
}
