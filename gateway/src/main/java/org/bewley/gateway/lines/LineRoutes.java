package org.bewley.gateway.lines;

import java.util.List;
import org.bewley.backbone.Grids;
import org.bewley.gateway.http.Page;
import org.bewley.gateway.http.Problems;
import org.bewley.model.grid.Grid;
import org.bewley.model.grid.Line;
import org.bewley.model.wire.Json;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** The lines that ingestion last stored. */
@RestController
@RequestMapping(path = "/api/v1/lines", produces = MediaType.APPLICATION_JSON_VALUE)
class LineRoutes {
    private final Grids grids;

    LineRoutes(Grids grids) {
        this.grids = grids;
    }

    /** Leaves out the tower tables, which run to thousands of rows. */
    @GetMapping
    Page<JsonNode> list() {
        return new Page<>(
                grid().lines().stream()
                        .<JsonNode>map(line -> describe(line).without("towers"))
                        .toList(),
                null);
    }

    @GetMapping("/{id}")
    JsonNode one(@PathVariable String id) {
        return describe(grid().line(id)
                .orElseThrow(() ->
                        Problems.of(HttpStatus.NOT_FOUND, "there is no line " + id + "; /api/v1/lines lists them")));
    }

    private Grid grid() {
        return grids.current().map(Grids.Version::grid).orElseGet(() -> new Grid(List.of()));
    }

    private static ObjectNode describe(Line line) {
        ObjectNode description = Json.mapper().valueToTree(line);
        // A path on the server is nobody else's business.
        description.withObjectProperty("settings").remove("model");
        return description
                .put("lengthKm", line.lengthKm())
                .put("towerCount", line.towers().size());
    }
}
