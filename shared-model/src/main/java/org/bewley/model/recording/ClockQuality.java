package org.bewley.model.recording;

/** What a record says of its own clock. Real clocks report lock and are still wrong. */
public enum ClockQuality {
    /** Locked to a time source, within about a microsecond. */
    LOCKED,
    /** Reported as unlocked or faulty, or stamped with an impossible time. */
    UNLOCKED,
    /** The record does not say. */
    UNKNOWN
}
