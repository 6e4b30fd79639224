package org.bewley.backbone;

import java.sql.SQLException;
import java.util.List;
import javax.sql.DataSource;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.FlywayException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.flyway.autoconfigure.FlywayMigrationStrategy;

/** Migrates the database once it answers, however long that takes. A wrong password or database name fails at once. */
final class RetryingMigration implements FlywayMigrationStrategy {
    private static final Logger LOG = LoggerFactory.getLogger(RetryingMigration.class);

    /** The SQLSTATEs of a server that is unreachable, starting or stopping, or out of connections, and of a deadlock with the replicas that are still running. */
    private static final List<String> AWAY_STATES = List.of("08", "57P0", "53300", "40P01");

    private final DataSource database;

    RetryingMigration(DataSource database) {
        this.database = database;
    }

    @Override
    public void migrate(Flyway flyway) {
        // Spring's shutdown hook waits for the start to end, so without this only kill -9 would end the wait.
        Thread stopWaiting = new Thread(Thread.currentThread()::interrupt, "stop-waiting");
        Runtime.getRuntime().addShutdownHook(stopWaiting);
        try {
            while (!attempt(flyway)) {
                Thread.sleep(Outage.RETRY_INTERVAL.toMillis());
            }
        } catch (InterruptedException e) {
            throw new IllegalStateException("it was stopped while it waited for PostgreSQL");
        }
        Runtime.getRuntime().removeShutdownHook(stopWaiting);
    }

    private boolean attempt(Flyway flyway) {
        try {
            SessionCheck.require(database);
            flyway.migrate();
            return true;
        } catch (FlywayException | SQLException e) {
            for (Throwable cause = e; cause != null; cause = cause.getCause()) {
                if (cause instanceof SQLException sql && isAway(sql)) {
                    LOG.warn("The start waits for PostgreSQL: {}", Outage.storable(String.valueOf(sql.getMessage())));
                    return false;
                }
            }
            throw new IllegalStateException("the database cannot be migrated", e);
        }
    }

    private static boolean isAway(SQLException failure) {
        String state = failure.getSQLState();
        // 08004 is a server that answered and turned the connection down, as when no password is given.
        return state != null && !state.equals("08004") && AWAY_STATES.stream().anyMatch(state::startsWith);
    }
}
