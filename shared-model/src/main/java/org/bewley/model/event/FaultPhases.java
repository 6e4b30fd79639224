package org.bewley.model.event;

/** Which phases of an AC line a fault joins, with G for ground. */
public enum FaultPhases {
    AG,
    BG,
    CG,
    AB,
    BC,
    CA,
    ABG,
    BCG,
    CAG,
    ABC
}
