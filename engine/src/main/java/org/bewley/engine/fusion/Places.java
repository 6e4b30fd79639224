package org.bewley.engine.fusion;

import java.util.Comparator;
import java.util.List;
import org.bewley.model.event.Estimate;
import org.bewley.model.event.Location;
import org.bewley.model.grid.End;
import org.bewley.model.grid.Line;
import org.bewley.model.grid.Tower;

/** Puts a distance on the ground: its section, its tower and the towers to patrol. */
final class Places {
    private Places() {}

    static Location of(Line line, Estimate place, List<Estimate> alternatives) {
        boolean cable = line.sectionAt(place.distanceKm()).cable() != null;
        Tower nearest = cable
                ? null
                : line.towers().stream()
                        .min(Comparator.comparingDouble(tower -> Math.abs(tower.km() - place.distanceKm())))
                        .orElse(null);
        return new Location(
                line.terminal(End.FIRST).station(),
                place.distanceKm(),
                place.lowKm(),
                place.highKm(),
                line.terminal(End.SECOND).station(),
                Math.rint((line.lengthKm() - place.distanceKm()) * 1e4) / 1e4,
                cable ? "cable" : "overhead",
                nearest,
                nearest == null ? null : patrol(line.towers(), place),
                alternatives);
    }

    /** From the last tower before the interval to the first one after it. */
    private static Location.Patrol patrol(List<Tower> towers, Estimate place) {
        Tower from = towers.stream()
                .filter(tower -> tower.km() <= place.lowKm())
                .reduce((a, b) -> b)
                .orElse(towers.get(0));
        Tower to = towers.stream()
                .filter(tower -> tower.km() >= place.highKm())
                .findFirst()
                .orElse(towers.get(towers.size() - 1));
        return new Location.Patrol(from, to);
    }
}
