package org.bewley.model.wire;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import java.util.List;
import java.util.Map;
import java.util.Set;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.cfg.MapperBuilder;

/** The version of the messages between services. Adding a field keeps it; changing a field's meaning raises it. */
final class Schema {
    static final int VERSION = 1;

    private Schema() {}

    /** Lets older and newer services read each other: an unknown field is passed over, an absent collection is empty. */
    static <B extends MapperBuilder<?, B>> B tolerant(B builder) {
        for (Class<?> type : List.of(List.class, Set.class, Map.class)) {
            builder.withConfigOverride(type, it -> it.setNullHandling(JsonSetter.Value.forValueNulls(Nulls.AS_EMPTY)));
        }
        return builder.disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES);
    }

    static void check(int version, String eventId, int generation) {
        if (version != VERSION) {
            throw new IllegalArgumentException("the message has schema version " + version + " and this service reads "
                    + VERSION + "; upgrade the service, then send the message again");
        }
        if (eventId.isEmpty() || generation < 1) {
            throw new IllegalArgumentException("the message needs an event id and a generation of 1 or more");
        }
    }
}
