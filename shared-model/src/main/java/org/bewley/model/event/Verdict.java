package org.bewley.model.event;

/** What happened. */
public enum Verdict {
    LINE_FAULT,
    /** A surge on the line without flashover. */
    DISTURBANCE,
    EXTERNAL_FAULT,
    NO_EVENT,
    /** The records cannot tell, as with surge couplers that show no clear echo. */
    UNDETERMINED
}
