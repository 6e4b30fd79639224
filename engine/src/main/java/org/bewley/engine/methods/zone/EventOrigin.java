package org.bewley.engine.methods.zone;

/** Where one record, or one test of it, puts an event. */
enum EventOrigin {
    BEHIND,
    ON_LINE,
    BEYOND,
    /** On the line or beyond the far station. */
    AHEAD,
    UNKNOWN;

    boolean isAhead() {
        return this == ON_LINE || this == BEYOND || this == AHEAD;
    }

    /** Joins two tests of an event that lies ahead: one may abstain, but not contradict the other. */
    EventOrigin and(EventOrigin other) {
        if (this == AHEAD || other == AHEAD) {
            return this == AHEAD ? other : this;
        }
        return this == other ? this : AHEAD;
    }
}
