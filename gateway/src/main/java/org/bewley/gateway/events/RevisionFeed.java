package org.bewley.gateway.events;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import javax.sql.DataSource;
import org.postgresql.PGConnection;
import org.postgresql.PGNotification;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.stereotype.Component;

/** Fusion's revisions in the order in which they were stored, with a bell that rings when there are more. */
@Component
class RevisionFeed {
    private static final Logger LOG = LoggerFactory.getLogger(RevisionFeed.class);
    /** How soon the watcher notices that it should end, and retries after an outage. */
    private static final Duration PATIENCE = Duration.ofMillis(500);

    private final DataSource connections;
    private final Set<Bell> bells = ConcurrentHashMap.newKeySet();

    RevisionFeed(DataSource connections) {
        this.connections = connections;
    }

    /** A bell rings whenever there may be new revisions, and when a review has changed. */
    void hang(Bell bell) {
        bells.add(bell);
    }

    void takeDown(Bell bell) {
        bells.remove(bell);
    }

    /** Rings the bells on each of fusion's notifications, until the thread is interrupted. */
    void watch() {
        try {
            while (!Thread.currentThread().isInterrupted()) {
                try {
                    listen();
                } catch (SQLException e) {
                    LOG.debug("Listening for revisions failed, and will be retried", e);
                    Thread.sleep(PATIENCE.toMillis());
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
                bells.forEach(Bell::ring);
                PGConnection postgres = connection.unwrap(PGConnection.class);
                while (!Thread.currentThread().isInterrupted()) {
                    for (PGNotification news : postgres.getNotifications((int) PATIENCE.toMillis())) {
                        bells.forEach(
                                news.getName().equals(Reviews.CHANNEL)
                                        ? bell -> bell.ringForReview(news.getParameter())
                                        : Bell::ring);
                    }
                }
            } finally {
                // Also shows the pool a broken connection, which it cannot see through the unwrapped one.
                statement.execute("unlisten *");
            }
        }
    }
}
