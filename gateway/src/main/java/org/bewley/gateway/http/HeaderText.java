package org.bewley.gateway.http;

import java.nio.charset.StandardCharsets;
import org.bewley.engine.formats.text.TextDecoder;

/** The server reads a header as Latin-1, but curl sends a file's name as it was typed: in UTF-8, or in Windows' code page. */
public final class HeaderText {
    private HeaderText() {}

    public static String asSent(String header) {
        return TextDecoder.decode(header.getBytes(StandardCharsets.ISO_8859_1));
    }
}
