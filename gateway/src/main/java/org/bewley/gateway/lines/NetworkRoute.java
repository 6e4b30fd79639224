package org.bewley.gateway.lines;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.bewley.backbone.Grids;
import org.bewley.gateway.http.Problems;
import org.bewley.gateway.http.Query;
import org.bewley.gateway.security.Allow;
import org.bewley.gateway.security.Permission;
import org.bewley.model.grid.End;
import org.bewley.model.grid.Grid;
import org.bewley.model.grid.Line;
import org.bewley.model.grid.Tower;
import org.jspecify.annotations.Nullable;
import org.springframework.http.MediaType;
import org.springframework.util.MultiValueMap;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** What it takes to draw the grid: how its lines meet, and where they run. */
@RestController
record NetworkRoute(Grids grids) {
    /** Of a leg's towers, about so many show its course on a screen. */
    private static final int ROUTE_POINTS = 40;

    record Network(List<NetworkLine> lines) {}

    record NetworkLine(String id, String fromStation, List<Leg> legs) {}

    /** The main path or a tap. Its distances run from the line's first terminal. */
    record Leg(@Nullable String tap, double fromKm, double toKm, String toStation, List<Tower> route) {}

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
        return new Network(lines.stream().map(NetworkRoute::view).toList());
    }

    private static NetworkLine view(Line line) {
        List<Leg> legs = new ArrayList<>(List.of(leg(line.via(null), null, 0)));
        line.taps().forEach(tap -> legs.add(leg(line.via(tap.id()), tap.id(), tap.atKm())));
        return new NetworkLine(line.id(), line.terminal(End.FIRST).station(), legs);
    }

    private static Leg leg(Line way, @Nullable String tap, double fromKm) {
        List<Tower> sited = way.towers().stream()
                .filter(tower -> tower.km() >= fromKm
                        && tower.latitude() != null
                        && tower.longitude() != null
                        && !way.withholds(tower))
                .toList();
        int step = 1 + sited.size() / ROUTE_POINTS;
        return new Leg(
                tap,
                fromKm,
                way.lengthKm(),
                way.terminal(End.SECOND).station(),
                IntStream.range(0, sited.size())
                        .filter(i -> i % step == 0 || i == sited.size() - 1)
                        .mapToObj(sited::get)
                        .toList());
    }
}
