package org.bewley.engine.formats;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.List;
import org.bewley.model.recording.ClockQuality;
import org.bewley.model.recording.Warning;
import org.jspecify.annotations.Nullable;

/**
 * A record as its file states it, before the grid gives it meaning.
 *
 * @param revision of COMTRADE; empty for a table
 * @param surplusCount how many of the samples come after the last one that the record declares
 * @param stretches together they cover every sample; empty where the record does not time its samples
 */
public record Waveforms(
        RecordData.Origin origin,
        String revision,
        String format,
        String encoding,
        Clock clock,
        int sampleCount,
        int surplusCount,
        List<Stretch> stretches,
        List<Analog> analog,
        int statusCount,
        List<Warning> warnings) {
    public Waveforms {
        stretches = List.copyOf(stretches);
        analog = List.copyOf(analog);
        warnings = List.copyOf(warnings);
    }

    /**
     * The record's stamps, as written.
     *
     * @param start of the first sample; null where it is absent or impossible
     * @param offset of the stamps from UTC; null where the record does not say
     * @param leapSeconds 1 if UTC gained a second during the record, -1 if it lost one, else 0
     */
    public record Clock(
            @Nullable LocalDateTime start,
            @Nullable LocalDateTime trigger,
            @Nullable ZoneOffset offset,
            ClockQuality quality,
            int leapSeconds) {

        public Clock(
                @Nullable LocalDateTime start,
                @Nullable LocalDateTime trigger,
                @Nullable ZoneOffset offset,
                ClockQuality quality) {
            this(start, trigger, offset, quality, 0);
        }
        /** Set to another start, of which nothing tells how good it is. */
        public Clock startingAt(Instant time) {
            LocalDateTime moved = LocalDateTime.ofInstant(time, ZoneOffset.UTC);
            return new Clock(
                    moved,
                    start == null || trigger == null ? null : moved.plus(Duration.between(start, trigger)),
                    ZoneOffset.UTC,
                    ClockQuality.UNKNOWN);
        }
    }
}
