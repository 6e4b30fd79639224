package org.bewley.gateway.events;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import javax.sql.DataSource;
import org.postgresql.PGConnection;
import org.postgresql.PGNotification;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.stereotype.Component;

/** Listens for PostgreSQL's notifications of new revisions and changed reviews, and wakes the streams. */
@Component
class ChangeListener {
    private static final Logger LOG = LoggerFactory.getLogger(ChangeListener.class);
    /** How soon the watcher notices that it should end, and retries after an outage. */
    private static final Duration POLL_INTERVAL = Duration.ofMillis(500);
    /** A connection that only listens would never notice that a firewall has dropped it. */
    private static final int POLLS_PER_CHECK = 30;

    private final DataSource connections;
    private final Set<StreamSignal> signals = ConcurrentHashMap.newKeySet();

    ChangeListener(DataSource connections) {
        this.connections = connections;
    }

    /** The signal is woken whenever there may be new revisions, and when a review has changed. */
    void subscribe(StreamSignal signal) {
        signals.add(signal);
    }

    void unsubscribe(StreamSignal signal) {
        signals.remove(signal);
    }

    /** Wakes the subscribers on each of fusion's notifications, until the thread is interrupted. */
    void watch() {
        try {
            while (!Thread.currentThread().isInterrupted()) {
                try {
                    listen();
                } catch (SQLException e) {
                    LOG.debug("Listening for revisions failed, and will be retried", e);
                    Thread.sleep(POLL_INTERVAL.toMillis());
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void listen() throws SQLException {
        try (Connection connection = connections.getConnection();
                Statement statement = connection.createStatement()) {
            try {
                statement.execute("listen bewley_revisions; listen " + Reviews.CHANNEL);
                // Revisions may have been stored while nobody listened.
                signals.forEach(StreamSignal::wake);
                PGConnection postgres = connection.unwrap(PGConnection.class);
                for (long polls = 1; !Thread.currentThread().isInterrupted(); polls++) {
                    if (polls % POLLS_PER_CHECK == 0) {
                        statement.execute("select 1");
                    }
                    for (PGNotification notification : postgres.getNotifications((int) POLL_INTERVAL.toMillis())) {
                        signals.forEach(
                                notification.getName().equals(Reviews.CHANNEL)
                                        ? signal -> signal.wakeForReview(notification.getParameter())
                                        : StreamSignal::wake);
                    }
                }
            } finally {
                // Also shows the pool a broken connection, which it cannot see through the unwrapped one.
                statement.execute("unlisten *");
            }
        }
    }
}
