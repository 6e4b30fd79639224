package org.bewley.model.grid;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a wave meets at a terminal, per pole: a filter to earth, then a reactor in series with the converter.
 *
 * @param earthOhm the resistance of an electrode, which takes the place of the other parts
 */
public record Boundary(
        double reactorMh,
        @Nullable Converter converter,
        @Nullable Filter filter,
        @Nullable Double earthOhm) {
    /**
     * A series branch.
     *
     * @param uf null for a converter without a series capacitance
     * @param earthingOhm null when solidly earthed
     */
    public record Converter(
            double mh,
            double ohm,
            @Nullable Double uf,
            @Nullable Double earthingOhm) {}

    /** A series branch, with parallel tanks in series with it. */
    public record Filter(double uf, double mh, double ohm, List<Tank> tanks) {
        public Filter {
            tanks = List.copyOf(tanks);
        }
    }

    /** An inductor, a capacitor and perhaps a damping resistor in parallel. */
    public record Tank(double mh, double uf, @Nullable Double dampingOhm) {}
}
