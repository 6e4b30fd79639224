package org.bewley.gateway.events;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.bewley.gateway.http.Problems;
import org.bewley.model.grid.End;
import org.bewley.model.grid.Line;
import org.bewley.model.grid.Tap;
import org.bewley.model.grid.Tower;
import org.jspecify.annotations.Nullable;

/**
 * A place that a crew or an engineer reports, checked against the line.
 *
 * @param tap null on the main path, which includes the way to a tap's junction
 */
record FoundSpot(
        double distanceKm, @Nullable String tower, @Nullable String tap) {
    /** A finding may lie a little past the end, as it may be what shows that the described length is short. */
    private static final double LENGTH_SLACK = 1.05;

    static FoundSpot atKm(Line line, @Nullable String tap, double km) {
        double lengthKm = path(line, tap).lengthKm();
        if (!(km >= 0 && km <= LENGTH_SLACK * lengthKm)) {
            throw Problems.badParameter(
                    "distanceKm",
                    String.valueOf(km),
                    "kilometres from " + line.terminal(End.FIRST).station() + ", from 0 to " + lengthKm);
        }
        return on(line, tap, km, null);
    }

    /** Legs often number their towers alike, so the leg that was named is searched first, and then the others. */
    static FoundSpot atTower(Line line, @Nullable String tap, String name) {
        List<FoundSpot> namesakes = Stream.concat(
                        named(line, tap, name),
                        line.taps().stream()
                                .filter(other -> tap == null)
                                .flatMap(other -> named(line, other.id(), name)))
                .distinct()
                .toList();
        List<FoundSpot> onLeg =
                namesakes.stream().filter(spot -> Objects.equals(spot.tap, tap)).toList();
        List<FoundSpot> meant = onLeg.isEmpty() ? namesakes : onLeg;
        if (meant.size() != 1) {
            throw Problems.badParameter(
                    "tower",
                    name,
                    "a name that one tower of line " + line.id() + " has"
                            + (line.taps().isEmpty() ? "" : " on the way to the given tap")
                            + ", or distanceKm instead");
        }
        FoundSpot spot = meant.get(0);
        Line path = path(line, spot.tap);
        if (path.towers().stream().anyMatch(tower -> tower.name().equals(spot.tower) && path.withholds(tower))) {
            throw Problems.badRequest(
                    "the tower table of line " + line.id() + " is in doubt at " + spot.tower
                            + " (warning TOWER_TABLE), so its distance is not known; give distanceKm, or correct the table and run the event again");
        }
        return spot;
    }

    private static Stream<FoundSpot> named(Line line, @Nullable String tap, String name) {
        List<Tower> towers = path(line, tap).towers();
        return towers.stream()
                .filter(tower -> tower.name().equalsIgnoreCase(name.strip()))
                .map(tower -> on(line, tap, tower.km(), tower.name()));
    }

    private static FoundSpot on(Line line, @Nullable String tap, double km, @Nullable String tower) {
        boolean pastJunction = tap != null && km > line.tap(tap).orElseThrow().atKm();
        return new FoundSpot(km, tower, pastJunction ? tap : null);
    }

    private static Line path(Line line, @Nullable String tap) {
        if (tap != null && line.tap(tap).isEmpty()) {
            throw Problems.badParameter(
                    "tap",
                    tap,
                    "one of the taps of line " + line.id() + ", "
                            + line.taps().stream().map(Tap::id).toList() + ", or none for the main path");
        }
        return line.via(tap);
    }
}
