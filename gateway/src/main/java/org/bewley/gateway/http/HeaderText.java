package org.bewley.gateway.http;

import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;

/** The server reads a header as Latin-1, but curl sends a file's name in UTF-8, as it was typed. */
public final class HeaderText {
    private HeaderText() {}

    /** Read as UTF-8 where it is that, and else unchanged. */
    public static String asSent(String header) {
        try {
            return StandardCharsets.UTF_8
                    .newDecoder()
                    .decode(StandardCharsets.ISO_8859_1.newEncoder().encode(CharBuffer.wrap(header)))
                    .toString();
        } catch (CharacterCodingException e) {
            return header;
        }
    }
}
