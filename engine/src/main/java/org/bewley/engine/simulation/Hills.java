package org.bewley.engine.simulation;

import java.util.ArrayList;
import java.util.List;
import org.bewley.model.grid.Line;
import org.bewley.model.grid.Tower;

/** Draws a tower table over country whose roughness changes along the line. */
final class Hills {
    private static final double LEAST_SPAN_M = 300;
    private static final double MOST_SPAN_M = 540;

    /** The root mean square slope of a span, from a plain to mountains. */
    private static final double LEAST_SLOPE = 0.015;

    private static final double MOST_SLOPE = 0.22;

    /** The country changes about so many times along a line. */
    private static final double CHANGES = 8;

    /** The ground keeps near this elevation, by returning a share of its way there with each span. */
    private static final double MEAN_M = 1200;

    private static final double RETURN = 0.05;

    private Hills() {}

    static List<Tower> towers(Line line, Draws draws) {
        List<Tower> towers = new ArrayList<>();
        double slope = draws.decades(LEAST_SLOPE, MOST_SLOPE);
        double elevationM = MEAN_M;
        for (double metres = 0; metres < 1e3 * line.lengthKm() - LEAST_SPAN_M / 2; ) {
            towers.add(tower(towers.size(), metres / 1e3, elevationM));
            double spanM = Math.rint(draws.between(LEAST_SPAN_M, MOST_SPAN_M));
            if (draws.chance(CHANGES * spanM / (1e3 * line.lengthKm()))) {
                slope = draws.decades(LEAST_SLOPE, MOST_SLOPE);
            }
            elevationM += slope * spanM * draws.gaussian() + RETURN * (MEAN_M - elevationM);
            metres += spanM;
        }
        towers.add(tower(towers.size(), line.lengthKm(), elevationM));
        return towers.stream()
                .filter(tower -> line.sectionAt(tower.km()).cable() == null)
                .toList();
    }

    private static Tower tower(int index, double km, double elevationM) {
        return new Tower("T" + (index + 1), km, null, null, Math.rint(elevationM), null, null);
    }
}
