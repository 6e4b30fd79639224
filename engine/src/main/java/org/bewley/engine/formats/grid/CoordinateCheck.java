package org.bewley.engine.formats.grid;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.bewley.model.grid.Tower;

/** Compares a table's distances with those between its own coordinates. The tolerances are engineering estimates. */
final class CoordinateCheck {
    private static final double KM_PER_DEGREE = 111.3;

    /** Two positions from a handheld receiver, or in whole seconds of arc, may be this far off together. */
    private static final double POSITION_KM = 0.06;

    /** Slopes, angles and map projections change a distance by less than this share. */
    private static final double CLOSE = 0.03;

    /** A share that they cannot explain between neighbouring towers. */
    private static final double APART = 0.05;

    /** A leg is at least this long, and so much longer than the rounding that this stays within {@link #CLOSE}. */
    private static final double SHORTEST_LEG_KM = 0.5;

    /** Over a longer leg the route may wind, until the straight line is only {@link #MOST_WINDING} of it. */
    private static final double STRAIGHT_LEG_KM = 1.5;

    private static final double MOST_WINDING = 0.5;

    /** A correction needs this many legs, and this share of them must then agree closely. */
    private static final int FEWEST_LEGS = 5;

    private static final double MOST_LEGS = 0.7;

    private record Leg(double statedKm, double straightKm) {
        double ratio() {
            return straightKm / statedKm;
        }
    }

    private final List<Tower> towers;
    private final List<Leg> legs = new ArrayList<>();
    private final double roundingKm;

    CoordinateCheck(List<Tower> all) {
        towers = all.stream().filter(Ground::isKnown).toList();
        double positionKm = KM_PER_DEGREE
                * Math.min(
                        rounding(tower -> requireNonNull(tower.latitude())),
                        rounding(tower -> requireNonNull(tower.longitude())));
        double distanceKm = rounding(Tower::km);
        roundingKm = Math.sqrt(2) * positionKm + distanceKm;
        int from = 0;
        for (int to = 1; to < towers.size(); to++) {
            Leg leg = leg(from, to);
            if (leg.straightKm() >= Math.max(SHORTEST_LEG_KM, positionKm / CLOSE)
                    && leg.statedKm() >= distanceKm / CLOSE) {
                legs.add(leg);
                from = to;
            }
        }
    }

    /** Whether most of the table disagrees with its coordinates. */
    boolean isSuspect() {
        long possible = legs.stream()
                .filter(leg -> leg.ratio() <= 1 + APART
                        && leg.ratio() >= (leg.straightKm() > STRAIGHT_LEG_KM ? MOST_WINDING : 1 - APART))
                .count();
        return 2 * possible < legs.size();
    }

    /** Whether the coordinates bear out the distances, once these are multiplied by a factor. */
    boolean confirms(double factor) {
        long close = legs.stream()
                .filter(leg -> Math.abs(leg.ratio() / factor - 1) <= CLOSE)
                .count();
        return legs.size() >= FEWEST_LEGS && close >= MOST_LEGS * legs.size();
    }

    /** The median of the distance by coordinates over the stated one. Only for a suspect table. */
    double ratio() {
        return legs.stream().mapToDouble(Leg::ratio).sorted().toArray()[legs.size() / 2];
    }

    /** The first and last tower of each run in which neighbours stand further apart than their distances allow. */
    List<List<Tower>> impossibleRuns() {
        List<List<Tower>> runs = new ArrayList<>();
        int first = -1;
        for (int to = 1; to <= towers.size(); to++) {
            boolean impossible = to < towers.size() && isImpossible(leg(to - 1, to));
            if (impossible && first < 0) {
                first = to - 1;
            } else if (!impossible && first >= 0) {
                runs.add(List.of(towers.get(first), towers.get(to - 1)));
                first = -1;
            }
        }
        return runs;
    }

    private boolean isImpossible(Leg leg) {
        return leg.straightKm() > leg.statedKm() * (1 + APART) + POSITION_KM + roundingKm;
    }

    private Leg leg(int from, int to) {
        return new Leg(towers.get(to).km() - towers.get(from).km(), Ground.km(towers.get(from), towers.get(to)));
    }

    /** The last decimal place that a column uses. */
    private double rounding(ToDoubleFunction<Tower> column) {
        for (int decimals = 0; decimals < 6; decimals++) {
            double scale = Math.pow(10, decimals);
            if (towers.stream()
                    .mapToDouble(column)
                    .allMatch(value -> Math.abs(value * scale - Math.rint(value * scale)) < 1e-6)) {
                return 1 / scale;
            }
        }
        return 0;
    }
}
