package org.bewley.model.wire;

import java.util.regex.Pattern;

/** Text from outside, less the two things that PostgreSQL and UTF-8 cannot hold. Every other character is kept. */
public final class StorableText {
    /** A whole pair counts as one character, and so does not match. */
    private static final Pattern LONE_SURROGATE = Pattern.compile("\\p{Cs}");

    private StorableText() {}

    /** Leaves out NUL, with which devices pad their names, and marks half a surrogate pair as a lost letter. */
    public static String of(String text) {
        return LONE_SURROGATE.matcher(text).replaceAll("\ufffd").replace("\0", "");
    }
}
