package org.bewley.model.wire;

import java.util.Map;
import tools.jackson.core.type.TypeReference;

/** The names of Kafka headers. Their values are UTF-8 text. */
public final class Headers {
    /** A raw record's headers that begin so are stored with it, as hints for reading it. */
    public static final String PREFIX = "bewley-";

    /** What the sender called a raw record. It is shown in messages, and never used as a path. */
    public static final String FILE_NAME = "bewley-file-name";

    /** On a piece of a record that is too large for one message: its number and how many there are, as in {@code 2/45}. */
    public static final String PIECE = "bewley-piece";

    /** On a piece: the SHA-256 of the whole record, in hexadecimal. */
    public static final String DIGEST = "bewley-digest";

    /** The kind of a rejection: {@code UNREADABLE} or {@code UNKNOWN_RECORDER}. */
    public static final String STATUS = "bewley-status";

    /** Why a record was rejected, or a message set aside. */
    public static final String REASON = "bewley-reason";

    /** Where a dead letter came from, as {@code topic-partition@offset}. */
    public static final String SOURCE = "bewley-source";

    /** The consumer group that set a dead letter aside. */
    public static final String GROUP = "bewley-group";

    private Headers() {}

    /** Reads headers that were stored as a JSON object. */
    public static Map<String, String> fromJson(String json) {
        return Json.mapper().readValue(json, new TypeReference<Map<String, String>>() {});
    }
}
