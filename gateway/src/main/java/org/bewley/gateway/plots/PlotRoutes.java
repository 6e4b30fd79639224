package org.bewley.gateway.plots;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.bewley.gateway.events.CandidateRanking;
import org.bewley.gateway.http.Problems;
import org.bewley.gateway.http.Query;
import org.bewley.gateway.lines.LineView;
import org.bewley.gateway.security.Allow;
import org.bewley.gateway.security.Permission;
import org.bewley.model.event.Evidence;
import org.bewley.model.grid.ChannelRole;
import org.bewley.model.grid.End;
import org.bewley.model.recording.Channel;
import org.bewley.model.recording.ClockQuality;
import org.bewley.model.recording.Recording;
import org.jspecify.annotations.Nullable;
import org.springframework.http.MediaType;
import org.springframework.util.MultiValueMap;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.databind.JsonNode;

/** What it takes to draw an event: an overview, and the samples of any span. */
@RestController
@RequestMapping(path = "/api/v1/events/{id}/plot", produces = MediaType.APPLICATION_JSON_VALUE)
record PlotRoutes(EventPlots plots) {
    /** Two for each pixel of a wide plot. */
    private static final int DEFAULT_POINTS = 2000;

    private static final int MIN_POINTS = 10;
    private static final int MAX_POINTS = 20_000;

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

    record SignalSpan(
            String signal, String unit, boolean thinned, double[] timeUs, float[] values, List<FitSpan> fits) {}

    record FitSpan(String method, double[] timeUs, float[] values) {}

    @GetMapping
    @Allow(Permission.READ)
    Overview overview(@PathVariable String id) {
        EventPlots.EventPlot eventPlot = plots.of(id);
        return new Overview(
                eventPlot.event().id(),
                eventPlot.event().revision(),
                LineView.of(eventPlot.line()),
                CandidateRanking.figure(eventPlot.event(), Evidence::speedKmPerMs)
                        .filter(speed -> eventPlot.line().sections().size() == 1)
                        .orElse(null),
                eventPlot.plots().stream().map(PlotRoutes::view).toList());
    }

    @GetMapping("/{recordId}")
    @Allow(Permission.READ)
    SignalSpan span(
            @PathVariable String id,
            @PathVariable String recordId,
            @RequestParam MultiValueMap<String, String> parameters) {
        Query query = new Query(parameters);
        Optional<String> name = query.text("signal");
        double fromUs = query.number("fromUs").orElse(Double.NEGATIVE_INFINITY);
        double toUs = query.number("toUs").orElse(Double.POSITIVE_INFINITY);
        int most = query.whole("points", MIN_POINTS, MAX_POINTS).orElse(DEFAULT_POINTS);
        query.refuseOthers();
        if (toUs <= fromUs) {
            throw Problems.badParameter("toUs", String.valueOf(toUs), "a time after fromUs");
        }
        RecordPlot plot = plots.of(id).plots().stream()
                .filter(one -> one.record().id().equals(recordId))
                .findFirst()
                .orElseThrow(() ->
                        Problems.notFound("event " + id + " has no record " + recordId + "; its plot lists them"));
        RecordPlot.PlotSignal signal = signal(plot.signals(), name);
        SampleSeries.Points points = signal.trace().get().between(fromUs, toUs, most);
        List<FitSpan> fits = new ArrayList<>();
        for (RecordPlot.FittedCurve fit : plot.fits(signal)) {
            SampleSeries.Points fitted = fit.trace().between(fromUs, toUs, most);
            fits.add(new FitSpan(fit.method(), fitted.timeUs(), fitted.values()));
        }
        return new SignalSpan(signal.name(), signal.unit(), points.thinned(), points.timeUs(), points.values(), fits);
    }

    private static RecordPlot.PlotSignal signal(List<RecordPlot.PlotSignal> signals, Optional<String> name) {
        return signals.stream()
                .filter(signal -> name.map(signal.name()::equals).orElse(true))
                .findFirst()
                .orElseThrow(() -> Problems.badParameter(
                        "signal",
                        name.orElse(""),
                        "one of "
                                + signals.stream()
                                        .map(RecordPlot.PlotSignal::name)
                                        .toList()));
    }

    private static RecordView view(RecordPlot plot) {
        Recording record = plot.record();
        return new RecordView(
                record.id(),
                record.recorder(),
                record.station(),
                record.end(),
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
