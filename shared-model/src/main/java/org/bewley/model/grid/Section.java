package org.bewley.model.grid;

import com.fasterxml.jackson.annotation.JsonInclude;
import org.jspecify.annotations.Nullable;

/**
 * A stretch of one construction: overhead unless it has a cable.
 *
 * @param speedKmPerMs the wave speed over the route length, where it is known
 * @param conductorKm the conductor's length, where it has been measured
 */
public record Section(
        double lengthKm,
        @Nullable Double speedKmPerMs,
        @Nullable Overhead overhead,
        @Nullable Cable cable,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Double conductorKm) {
    public Section(double lengthKm, @Nullable Double speedKmPerMs, @Nullable Overhead overhead, @Nullable Cable cable) {
        this(lengthKm, speedKmPerMs, overhead, cable, null);
    }

    public boolean hasGeometry() {
        return overhead != null || cable != null;
    }
}
