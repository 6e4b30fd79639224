package org.bewley.gateway.security;

import com.nimbusds.jose.EncryptionMethod;
import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWEAlgorithm;
import com.nimbusds.jose.JWEHeader;
import com.nimbusds.jose.JWEObject;
import com.nimbusds.jose.Payload;
import com.nimbusds.jose.crypto.DirectDecrypter;
import com.nimbusds.jose.crypto.DirectEncrypter;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.text.ParseException;
import java.util.HexFormat;
import org.bewley.engine.formats.ContentId;

/** Makes, hashes, encrypts and compares secrets. */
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

    /** A secret for one purpose, which does not give away the one that it is made from. */
    static String derived(String purpose, String secret) {
        return HexFormat.of().formatHex(hash(purpose + " " + secret));
    }

    /** Encrypts a text so that only the holder of a secret can read it. */
    static String encrypt(String text, String secret) {
        try {
            JWEObject sealed =
                    new JWEObject(new JWEHeader(JWEAlgorithm.DIR, EncryptionMethod.A256GCM), new Payload(text));
            sealed.encrypt(new DirectEncrypter(key(secret)));
            return sealed.serialize();
        } catch (JOSEException e) {
            throw new IllegalStateException("this Java runtime cannot encrypt with AES-GCM", e);
        }
    }

    static String decrypt(String encrypted, String secret) {
        try {
            JWEObject sealed = JWEObject.parse(encrypted);
            sealed.decrypt(new DirectDecrypter(key(secret)));
            return sealed.getPayload().toString();
        } catch (JOSEException | ParseException e) {
            throw new TokenRefusedException("the stored token is damaged");
        }
    }

    private static byte[] key(String secret) {
        return hash("encryption " + secret);
    }

    /** Takes a time that tells nothing of either. */
    static boolean same(String one, String other) {
        return MessageDigest.isEqual(hash(one), hash(other));
    }
}
