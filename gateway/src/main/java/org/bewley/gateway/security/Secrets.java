package org.bewley.gateway.security;

import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.HexFormat;
import org.bewley.engine.formats.ContentId;

/** Makes, hashes and compares secrets. */
final class Secrets {
    private static final SecureRandom RANDOM = new SecureRandom();

    /** 256 bits, too many to guess. */
    private static final int BYTES = 32;

    private Secrets() {}

    static String fresh() {
        byte[] bytes = new byte[BYTES];
        RANDOM.nextBytes(bytes);
        return HexFormat.of().formatHex(bytes);
    }

    static byte[] hash(String secret) {
        return HexFormat.of().parseHex(ContentId.digest(secret.getBytes(StandardCharsets.UTF_8)));
    }

    /** Takes a time that tells nothing of either. */
    static boolean same(String one, String other) {
        return MessageDigest.isEqual(hash(one), hash(other));
    }
}
