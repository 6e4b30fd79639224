package org.bewley.model.grid;

import org.jspecify.annotations.Nullable;

/** A tower at a route distance from the first terminal. Coordinates are WGS 84 degrees. */
public record Tower(
        String name,
        double km,
        @Nullable Double latitude,
        @Nullable Double longitude) {}
