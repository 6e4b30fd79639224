package org.bewley.model.recording;

import java.time.Instant;

/**
 * The first wave front in one record.
 *
 * @param time by the recorder's clock
 * @param sigmaUs the standard deviation of that time, apart from the clock's error
 */
public record Arrival(
        String recordId,
        String line,
        String station,
        String recorder,
        ClockQuality clock,
        Instant time,
        double sigmaUs) {}
