package org.bewley.engine.formats;

/** An input that cannot be used. The message names the input, the cause and the cure. */
public final class RefusedException extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** The most of an input's own text that a message repeats. */
    private static final int QUOTED_CHARS = 80;

    private final Kind kind;

    /** Why an input was refused. */
    public enum Kind {
        UNREADABLE,
        MISSING_FILE,
        TOO_LARGE,
        /** The record is sound, and can be sent again once the grid lists its recorder. */
        UNKNOWN_RECORDER,
        /** The record is sound, but holds nothing to locate with. */
        UNUSABLE
    }

    public RefusedException(Kind kind, String reason) {
        super(printable(reason));
        this.kind = kind;
    }

    public static RefusedException unreadable(String reason) {
        return new RefusedException(Kind.UNREADABLE, reason);
    }

    /** A piece of the input, short enough for a message. */
    public static String quote(String text) {
        return '"' + printable(text.length() > QUOTED_CHARS ? text.substring(0, QUOTED_CHARS) + "..." : text) + '"';
    }

    /** The text without the control characters that would act on a terminal, a log or a database. */
    private static String printable(String text) {
        return text.replaceAll("[\\p{Cc}\\p{Cs}]", "?");
    }

    public Kind kind() {
        return kind;
    }

    @Override
    public String getMessage() {
        return String.valueOf(super.getMessage());
    }
}
