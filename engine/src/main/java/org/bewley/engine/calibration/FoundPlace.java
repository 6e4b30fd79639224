package org.bewley.engine.calibration;

import org.bewley.model.event.Estimate;
import org.bewley.model.grid.Line;
import org.bewley.model.grid.Tower;
import org.jspecify.annotations.Nullable;

/**
 * Where a crew found a fault.
 *
 * @param km along the route from the first terminal
 * @param toleranceKm the fault may have been this far to either side: half a span for a tower
 */
public record FoundPlace(double km, double toleranceKm) {
    /** An engineering estimate of the error in a distance that a crew reads from the route's drawings. */
    private static final double SURVEY_SIGMA_KM = 0.01;

    /** Towers that stand further apart are a gap in the table, and a lone tower is given this span. */
    private static final double LONGEST_SPAN_KM = 1;

    /** Half of the metre to which distances are written. */
    private static final double SAME_KM = 0.0005;

    /** A tower that was named counts at its place in the present table, which may have been corrected since. */
    public static FoundPlace of(Line line, double km, @Nullable String tower) {
        return on(
                line,
                line.towers().stream()
                        .filter(one -> one.name().equals(tower))
                        .map(Tower::km)
                        .findFirst()
                        .orElse(km));
    }

    /** A distance that is a tower's own was copied from the tower table, and so means that tower. */
    public static FoundPlace on(Line line, double km) {
        if (line.towers().stream().noneMatch(tower -> Math.abs(tower.km() - km) < SAME_KM)) {
            return new FoundPlace(km, 0);
        }
        double[] others = line.towers().stream()
                .mapToDouble(Tower::km)
                .filter(other -> Math.abs(other - km) >= SAME_KM)
                .toArray();
        double beforeKm = 0;
        double afterKm = 0;
        for (double other : others) {
            beforeKm = other < km ? km - other : beforeKm;
            afterKm = other > km && afterKm == 0 ? other - km : afterKm;
        }
        double spanKm = others.length == 0 ? LONGEST_SPAN_KM : Math.max(beforeKm, afterKm);
        return new FoundPlace(km, Math.min(LONGEST_SPAN_KM, spanKm) / 2);
    }

    /** Whether an answer's interval reaches a place that the finding allows. */
    public boolean isWithin(Estimate answer) {
        return answer.lowKm() <= km + toleranceKm && km - toleranceKm <= answer.highKm();
    }

    /** How far an answer is from the nearest place that the finding allows. */
    public double missKm(double answerKm) {
        return Math.max(0, Math.abs(answerKm - km) - toleranceKm);
    }

    /** The fault is equally likely anywhere within the tolerance. */
    double sigmaKm() {
        return Math.hypot(SURVEY_SIGMA_KM, toleranceKm / Math.sqrt(3));
    }
}
