package org.bewley.model.recording;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.bewley.model.grid.ChannelRole;
import org.bewley.model.grid.End;
import org.jspecify.annotations.Nullable;

/**
 * The analysis window of one record: known channels in primary SI units at one rate.
 *
 * @param id derived from the record's content
 * @param start the first sample's time by the recorder's clock, in UTC, less the recorder's delay
 * @param onset when the record's main disturbance begins, roughly; it groups records into events and locates nothing
 * @param tap the tap at whose end it was made, or null. Its {@code end} is then the second of {@code line.via(tap)}
 */
public record Recording(
        String id,
        String recorder,
        String station,
        End end,
        Instant start,
        Instant onset,
        double rateHz,
        ClockQuality clock,
        List<Channel> channels,
        List<Warning> warnings,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable String tap) {
    public Recording {
        channels = List.copyOf(channels);
        warnings = List.copyOf(warnings);
    }

    /** At a terminal of the main path. */
    public Recording(
            String id,
            String recorder,
            String station,
            End end,
            Instant start,
            Instant onset,
            double rateHz,
            ClockQuality clock,
            List<Channel> channels,
            List<Warning> warnings) {
        this(id, recorder, station, end, start, onset, rateHz, clock, channels, warnings, null);
    }

    public int sampleCount() {
        return channels.isEmpty() ? 0 : channels.get(0).samples().length;
    }

    /** The first usable channel in a role. */
    public Optional<Channel> channel(ChannelRole role) {
        return channels.stream()
                .filter(channel -> channel.role() == role && channel.usable())
                .findFirst();
    }

    /** The time of a sample, or of a point between samples. */
    public Instant timeOf(double sample) {
        return start.plusNanos(Math.round(sample * 1e9 / rateHz));
    }

    /** The inverse of {@link #timeOf}. */
    public double sampleAt(Instant time) {
        Duration since = Duration.between(start, time);
        return (since.getSeconds() + since.getNano() / 1e9) * rateHz;
    }

    /** The same record by a clock that is later by a time. */
    public Recording shifted(Duration time) {
        return new Recording(
                id, recorder, station, end, start.plus(time), onset.plus(time), rateHz, clock, channels, warnings, tap);
    }

    /** The same record with other channels, whose first samples are at {@code from}. */
    public Recording withChannels(Instant from, List<Channel> others) {
        return new Recording(id, recorder, station, end, from, onset, rateHz, clock, others, warnings, tap);
    }

    public Recording withClock(ClockQuality other) {
        return new Recording(id, recorder, station, end, start, onset, rateHz, other, channels, warnings, tap);
    }

    public Recording withId(String other) {
        return new Recording(other, recorder, station, end, start, onset, rateHz, clock, channels, warnings, tap);
    }

    public Recording withWarnings(List<Warning> raised) {
        return new Recording(id, recorder, station, end, start, onset, rateHz, clock, channels, raised, tap);
    }

    /** The same record on the reversed line. */
    public Recording atOtherEnd() {
        return tap != null
                ? this
                : new Recording(id, recorder, station, end.other(), start, onset, rateHz, clock, channels, warnings);
    }
}
