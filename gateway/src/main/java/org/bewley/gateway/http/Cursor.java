package org.bewley.gateway.http;

import java.nio.charset.StandardCharsets;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.Base64;

/** The last row of a page. Unlike an offset, it costs the same at any depth and is not shifted by new rows. */
record Cursor(OffsetDateTime time, String id) {
    static Cursor parse(String text) {
        try {
            String plain = new String(Base64.getUrlDecoder().decode(text), StandardCharsets.UTF_8);
            int gap = plain.indexOf(' ');
            return new Cursor(OffsetDateTime.parse(plain.substring(0, Math.max(0, gap))), plain.substring(gap + 1));
        } catch (IllegalArgumentException | DateTimeParseException e) {
            throw Problems.badParameter("cursor", text, "the \"next\" of an earlier page, unchanged");
        }
    }

    String text() {
        return Base64.getUrlEncoder()
                .withoutPadding()
                .encodeToString((time + " " + id).getBytes(StandardCharsets.UTF_8));
    }
}
