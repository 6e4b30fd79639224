package org.bewley.model.event;

import com.fasterxml.jackson.annotation.JsonInclude;
import org.bewley.model.grid.Line;
import org.jspecify.annotations.Nullable;

/**
 * A distance from the first terminal with its 95% interval.
 *
 * @param tap the tap that the distance runs into; null on the main path
 */
public record Estimate(
        double distanceKm,
        double lowKm,
        double highKm,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable String tap) {
    /** Standard deviations in half of a 95% interval. */
    public static final double SIGMAS = 1.96;

    public Estimate {
        if (!(lowKm <= distanceKm && distanceKm <= highKm && Double.isFinite(highKm - lowKm))) {
            throw new IllegalArgumentException(
                    distanceKm + " km is outside its interval, " + lowKm + " to " + highKm + " km");
        }
    }

    public Estimate(double distanceKm, double lowKm, double highKm) {
        this(distanceKm, lowKm, highKm, null);
    }

    public Estimate onTap(@Nullable String tapId) {
        return new Estimate(distanceKm, lowKm, highKm, tapId);
    }

    /** An estimate with a normal error, cut to the line and rounded to a tenth of a metre. */
    public static Estimate on(Line line, double distanceKm, double sigmaKm) {
        double km = Math.max(0, Math.min(line.lengthKm(), distanceKm));
        return new Estimate(onLine(line, km), onLine(line, km - SIGMAS * sigmaKm), onLine(line, km + SIGMAS * sigmaKm));
    }

    /** The standard deviation that the interval's longer side stands for. */
    public double sigmaKm() {
        return Math.max(distanceKm - lowKm, highKm - distanceKm) / SIGMAS;
    }

    /** A distance cut to the line and rounded to a tenth of a metre. */
    public static double onLine(Line line, double km) {
        return Math.max(0, Math.min(line.lengthKm(), Math.rint(km * 1e4) / 1e4));
    }
}
