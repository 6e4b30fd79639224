package org.bewley.model.wire;

import tools.jackson.databind.json.JsonMapper;

/** The one JSON spelling of events and lines: on the command line, in the REST API, in Kafka and in the database. */
public final class Json {
    private static final JsonMapper MAPPER =
            Schema.tolerant(JsonMapper.builder()).build();

    private Json() {}

    public static JsonMapper mapper() {
        return MAPPER;
    }

    /** One line of JSON. */
    public static String write(Object value) {
        return MAPPER.writeValueAsString(value);
    }

    public static <T> T read(String json, Class<T> type) {
        return MAPPER.readValue(json, type);
    }

    public static <T> T read(byte[] json, Class<T> type) {
        return MAPPER.readValue(json, type);
    }
}
