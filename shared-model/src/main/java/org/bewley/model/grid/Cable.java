package org.bewley.model.grid;

/**
 * One pole's single-core cable with an earthed sheath.
 *
 * @param permittivity of the insulation, relative to vacuum
 * @param sheathOhmM the resistivity of the sheath's metal
 */
public record Cable(
        double coreRadiusMm,
        double insulationRadiusMm,
        double permittivity,
        double coreOhmPerKm,
        double sheathOhmPerKm,
        double sheathOhmM) {}
