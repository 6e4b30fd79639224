package org.bewley.gateway.recorders;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.bewley.engine.network.Crossing;
import org.bewley.engine.network.Transit;
import org.bewley.gateway.events.CandidateRanking;
import org.bewley.gateway.readmodel.RecorderTables.AcceptedRecord;
import org.bewley.gateway.readmodel.RecorderTables.Comparison;
import org.bewley.model.event.Evidence;
import org.bewley.model.event.FaultEvent;
import org.bewley.model.grid.ChannelRole;
import org.bewley.model.grid.End;
import org.bewley.model.grid.Recorder;
import org.bewley.model.recording.ClockQuality;
import org.bewley.model.recording.Recording;
import org.bewley.model.recording.Warning;
import org.jspecify.annotations.Nullable;

/** A recorder of the grid, as its latest records show it. */
record RecorderHealth(
        String id,
        String line,
        String station,
        End end,
        @Nullable LastRecord lastRecord,
        List<ChannelHealth> channels,
        List<ClockOffset> clockOffsets,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable String tap,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Transit transit) {
    /** Several times what a wave takes along the longest line in service, 3,300 km. */
    private static final double GROSS_OFFSET_US = 50_000;

    record LastRecord(
            String id,
            Instant receivedAt,
            Instant onset,
            String eventId,
            double rateHz,
            ClockQuality clock,
            List<Warning> warnings) {}

    record ChannelHealth(String name, ChannelRole role, List<String> flags) {}

    /** How far this recorder's clock was ahead of another station's. */
    record ClockOffset(String eventId, Instant time, double offsetUs, String against) {}

    static RecorderHealth of(Post post, @Nullable AcceptedRecord last, List<Comparison> comparisons) {
        return new RecorderHealth(
                post.recorder().id(),
                post.line().id(),
                post.station(),
                post.end(),
                last == null ? null : summary(last),
                last == null ? List.of() : channels(post.recorder(), last.record()),
                comparisons.stream()
                        .flatMap(comparison -> offset(comparison, post).stream())
                        .toList(),
                post.tap(),
                Transit.of(comparisons.stream()
                                .flatMap(comparison -> Crossing.in(comparison.event()).stream())
                                .toList())
                        .orElse(null));
    }

    private static LastRecord summary(AcceptedRecord arrival) {
        Recording record = arrival.record();
        return new LastRecord(
                record.id(),
                arrival.receivedAt(),
                record.onset(),
                arrival.eventId(),
                record.rateHz(),
                record.clock(),
                record.warnings());
    }

    /** Goes by role, as a recorder's description may list several names for one channel. */
    private static List<ChannelHealth> channels(Recorder recorder, Recording record) {
        Stream<ChannelHealth> present = record.channels().stream()
                .map(channel -> new ChannelHealth(
                        channel.name(),
                        channel.role(),
                        channel.flags().stream().map(Enum::name).toList()));
        Stream<ChannelHealth> missing = recorder.channels().entrySet().stream()
                .filter(named -> record.channels().stream().noneMatch(channel -> channel.role() == named.getValue()))
                .map(named -> new ChannelHealth(named.getKey(), named.getValue(), List.of("MISSING")));
        return Stream.concat(present, missing).toList();
    }

    /**
     * Onsets that are further apart than any wave could explain show the offset themselves, to within the line's travel
     * time. A method measures it finely, but once for an event, so that figure is a recorder's only where there are two.
     */
    private static Optional<ClockOffset> offset(Comparison comparison, Post post) {
        FaultEvent event = comparison.event();
        Optional<Double> gross = comparison
                .farOnset()
                .map(far -> Duration.between(far, comparison.onset()))
                .map(gap -> gap.toSeconds() * 1e6 + gap.toNanosPart() / 1e3)
                .filter(gapUs -> Math.abs(gapUs) > GROSS_OFFSET_US);
        return CandidateRanking.figure(event, Evidence::clockOffsetUs)
                .filter(secondAheadUs -> event.records().size() == 2)
                .map(secondAheadUs -> post.end() == End.SECOND ? secondAheadUs : -secondAheadUs)
                .or(() -> gross)
                .map(aheadUs -> new ClockOffset(event.id(), event.time(), aheadUs, post.farStation()));
    }
}
