package org.bewley.engine.formats;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** Record ids: the first 128 bits of a SHA-256, in hexadecimal. */
public final class ContentId {
    /** As many as a UUID has, so that two records do not share an id by chance. */
    private static final int ID_BYTES = 16;

    private ContentId() {}

    /** The same bytes sent for another recorder, time or rate are another record. */
    public static String of(Hints hints, ByteBuffer... parts) {
        MessageDigest digest = sha256();
        digest.update((hints.recorder() + "\n" + hints.start() + "\n" + hints.rateHz() + "\n").getBytes(UTF_8));
        for (ByteBuffer part : parts) {
            digest.update((part.remaining() + "\n").getBytes(UTF_8));
            digest.update(part.duplicate());
        }
        return HexFormat.of().formatHex(digest.digest(), 0, ID_BYTES);
    }

    /** The whole SHA-256 of the bytes, as {@code sha256sum} prints it. */
    public static String digest(byte[] bytes) {
        return HexFormat.of().formatHex(sha256().digest(bytes));
    }

    private static MessageDigest sha256() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java platform has SHA-256", e);
        }
    }
}
