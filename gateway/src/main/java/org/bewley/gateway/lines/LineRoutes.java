package org.bewley.gateway.lines;

import java.time.OffsetDateTime;
import java.util.List;
import java.util.Map;
import org.bewley.backbone.Grids;
import org.bewley.engine.calibration.DescriptionProposal;
import org.bewley.gateway.http.Page;
import org.bewley.gateway.http.Problems;
import org.bewley.gateway.http.Query;
import org.bewley.gateway.readmodel.LineTables;
import org.bewley.gateway.readmodel.Period;
import org.bewley.gateway.security.Allow;
import org.bewley.gateway.security.Permission;
import org.bewley.model.event.Verdict;
import org.bewley.model.grid.Grid;
import org.bewley.model.grid.Line;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.util.MultiValueMap;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.databind.JsonNode;

/** The lines of the present grid. */
@RestController
@RequestMapping(path = "/api/v1/lines", produces = MediaType.APPLICATION_JSON_VALUE)
class LineRoutes {
    /** About a span of towers: finer bins would show the location's error and not the insulators. */
    private static final double MIN_BIN_KM = 0.1;

    private final Grids grids;
    private final LineTables tables;

    LineRoutes(Grids grids, LineTables tables) {
        this.grids = grids;
        this.tables = tables;
    }

    record Statistics(
            String line,
            double lengthKm,
            double binKm,
            Map<Verdict, Long> verdicts,
            List<HistogramBin> bins,
            List<CrewFinding.Errors> findings,
            List<MethodAccuracy> methods,
            DescriptionProposal proposal) {}

    /** Leaves out the tower tables, which run to thousands of rows. */
    @GetMapping
    @Allow(Permission.READ)
    Page<JsonNode> list() {
        return new Page<>(
                grid().lines().stream().<JsonNode>map(LineView::withoutTowers).toList(), null);
    }

    @GetMapping("/{id}")
    @Allow(Permission.READ)
    JsonNode one(@PathVariable String id) {
        return LineView.of(line(id));
    }

    @GetMapping("/{id}/statistics")
    @Allow(Permission.READ)
    Statistics statistics(@PathVariable String id, @RequestParam MultiValueMap<String, String> parameters) {
        Line line = line(id);
        Query query = new Query(parameters);
        Period period = new Period(
                query.time("from").orElse(OffsetDateTime.MIN), query.time("to").orElse(OffsetDateTime.MAX));
        double binKm = query.number("binKm").orElseGet(() -> HistogramBin.usualWidthKm(line));
        query.refuseOthers();
        if (binKm < MIN_BIN_KM) {
            throw Problems.badParameter("binKm", String.valueOf(binKm), "at least " + MIN_BIN_KM);
        }
        List<CrewFinding> found = tables.findings(line, period).stream()
                .map(row -> CrewFinding.of(row, line))
                .toList();
        return new Statistics(
                line.id(),
                line.lengthKm(),
                binKm,
                tables.verdicts(line, period),
                tables.bins(line, period, binKm).stream()
                        .map(counts -> HistogramBin.of(counts, line, binKm))
                        .toList(),
                found.stream().map(CrewFinding::errors).toList(),
                MethodAccuracy.of(found),
                CrewFinding.proposal(line, found));
    }

    private Line line(String id) {
        return grid().line(id)
                .orElseThrow(() ->
                        Problems.of(HttpStatus.NOT_FOUND, "there is no line " + id + "; /api/v1/lines lists them"));
    }

    private Grid grid() {
        return grids.current().map(Grids.Version::grid).orElseGet(() -> new Grid(List.of()));
    }
}
