package org.bewley.model.grid;

import org.jspecify.annotations.Nullable;

/** An AC section's positive-sequence (1) and zero-sequence (0) constants at the power frequency. */
public record Sequence(
        double r1OhmPerKm,
        double x1OhmPerKm,
        double r0OhmPerKm,
        double x0OhmPerKm,
        @Nullable Double c1NfPerKm) {}
