package org.bewley.model.grid;

import org.jspecify.annotations.Nullable;

/**
 * Per-line choices of the methods. Null takes the method's default.
 *
 * @param zoneThreshold the high-frequency share, in thousandths, above which {@code zone} puts a fault on the line
 * @param model the file of the line's trained network, as an absolute path
 */
public record LineSettings(
        @Nullable Double zoneThreshold, @Nullable String model) {
    public static final LineSettings DEFAULTS = new LineSettings(null, null);
}
