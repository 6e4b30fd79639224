package org.bewley.gateway.lines;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.bewley.model.grid.End;
import org.bewley.model.grid.Line;
import org.bewley.model.grid.Tower;
import org.jspecify.annotations.Nullable;

/** What it takes to draw the grid: how its lines meet, and where they run. */
public record Network(List<NetworkLine> lines) {
    /** Of a leg's towers, about so many show its course on a screen. */
    private static final int ROUTE_POINTS = 40;

    record NetworkLine(String id, String fromStation, List<Leg> legs) {}

    /** The main path or a tap. Its distances run from the line's first terminal. */
    record Leg(@Nullable String tap, double fromKm, double toKm, String toStation, List<Tower> route) {}

    public static Network of(List<Line> lines) {
        return new Network(lines.stream().map(Network::view).toList());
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
