package org.bewley.model.grid;

import org.jspecify.annotations.Nullable;

/**
 * The geometry of an overhead bipole. Heights are means over a span.
 *
 * @param poleSpacingM zero on a monopole that does not give it
 * @param conductorOhmPerKm the direct-current resistance of one subconductor
 * @param shieldHeightM null without shield wires
 * @param shieldSpacingM the distance between two shield wires; null or zero for a single one
 */
public record Overhead(
        double heightM,
        double poleSpacingM,
        int subconductors,
        double bundleSpacingM,
        double conductorDiameterMm,
        double conductorOhmPerKm,
        @Nullable Double shieldHeightM,
        @Nullable Double shieldSpacingM,
        double earthOhmM) {}
