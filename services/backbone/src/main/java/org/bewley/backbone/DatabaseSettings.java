package org.bewley.backbone;

import java.time.Duration;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * The {@code bewley.database.*} properties.
 *
 * @param silenceTimeout how long a replica, or the server, may miss the {@link Heartbeat} before it is given up; the
 *     default is that of a Kafka session
 * @param lockTimeout how long a statement waits for a lock before it fails, to be tried again
 * @param workTimeout how long one statement, or one pause within a transaction, may last while the heartbeat goes on
 */
@ConfigurationProperties("bewley.database")
record DatabaseSettings(
        @DefaultValue("10s") Duration silenceTimeout,
        @DefaultValue("30s") Duration lockTimeout,
        @DefaultValue("2m") Duration workTimeout) {
    DatabaseSettings {
        if (silenceTimeout.toSeconds() < 1 || lockTimeout.toSeconds() < 1 || workTimeout.toSeconds() < 1) {
            throw new IllegalArgumentException(
                    "a timeout under bewley.database is below one second; give it with its unit, as in 30s");
        }
    }
}
