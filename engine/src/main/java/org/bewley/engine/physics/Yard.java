package org.bewley.engine.physics;

/**
 * How a station differs from its described boundary. Factors are 1 where it does not.
 *
 * @param inductance the factor on the reactor and the converter
 * @param filterCapacitance the factor on the filter's capacitors
 * @param filterInductance the factor on the filter's inductors
 * @param strayNf from each pole to earth, on the line side
 * @param lossMicrosiemens the reactor's losses, as a conductance across it
 * @param neighbours how many undescribed lines leave the converter's bus, each through a reactor like this line's
 * @param neighbourKm their length to an open end; infinite for lines that return no echo
 */
public record Yard(
        double inductance,
        double filterCapacitance,
        double filterInductance,
        double strayNf,
        double lossMicrosiemens,
        double neighbours,
        double neighbourKm) {
    /** Bushings, dividers and busbars add about a nanofarad, and a reactor loses like tens of kilohms; no description lists either. */
    public static final Yard AS_DESCRIBED = new Yard(1, 1, 1, 1, 25, 0, Double.POSITIVE_INFINITY);
}
