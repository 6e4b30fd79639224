package org.bewley.engine.simulation;

/** A way in which a DC line in service differs from its description. */
public enum Effect {
    /** Stretches with their own height, soil and sag, and a conductor that follows the tower table. */
    TERRAIN,
    /** Stray capacitance, coupling branches and line traps that the description omits, and parts off their values. */
    PLANT,
    /** The responses and delays of dividers, transducers, couplers and filters, and spikes. */
    SENSORS,
    /** A fault is an arc over a footing that ionises, not a resistor. */
    ARC,
    /** Arresters clamp the poles at the terminals. */
    ARRESTERS,
    /** Converters and breakers act on a line fault. */
    CONTROL,
    /** On some days a line between thyristor converters runs at 70% of its voltage. */
    REDUCED_VOLTAGE
}
