package org.bewley.model.event;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import org.bewley.model.grid.Tower;
import org.jspecify.annotations.Nullable;

/**
 * Where to send the crew.
 *
 * @param distanceKm from {@code fromStation}; {@code lowKm} to {@code highKm} is a 95% interval
 * @param remainingKm to {@code toStation}
 * @param section {@code overhead} or {@code cable}
 * @param tower the nearest one; null without a tower table or in a cable
 * @param alternatives other places that the data cannot rule out, best first
 * @param tap the tap that the place is on, whose terminal is then {@code toStation}; null on the main path
 */
public record Location(
        String fromStation,
        double distanceKm,
        double lowKm,
        double highKm,
        String toStation,
        double remainingKm,
        String section,
        @Nullable Tower tower,
        @Nullable Patrol patrol,
        List<Estimate> alternatives,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable String tap) {
    public Location {
        alternatives = List.copyOf(alternatives);
    }

    /** On the main path. */
    public Location(
            String fromStation,
            double distanceKm,
            double lowKm,
            double highKm,
            String toStation,
            double remainingKm,
            String section,
            @Nullable Tower tower,
            @Nullable Patrol patrol,
            List<Estimate> alternatives) {
        this(
                fromStation,
                distanceKm,
                lowKm,
                highKm,
                toStation,
                remainingKm,
                section,
                tower,
                patrol,
                alternatives,
                null);
    }

    public Estimate estimate() {
        return new Estimate(distanceKm, lowKm, highKm, tap);
    }

    /** The towers that enclose the interval. */
    public record Patrol(Tower from, Tower to) {}
}
