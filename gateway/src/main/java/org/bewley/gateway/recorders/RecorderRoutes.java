package org.bewley.gateway.recorders;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.bewley.backbone.Grids;
import org.bewley.engine.network.Crossing;
import org.bewley.engine.network.Transit;
import org.bewley.gateway.events.CandidateRanking;
import org.bewley.gateway.http.Page;
import org.bewley.gateway.readmodel.RecordTables;
import org.bewley.gateway.readmodel.RecordTables.AcceptedRecord;
import org.bewley.gateway.readmodel.RecordTables.Comparison;
import org.bewley.gateway.security.Allow;
import org.bewley.gateway.security.Permission;
import org.bewley.model.event.Evidence;
import org.bewley.model.event.FaultEvent;
import org.bewley.model.grid.ChannelRole;
import org.bewley.model.grid.End;
import org.bewley.model.grid.Line;
import org.bewley.model.grid.Recorder;
import org.bewley.model.grid.Tap;
import org.bewley.model.recording.ClockQuality;
import org.bewley.model.recording.Recording;
import org.bewley.model.recording.Warning;
import org.jspecify.annotations.Nullable;
import org.springframework.http.MediaType;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

/** Each recorder of the grid, as its latest records show it. */
@RestController
record RecorderRoutes(Grids grids, RecordTables records) {
    /** Enough to tell a drifting clock from one that jumped. */
    private static final int LATEST = 20;

    /** Several times what a wave takes along the longest line in service, 3,300 km. */
    private static final double GROSS_OFFSET_US = 50_000;

    record RecorderHealth(
            String id,
            String line,
            String station,
            End end,
            @Nullable LastRecord lastRecord,
            List<ChannelHealth> channels,
            List<ClockOffset> clockOffsets,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            String tap,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            Transit transit) {}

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

    @GetMapping(path = "/api/v1/recorders", produces = MediaType.APPLICATION_JSON_VALUE)
    @Allow(Permission.READ)
    Page<RecorderHealth> list() {
        List<RecorderHealth> all = new ArrayList<>();
        for (Line line : grids.current().map(version -> version.grid().lines()).orElse(List.of())) {
            for (End end : End.values()) {
                line.terminal(end).recorders().forEach(recorder -> all.add(health(line, null, end, recorder)));
            }
            for (Tap tap : line.taps()) {
                tap.terminal()
                        .recorders()
                        .forEach(recorder -> all.add(health(line.via(tap.id()), tap.id(), End.SECOND, recorder)));
            }
        }
        return new Page<>(all, null);
    }

    private RecorderHealth health(Line line, @Nullable String tap, End end, Recorder recorder) {
        String station = line.terminal(end).station();
        Optional<AcceptedRecord> last = records.lastAccepted(line, station, recorder);
        List<Comparison> comparisons = records.comparisons(line, station, recorder, LATEST);
        return new RecorderHealth(
                recorder.id(),
                line.id(),
                station,
                end,
                last.map(RecorderRoutes::summary).orElse(null),
                last.map(arrival -> channels(recorder, arrival.record())).orElse(List.of()),
                comparisons.stream()
                        .flatMap(comparison -> offset(comparison, line, end).stream())
                        .toList(),
                tap,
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
    private static Optional<ClockOffset> offset(Comparison comparison, Line line, End end) {
        FaultEvent event = comparison.event();
        Optional<Double> gross = comparison
                .farOnset()
                .map(far -> Duration.between(far, comparison.onset()))
                .map(gap -> gap.toSeconds() * 1e6 + gap.toNanosPart() / 1e3)
                .filter(gapUs -> Math.abs(gapUs) > GROSS_OFFSET_US);
        return CandidateRanking.figure(event, Evidence::clockOffsetUs)
                .filter(secondAheadUs -> event.records().size() == 2)
                .map(secondAheadUs -> end == End.SECOND ? secondAheadUs : -secondAheadUs)
                .or(() -> gross)
                .map(aheadUs -> new ClockOffset(
                        event.id(),
                        event.time(),
                        aheadUs,
                        line.terminal(end.other()).station()));
    }
}
