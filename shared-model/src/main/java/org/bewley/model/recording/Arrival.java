package org.bewley.model.recording;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * The first wave front in one record.
 *
 * @param time by the recorder's clock
 * @param sigmaUs the standard deviation of that time, apart from the clock's error
 * @param faint whether it is so near the noise that an earlier front may have been missed
 * @param slow whether it rises too slowly to have started on this line, as from beyond a reactor
 * @param alphaAmps the change in the current into the line: its alpha mode, or on a DC line its line mode; 0 if unknown
 * @param betaAmps the same in the beta mode
 * @param lasts whether the change stays, as a fault's does, or passes like a stroke's; null if the record does not tell
 * @param conductors the faulted phases or poles as an event names them, such as {@code AG}; null if the record does not tell
 */
public record Arrival(
        String recordId,
        String line,
        String station,
        String recorder,
        ClockQuality clock,
        Instant time,
        double sigmaUs,
        boolean faint,
        boolean slow,
        double alphaAmps,
        double betaAmps,
        @Nullable Boolean lasts,
        @Nullable String conductors) {
    /** A clear front of which only the time is known. */
    public Arrival(
            String recordId,
            String line,
            String station,
            String recorder,
            ClockQuality clock,
            Instant time,
            double sigmaUs) {
        this(recordId, line, station, recorder, clock, time, sigmaUs, false, false, 0, 0, null, null);
    }
}
