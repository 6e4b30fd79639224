package org.bewley.backbone;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import javax.sql.DataSource;
import org.postgresql.PGConnection;

/** Refuses a pooler that lends a server's session for less than a whole connection. */
final class SessionCheck {
    /** One round finds an idle pooler. The others are for one whose other clients happen to hide it. */
    private static final int ROUNDS = 5;

    private SessionCheck() {}

    /** Behind such a pooler, two connections share a server process, or one connection changes its process. */
    static void require(DataSource database) throws SQLException {
        try (Connection one = database.getConnection()) {
            int first = serverProcess(one);
            // A pooler makes up the process id that it reports at login.
            if (first == one.unwrap(PGConnection.class).getBackendPID()) {
                return;
            }
            try (Connection other = database.getConnection()) {
                for (int round = 0; round < ROUNDS; round++) {
                    if (serverProcess(one) != first || serverProcess(other) == first) {
                        throw new IllegalStateException("SPRING_DATASOURCE_URL leads to a pooler in transaction or"
                                + " statement mode, where the live stream's LISTEN, the timeouts and the replicas'"
                                + " heartbeat would fail unnoticed; connect to PostgreSQL itself, or set PgBouncer's"
                                + " pool_mode to session for this database");
                    }
                }
            }
        }
    }

    private static int serverProcess(Connection connection) throws SQLException {
        try (Statement statement = connection.createStatement();
                ResultSet row = statement.executeQuery("select pg_backend_pid()")) {
            row.next();
            return row.getInt(1);
        }
    }
}
