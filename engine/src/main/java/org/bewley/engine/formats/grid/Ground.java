package org.bewley.engine.formats.grid;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import org.bewley.model.grid.Tower;

/** Distances between towers by their coordinates. */
final class Ground {
    /** WGS 84's equatorial radius. */
    private static final double RADIUS_KM = 6378.137;

    /** WGS 84's first eccentricity, squared. */
    private static final double ECCENTRICITY_2 = 6.69437999014e-3;

    private static final Pattern NUMBER = Pattern.compile("\\d{1,9}");

    private Ground() {}

    /** Databases write zeros for coordinates that nobody knows. */
    static boolean isKnown(Tower tower) {
        return tower.latitude() != null
                && tower.longitude() != null
                && (tower.latitude() != 0 || tower.longitude() != 0);
    }

    /** The straight line between two points of the ellipsoid. Over 100 km it is 1 m shorter than the way along it. */
    static double km(Tower from, Tower to) {
        double[] a = fromEarthCentreKm(from);
        double[] b = fromEarthCentreKm(to);
        return Math.hypot(Math.hypot(a[0] - b[0], a[1] - b[1]), a[2] - b[2]);
    }

    /** Towers with their distances from the first: in the given order, or in that of their names if it is shorter. */
    static List<Tower> alongRoute(List<Tower> towers) {
        List<Tower> listed = measured(towers);
        List<Tower> named = measured(byName(towers));
        int last = towers.size() - 1;
        // The same route backwards differs only by rounding.
        return named.get(last).km() < listed.get(last).km() - 1e-3 ? named : listed;
    }

    /** T2 comes before T10. */
    static List<Tower> byName(List<Tower> towers) {
        record Keyed(String key, Tower tower) {}
        return towers.stream()
                .map(tower -> new Keyed(
                        NUMBER.matcher(tower.name())
                                .replaceAll(
                                        digits -> "0".repeat(9 - digits.group().length()) + digits.group()),
                        tower))
                .sorted(Comparator.comparing(Keyed::key))
                .map(Keyed::tower)
                .toList();
    }

    private static List<Tower> measured(List<Tower> towers) {
        List<Tower> measured = new ArrayList<>();
        double km = 0;
        for (int i = 0; i < towers.size(); i++) {
            km += i == 0 ? 0 : km(towers.get(i - 1), towers.get(i));
            measured.add(TowerList.at(towers.get(i), km));
        }
        return measured;
    }

    private static double[] fromEarthCentreKm(Tower tower) {
        double latitude = Math.toRadians(requireNonNull(tower.latitude()));
        double longitude = Math.toRadians(requireNonNull(tower.longitude()));
        double sine = Math.sin(latitude);
        double normalKm = RADIUS_KM / Math.sqrt(1 - ECCENTRICITY_2 * sine * sine);
        double fromAxisKm = normalKm * Math.cos(latitude);
        return new double[] {
            fromAxisKm * Math.cos(longitude), fromAxisKm * Math.sin(longitude), normalKm * (1 - ECCENTRICITY_2) * sine
        };
    }
}
