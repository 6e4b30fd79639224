package org.bewley.model.recording;

/**
 * Something that a reader of the result should know.
 *
 * @param code stable, for programs; later versions may add codes
 */
public record Warning(String code, String message) {
    /** A clock that reports lock disagrees with the echoes. */
    public static final String CLOCK_OFFSET = "CLOCK_OFFSET";
}
