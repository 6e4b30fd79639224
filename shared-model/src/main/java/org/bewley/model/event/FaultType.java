package org.bewley.model.event;

/** Which conductors a fault joins. */
public enum FaultType {
    POLE_TO_POLE,
    POSITIVE_TO_GROUND,
    NEGATIVE_TO_GROUND,
    /** One conductor of an electrode line. */
    CONDUCTOR_TO_GROUND
}
