package org.bewley.backbone;

import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.util.unit.DataSize;

/**
 * The {@code bewley.kafka.*} properties.
 *
 * @param instance a name that this process keeps across restarts and shares with no other; with it, a restarted process
 *     takes its partitions back at once
 * @param prefix put before every topic and group name, so that several fleets can share a cluster
 * @param replication null for the broker's default
 */
@ConfigurationProperties("bewley.kafka")
public record KafkaSettings(
        @Nullable String instance,
        @DefaultValue("") String prefix,
        @DefaultValue("6") int partitions,
        @Nullable Integer replication,
        @DefaultValue("7d") Duration retention,
        @DefaultValue("64MB") DataSize maxRecordSize) {
    /** Room for a record's key, headers and framing. */
    private static final int FRAMING_BYTES = 64 << 10;

    /** A topic's or group's name on the broker. */
    public String named(String name) {
        return prefix + name;
    }

    int maxRawMessageBytes() {
        return Math.toIntExact(maxRecordSize.toBytes() + FRAMING_BYTES);
    }

    /** Larger than a raw message, so that the largest record still fits when it is rejected with its reason. */
    int maxMessageBytes() {
        return maxRawMessageBytes() + FRAMING_BYTES;
    }
}
