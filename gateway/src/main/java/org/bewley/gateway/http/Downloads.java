package org.bewley.gateway.http;

import java.nio.charset.StandardCharsets;
import java.util.regex.Pattern;
import org.springframework.http.ContentDisposition;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;

/** Files that a browser saves and never shows. */
public final class Downloads {
    /** Folders, control characters and what Windows forbids. */
    private static final Pattern UNSAFE = Pattern.compile("^.*[/\\\\]|[\\p{C}\"*:<>?|]", Pattern.DOTALL);

    private Downloads() {}

    public static ResponseEntity<byte[]> of(String name, byte[] content) {
        return ResponseEntity.ok()
                .contentType(MediaType.APPLICATION_OCTET_STREAM)
                .header(HttpHeaders.CONTENT_DISPOSITION, disposition(name))
                .body(content);
    }

    public static String safeName(String name) {
        return UNSAFE.matcher(name).replaceAll("");
    }

    public static String disposition(String name) {
        return ContentDisposition.attachment()
                .filename(safeName(name), StandardCharsets.UTF_8)
                .build()
                .toString();
    }
}
