package org.bewley.engine.lightning;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A discharge as a lightning location network reports it. Coordinates are WGS 84 degrees.
 *
 * @param peakKa signed
 * @param semiMajorKm of the ellipse that holds its place half of the time
 * @param cloud whether it stayed in the clouds
 */
public record Stroke(
        Instant time,
        double latitude,
        double longitude,
        @Nullable Double peakKa,
        @Nullable Double semiMajorKm,
        boolean cloud) {
    /** Twice the largest strokes on record. */
    private static final double MOST_KA = 2000;

    private static final Instant EARLIEST = Instant.parse("1970-01-01T00:00:00Z");
    private static final Instant LATEST = Instant.parse("2200-01-01T00:00:00Z");

    /** Throws an IllegalArgumentException that is worded for the user. */
    public Stroke {
        if (!(Math.abs(latitude) <= 90 && Math.abs(longitude) <= 360)) {
            throw new IllegalArgumentException("latitude " + latitude + " and longitude " + longitude
                    + " are no place; give degrees, latitude first");
        }
        if (peakKa != null && !(Math.abs(peakKa) <= MOST_KA)) {
            throw new IllegalArgumentException("no stroke has " + peakKa + " kA; for amperes, set currentUnit to A");
        }
        if (semiMajorKm != null && !(semiMajorKm >= 0 && Double.isFinite(semiMajorKm))) {
            throw new IllegalArgumentException("an error ellipse cannot have an axis of " + semiMajorKm + " km");
        }
        if (time.isBefore(EARLIEST) || time.isAfter(LATEST)) {
            throw new IllegalArgumentException("the time " + time + " is not from 1970 to 2200");
        }
    }
}
