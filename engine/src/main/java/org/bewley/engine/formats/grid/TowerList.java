package org.bewley.engine.formats.grid;

import java.util.List;
import java.util.Map;
import org.bewley.model.grid.Tower;
import org.jspecify.annotations.Nullable;

/**
 * The towers as their table states them, before they are checked against the line.
 *
 * @param towers in order of distance; at least one
 * @param unit that the heading of the distances or spans names
 * @param origin the station that this heading names; empty if none
 * @param guessedCoordinates whether they come from columns such as X and Y, which may hold something else
 * @param lines the line of the file for each tower's name
 */
record TowerList(
        List<Tower> towers,
        Basis basis,
        LengthUnit unit,
        String origin,
        boolean guessedCoordinates,
        Map<String, Integer> lines) {

    /** What the distances come from. */
    enum Basis {
        DISTANCES,
        SPANS,
        COORDINATES
    }

    int line(Tower tower) {
        return lines.getOrDefault(tower.name(), 0);
    }

    /** The tower at a computed distance, which is rounded to the millimetre. */
    static Tower at(Tower tower, double km) {
        return changed(tower, Math.rint(km * 1e6) / 1e6, tower.latitude(), tower.longitude());
    }

    static Tower changed(Tower tower, double km, @Nullable Double latitude, @Nullable Double longitude) {
        return new Tower(tower.name(), km, latitude, longitude, tower.elevationM(), tower.sagM(), tower.conductorM());
    }
}
