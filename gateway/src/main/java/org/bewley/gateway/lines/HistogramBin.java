package org.bewley.gateway.lines;

import java.util.List;
import java.util.stream.DoubleStream;
import org.bewley.gateway.readmodel.LineTables.BinCounts;
import org.bewley.model.grid.Line;
import org.bewley.model.grid.Tower;
import org.jspecify.annotations.Nullable;

/** The events on one stretch of a line. A high count points to weak insulators. */
record HistogramBin(
        double fromKm,
        double toKm,
        long faults,
        long disturbances,
        long undetermined,
        @Nullable String fromTower,
        @Nullable String toTower) {
    private static final double[] ROUND_WIDTHS_KM = {0.2, 0.5, 1, 2, 5, 10, 20};

    /** As many bars as a page shows legibly. */
    private static final int MAX_BINS = 100;

    static double usualWidthKm(Line line) {
        return DoubleStream.of(ROUND_WIDTHS_KM)
                .filter(km -> km * MAX_BINS >= line.lengthKm())
                .findFirst()
                .orElse(50);
    }

    static HistogramBin of(BinCounts counts, Line line, double widthKm) {
        double fromKm = CrewFinding.rounded(counts.index() * widthKm);
        double toKm = CrewFinding.rounded(Math.min(line.lengthKm(), fromKm + widthKm));
        List<String> towers = line.towers().stream()
                .filter(tower -> tower.km() >= fromKm && tower.km() <= toKm)
                .map(Tower::name)
                .toList();
        return new HistogramBin(
                fromKm,
                toKm,
                counts.faults(),
                counts.disturbances(),
                counts.others(),
                towers.isEmpty() ? null : towers.get(0),
                towers.isEmpty() ? null : towers.get(towers.size() - 1));
    }
}
