package org.bewley.model.grid;

import com.fasterxml.jackson.annotation.JsonInclude;
import org.jspecify.annotations.Nullable;

/**
 * A stretch of one construction: overhead unless it has a cable.
 *
 * @param speedKmPerMs the wave speed over the route length, where it is known
 * @param conductorKm the conductor's length, where it has been measured
 * @param sequence of an AC section, where it is known
 */
public record Section(
        double lengthKm,
        @Nullable Double speedKmPerMs,
        @Nullable Overhead overhead,
        @Nullable Cable cable,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Double conductorKm,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Sequence sequence) {
    public Section(
            double lengthKm,
            @Nullable Double speedKmPerMs,
            @Nullable Overhead overhead,
            @Nullable Cable cable,
            @Nullable Double conductorKm) {
        this(lengthKm, speedKmPerMs, overhead, cable, conductorKm, null);
    }

    public Section(double lengthKm, @Nullable Double speedKmPerMs, @Nullable Overhead overhead, @Nullable Cable cable) {
        this(lengthKm, speedKmPerMs, overhead, cable, null);
    }

    /** A part of this section, with its share of a measured conductor. */
    public Section shortenedTo(double km) {
        return new Section(
                km,
                speedKmPerMs,
                overhead,
                cable,
                conductorKm == null ? null : Double.valueOf(conductorKm * km / lengthKm),
                sequence);
    }

    public boolean hasGeometry() {
        return overhead != null || cable != null;
    }
}
