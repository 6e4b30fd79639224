package org.bewley.model.grid;

import static com.fasterxml.jackson.annotation.JsonInclude.Include.NON_NULL;

import com.fasterxml.jackson.annotation.JsonInclude;
import org.jspecify.annotations.Nullable;

/**
 * A tower at a route distance from the first terminal. Coordinates are WGS 84 degrees.
 *
 * @param elevationM the height of its foot or of the conductor's attachment, above any one datum
 * @param sagM the conductor's sag in the span to the next tower
 * @param conductorM the conductor's length to the next tower, with any jumper
 */
public record Tower(
        String name,
        double km,
        @Nullable Double latitude,
        @Nullable Double longitude,
        @JsonInclude(NON_NULL) @Nullable Double elevationM,
        @JsonInclude(NON_NULL) @Nullable Double sagM,
        @JsonInclude(NON_NULL) @Nullable Double conductorM) {
    public Tower(String name, double km, @Nullable Double latitude, @Nullable Double longitude) {
        this(name, km, latitude, longitude, null, null, null);
    }

    Tower movedBy(double offsetKm) {
        return new Tower(name, km + offsetKm, latitude, longitude, elevationM, sagM, conductorM);
    }
}
