package org.bewley.gateway.lines;

import java.util.List;
import org.bewley.backbone.Grids;
import org.bewley.gateway.http.Problems;
import org.bewley.gateway.http.Query;
import org.bewley.gateway.security.Allow;
import org.bewley.gateway.security.Permission;
import org.bewley.model.grid.Grid;
import org.bewley.model.grid.Line;
import org.springframework.http.MediaType;
import org.springframework.util.MultiValueMap;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** The whole grid to draw, or the lines around one. */
@RestController
record NetworkRoute(Grids grids) {
    @GetMapping(path = "/api/v1/network", produces = MediaType.APPLICATION_JSON_VALUE)
    @Allow(Permission.READ)
    Network network(@RequestParam MultiValueMap<String, String> parameters) {
        Query query = new Query(parameters);
        Grid grid = grids.current().map(Grids.Version::grid).orElseGet(() -> new Grid(List.of()));
        List<Line> lines = query.text("line")
                .map(id -> grid.around(grid.line(id)
                        .orElseThrow(() -> Problems.notFound("there is no line " + id + "; /api/v1/lines lists them"))))
                .orElse(grid.lines());
        query.refuseOthers();
        return Network.of(lines);
    }
}
