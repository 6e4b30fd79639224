package org.bewley.gateway.plots;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.bewley.gateway.http.Problems;
import org.bewley.gateway.http.Query;
import org.bewley.gateway.security.Allow;
import org.bewley.gateway.security.Permission;
import org.springframework.http.MediaType;
import org.springframework.util.MultiValueMap;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** What it takes to draw an event: an overview, and the samples of any span. */
@RestController
@RequestMapping(path = "/api/v1/events/{id}/plot", produces = MediaType.APPLICATION_JSON_VALUE)
record PlotRoutes(EventPlots plots) {
    /** Two for each pixel of a wide plot. */
    private static final int DEFAULT_POINTS = 2000;

    private static final int MIN_POINTS = 10;
    private static final int MAX_POINTS = 20_000;

    record SignalSpan(
            String signal, String unit, boolean thinned, double[] timeUs, float[] values, List<FitSpan> fits) {}

    record FitSpan(String method, double[] timeUs, float[] values) {}

    @GetMapping
    @Allow(Permission.READ)
    EventPlot.Overview overview(@PathVariable String id) {
        return plots.of(id).overview();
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
        RecordPlot plot = plots.of(id)
                .record(recordId)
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
}
