package org.bewley.model.event;

/** What happened. */
public enum Verdict {
    LINE_FAULT,
    /** A surge on the line without flashover. */
    DISTURBANCE,
    EXTERNAL_FAULT,
    NO_EVENT,
    /** The records cannot tell, as with surge couplers that show no clear echo. */
    UNDETERMINED;

    public boolean isGraverThan(Verdict other) {
        return gravity() > other.gravity();
    }

    /** What may be a fault on the line ranks above what is known not to be one. */
    private int gravity() {
        return switch (this) {
            case NO_EVENT -> 0;
            case EXTERNAL_FAULT -> 1;
            case DISTURBANCE -> 2;
            case UNDETERMINED -> 3;
            case LINE_FAULT -> 4;
        };
    }
}
