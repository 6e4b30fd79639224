package org.bewley.model.grid;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The columns of a tower table that give the conductor's length, in whole centimetres. In CBOR they take about 7 bytes
 * for a tower. A column has one cell for each tower, or is empty if no tower has a value.
 *
 * @param stepCm the route distance from the tower before, or from the first terminal
 */
public record Spans(
        List<Integer> stepCm,
        List<@Nullable Integer> elevationCm,
        List<@Nullable Integer> sagCm,
        List<@Nullable Integer> conductorCm) {
    private static final double CM_PER_M = 100;
    private static final double CM_PER_KM = 1e5;

    public Spans {
        for (List<?> column : List.of(elevationCm, sagCm, conductorCm)) {
            if (!column.isEmpty() && column.size() != stepCm.size()) {
                throw new IllegalArgumentException(
                        "a column of spans has " + column.size() + " cells for " + stepCm.size() + " towers");
            }
        }
    }

    /** Null for a table that gives only names and places. */
    public static @Nullable Spans of(List<Tower> towers) {
        List<@Nullable Integer> elevations = column(towers, Tower::elevationM);
        List<@Nullable Integer> sags = column(towers, Tower::sagM);
        List<@Nullable Integer> conductors = column(towers, Tower::conductorM);
        if (elevations.isEmpty() && sags.isEmpty() && conductors.isEmpty()) {
            return null;
        }
        List<Integer> steps = new ArrayList<>();
        int reachedCm = 0;
        for (Tower tower : towers) {
            int cm = (int) Math.round(tower.km() * CM_PER_KM);
            steps.add(cm - reachedCm);
            reachedCm = cm;
        }
        return new Spans(List.copyOf(steps), elevations, sags, conductors);
    }

    /** The towers, without names or coordinates. */
    public List<Tower> towers() {
        List<Tower> towers = new ArrayList<>();
        long cm = 0;
        for (int i = 0; i < stepCm.size(); i++) {
            cm += stepCm.get(i);
            towers.add(new Tower(
                    "", cm / CM_PER_KM, null, null, metres(elevationCm, i), metres(sagCm, i), metres(conductorCm, i)));
        }
        return towers;
    }

    private static List<@Nullable Integer> column(List<Tower> towers, Function<Tower, @Nullable Double> metres) {
        List<@Nullable Integer> cells = new ArrayList<>();
        for (Tower tower : towers) {
            Double value = metres.apply(tower);
            cells.add(value == null ? null : Integer.valueOf((int) Math.round(value * CM_PER_M)));
        }
        if (cells.stream().allMatch(Objects::isNull)) {
            cells.clear();
        }
        return cells;
    }

    private static @Nullable Double metres(List<@Nullable Integer> column, int row) {
        Integer cm = column.isEmpty() ? null : column.get(row);
        return cm == null ? null : Double.valueOf(cm / CM_PER_M);
    }
}
