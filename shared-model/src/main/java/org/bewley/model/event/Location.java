package org.bewley.model.event;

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
        List<Estimate> alternatives) {
    public Location {
        alternatives = List.copyOf(alternatives);
    }

    /** The towers that enclose the interval. */
    public record Patrol(Tower from, Tower to) {}
}
