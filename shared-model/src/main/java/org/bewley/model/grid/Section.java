package org.bewley.model.grid;

import org.jspecify.annotations.Nullable;

/**
 * A stretch of one construction: overhead unless it has a cable.
 *
 * @param speedKmPerMs the wave speed over the route length, where it is known
 */
public record Section(
        double lengthKm,
        @Nullable Double speedKmPerMs,
        @Nullable Overhead overhead,
        @Nullable Cable cable) {
    public boolean hasGeometry() {
        return overhead != null || cable != null;
    }
}
