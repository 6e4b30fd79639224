package org.bewley.gateway.plots;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.bewley.engine.crosscheck.CrossCheck;
import org.bewley.gateway.events.CandidateRanking;
import org.bewley.gateway.lines.LineView;
import org.bewley.model.event.Candidate;
import org.bewley.model.event.Evidence;
import org.bewley.model.event.FaultEvent;
import org.bewley.model.grid.ChannelRole;
import org.bewley.model.grid.End;
import org.bewley.model.grid.Line;
import org.bewley.model.recording.Channel;
import org.bewley.model.recording.ClockQuality;
import org.bewley.model.recording.Observation;
import org.bewley.model.recording.Recording;
import org.bewley.model.wire.Json;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** The records of an event as the methods saw them, with the methods' picks and fits. */
public final class EventPlot {
    private final FaultEvent event;
    private final Line line;
    private final List<RecordPlot> plots;

    record Overview(
            String eventId,
            int revision,
            JsonNode line,
            @Nullable Double speedKmPerMs,
            List<RecordView> records) {}

    record RecordView(
            String id,
            String recorder,
            String station,
            End end,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            String tap,

            Instant origin,
            double rateHz,
            ClockQuality clock,
            double fromUs,
            double toUs,
            double firstFrontUs,
            List<SignalView> signals,
            List<RecordPlot.PlotFront> fronts) {}

    record SignalView(
            String name,
            String unit,
            String kind,
            @Nullable ChannelRole role,
            Set<Channel.Flag> flags,
            boolean fitted) {}

    record WholeSignal(
            String recordId,
            String signal,
            String unit,
            SampleSeries.Packed measured,
            List<SampleSeries.Packed> fits) {}

    record Whole(Overview overview, List<WholeSignal> signals) {}

    /** An event without records. */
    EventPlot(FaultEvent event, Line line) {
        this(event, line, List.of());
    }

    private EventPlot(FaultEvent event, Line line, List<RecordPlot> plots) {
        this.event = event;
        this.line = line;
        this.plots = plots;
    }

    /**
     * The plot of an event that was located from an observation.
     *
     * @param answers as the methods gave them; the event's own candidates have lost their curves
     */
    public static EventPlot of(FaultEvent event, Observation seen, List<Candidate> answers) {
        Map<String, Candidate> withCurves =
                answers.stream().collect(Collectors.toMap(Candidate::method, candidate -> candidate));
        List<Candidate> candidates = CandidateRanking.bestFirst(event)
                .map(candidate -> withCurves.getOrDefault(candidate.method(), candidate))
                .toList();
        // The methods' curves are by corrected channels.
        return new EventPlot(
                event,
                seen.line(),
                CrossCheck.of(seen).records().stream()
                        .map(record -> new RecordPlot(record, candidates))
                        .toList());
    }

    /** The overview and every sample, for a page that has no gateway to ask. */
    public JsonNode whole() {
        List<WholeSignal> signals = plots.stream()
                .flatMap(plot -> plot.signals().stream()
                        .map(signal -> new WholeSignal(
                                plot.record().id(),
                                signal.name(),
                                signal.unit(),
                                signal.trace().get().packed(),
                                plot.fits(signal).stream()
                                        .map(fit -> fit.trace().packed())
                                        .toList())))
                .toList();
        return Json.mapper().valueToTree(new Whole(overview(), signals));
    }

    Overview overview() {
        return new Overview(
                event.id(),
                event.revision(),
                LineView.of(line),
                CandidateRanking.figure(event, Evidence::speedKmPerMs)
                        .filter(speed ->
                                line.sections().size() == 1 && line.taps().isEmpty())
                        .orElse(null),
                plots.stream().map(EventPlot::view).toList());
    }

    Optional<RecordPlot> record(String id) {
        return plots.stream().filter(plot -> plot.record().id().equals(id)).findFirst();
    }

    private static RecordView view(RecordPlot plot) {
        Recording record = plot.record();
        return new RecordView(
                record.id(),
                record.recorder(),
                record.station(),
                record.end(),
                record.tap(),
                record.onset(),
                record.rateHz(),
                record.clock(),
                plot.fromUs(),
                plot.toUs(),
                plot.firstFrontUs(),
                plot.signals().stream()
                        .map(signal -> view(signal, plot.fits(signal)))
                        .toList(),
                plot.fronts());
    }

    private static SignalView view(RecordPlot.PlotSignal signal, List<RecordPlot.FittedCurve> fits) {
        return new SignalView(
                signal.name(),
                signal.unit(),
                signal.role() == null ? "MODE" : "CHANNEL",
                signal.role(),
                signal.flags(),
                !fits.isEmpty());
    }
}
