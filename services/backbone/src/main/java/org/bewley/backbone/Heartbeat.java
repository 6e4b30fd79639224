package org.bewley.backbone;

import java.net.SocketTimeoutException;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.jdbc.UncategorizedSQLException;

/**
 * Shows the other replicas that this one is alive, and ends the transactions of those that are not.
 *
 * <p>PostgreSQL's own timeouts cannot tell long work from a frozen client, and none of them ends a session whose client
 * stopped halfway through sending or reading. So each process repeats one query on a connection of its own, and
 * {@code pg_stat_activity} shows when it last did.
 */
final class Heartbeat implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Heartbeat.class);

    /** So that a few beats may be late. */
    private static final int BEATS_PER_TIMEOUT = 5;

    private static final String END_SILENT_SESSIONS = """
            select application_name, coalesce(host(client_addr), 'this host'), pg_terminate_backend(pid)
            from pg_stat_activity work, (select now() - ? * interval '1 millisecond') silent(since)
            where datname = current_database() and usename = current_user
                and starts_with(application_name, ?) and application_name <> ? and xact_start < since
                and not exists (select from pg_stat_activity beat
                                where beat.application_name = work.application_name || ? and beat.state_change > since)
            """;

    private final ConnectionPool pool;
    private final Duration timeout;
    private final PeriodicTask task;
    private volatile @Nullable Connection connection;
    private volatile long answeredNanos = System.nanoTime();

    /** Starts at once, as a migration holds locks too. */
    Heartbeat(ConnectionPool pool, Duration timeout) {
        this.pool = pool;
        this.timeout = timeout;
        this.task = new PeriodicTask("database-heartbeat", timeout.dividedBy(BEATS_PER_TIMEOUT), this::beat);
        task.start();
    }

    /** Whether PostgreSQL has answered this process within the timeout. */
    boolean isAnswered() {
        return System.nanoTime() - answeredNanos < timeout.toNanos();
    }

    private void beat() {
        try {
            Connection open = connection;
            if (open == null || open.isClosed()) {
                open = pool.openForHeartbeat();
                connection = open;
            }
            endSilentSessions(open);
            answeredNanos = System.nanoTime();
        } catch (SQLException e) {
            if (NestedExceptionUtils.getMostSpecificCause(e) instanceof SocketTimeoutException) {
                LOG.warn(
                        "PostgreSQL has been silent for {} s, so all connections are opened anew", timeout.toSeconds());
                abortAll();
            }
            throw new UncategorizedSQLException("heartbeat", null, e);
        }
    }

    private void endSilentSessions(Connection open) throws SQLException {
        try (PreparedStatement query = open.prepareStatement(END_SILENT_SESSIONS)) {
            query.setLong(1, timeout.toMillis());
            query.setString(2, ConnectionPool.NAME_PREFIX);
            query.setString(3, pool.name());
            query.setString(4, ConnectionPool.HEARTBEAT_SUFFIX);
            try (ResultSet ended = query.executeQuery()) {
                while (ended.next()) {
                    LOG.warn(
                            "Ended a transaction of {} at {}, which has been silent for {} s; it is frozen or cut off",
                            ended.getString(1),
                            ended.getString(2),
                            timeout.toSeconds());
                }
            }
        }
    }

    private void abortAll() {
        try {
            pool.abortAll();
        } catch (SQLException e) {
            LOG.warn("A connection could not be closed: {}", Outage.reason(e));
        }
    }

    @Override
    public void close() throws SQLException {
        task.stop();
        Connection open = connection;
        if (open != null) {
            open.close();
        }
    }
}
