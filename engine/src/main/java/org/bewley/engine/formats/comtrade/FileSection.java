package org.bewley.engine.formats.comtrade;

import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * A file, or its part of a .cff file, without a copy of its bytes.
 *
 * @param linesBefore those that precede it in the file
 */
record FileSection(String file, byte[] bytes, int from, int to, int linesBefore) {
    static FileSection whole(String file, byte[] bytes) {
        return new FileSection(file, bytes, 0, bytes.length, 0);
    }

    int length() {
        return to - from;
    }

    ByteBuffer buffer() {
        return ByteBuffer.wrap(bytes, from, length());
    }

    /** A copy of at most that many bytes from its start. */
    byte[] head(int most) {
        return Arrays.copyOfRange(bytes, from, from + Math.min(most, length()));
    }
}
