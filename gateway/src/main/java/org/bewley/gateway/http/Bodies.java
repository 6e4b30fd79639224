package org.bewley.gateway.http;

import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.lang.reflect.RecordComponent;
import java.util.stream.Stream;
import org.bewley.model.wire.Json;
import org.springframework.http.HttpStatus;
import org.springframework.web.server.ResponseStatusException;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.DeserializationFeature;

/** Reads a request's body up to a limit, whatever type it claims. */
public final class Bodies {
    /** Room for the longest note, with every character escaped. */
    private static final int MAX_JSON_BYTES = 32 << 10;

    private Bodies() {}

    public static byte[] bytes(HttpServletRequest request, int maxBytes) throws IOException {
        byte[] body = request.getInputStream().readNBytes(maxBytes + 1);
        if (body.length > maxBytes) {
            throw Problems.of(HttpStatus.CONTENT_TOO_LARGE, "the body exceeds " + maxBytes + " bytes; shorten it");
        }
        return body;
    }

    /** An empty body counts as an empty object. An unknown field is refused, as it is probably misspelt. */
    public static <T extends Record> T json(HttpServletRequest request, Class<T> type) throws IOException {
        byte[] body = bytes(request, MAX_JSON_BYTES);
        try {
            T value = Json.mapper()
                    .readerFor(type)
                    .with(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
                    .readValue(body.length == 0 ? new byte[] {'{', '}'} : body);
            if (value == null) {
                throw notUnderstood("the body", type);
            }
            return value;
        } catch (JacksonException e) {
            throw notUnderstood(
                    e.getPath().isEmpty()
                            ? "the body"
                            : "the field " + e.getPath().get(0).getPropertyName(),
                    type);
        }
    }

    private static ResponseStatusException notUnderstood(String what, Class<? extends Record> type) {
        return Problems.badRequest(what + " is not understood; send a JSON object with fields from "
                + Stream.of(type.getRecordComponents())
                        .map(RecordComponent::getName)
                        .toList());
    }
}
