package org.bewley.engine.formats;

import org.bewley.engine.formats.RefusedException.Kind;

/** How large a record may be. Readers check before they allocate. */
public final class Limits {
    /** Unpacked; six times a 1 MHz, 1.2 s, 12-channel record. */
    public static final int MAX_BYTES = 256 << 20;

    /** Analog and status together; a large station recorder has about a thousand. */
    public static final int MAX_CHANNELS = 20_000;

    /** A nanosecond between samples: nothing that records a line is faster. */
    public static final double MAX_RATE_HZ = 1e9;

    /** A day between samples. */
    public static final double MIN_RATE_HZ = 1.0 / 86_400;

    /** Files in a zip that is held in memory. A chosen bound on the memory of its directory. */
    public static final int MAX_ZIP_ENTRIES = 20_000;

    /** Four-byte values that fit in {@link #MAX_BYTES}. */
    private static final long MAX_VALUES = MAX_BYTES / Float.BYTES;

    /** The room of a row's number (an int) and time (a double), in values. */
    private static final int ROW_OVERHEAD = 3;

    private Limits() {}

    public static void checkBytes(String name, long bytes) {
        if (bytes > MAX_BYTES) {
            throw new RefusedException(
                    Kind.TOO_LARGE,
                    name + " is larger than the limit of " + (MAX_BYTES >> 20)
                            + " MB unpacked. Export a shorter stretch or fewer channels.");
        }
    }

    public static void checkSamples(String name, long samples, int analogCount) {
        long most = MAX_VALUES / (analogCount + ROW_OVERHEAD);
        if (samples > most) {
            throw new RefusedException(
                    Kind.TOO_LARGE,
                    name + ": " + samples + " samples are more than the limit of " + most + " for " + analogCount
                            + " analog channels. Correct the count, or export a shorter stretch.");
        }
    }
}
