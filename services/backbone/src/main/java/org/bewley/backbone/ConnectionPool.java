package org.bewley.backbone;

import com.zaxxer.hikari.HikariDataSource;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.UUID;
import java.util.WeakHashMap;
import javax.sql.DataSource;
import org.springframework.jdbc.datasource.AbstractDataSource;

/** This process's connections to PostgreSQL. Each has timeouts, and a name that tells the other replicas whose it is. */
final class ConnectionPool extends HikariDataSource {
    static final String NAME_PREFIX = "bewley replica ";
    static final String HEARTBEAT_SUFFIX = " heartbeat";

    /** A named statement fails behind a pooler in transaction mode, before {@link SessionCheck} can say why. */
    private static final Map<String, String> UNPREPARED = Map.of("prepareThreshold", "0");

    private final String name = NAME_PREFIX + UUID.randomUUID().toString().substring(0, 13);
    private final Set<Connection> opened = Collections.synchronizedSet(Collections.newSetFromMap(new WeakHashMap<>()));
    private final DatabaseSettings settings;

    ConnectionPool(DatabaseSettings settings) {
        this.settings = settings;
        setDataSource(new Connector(name, settings.lockTimeout(), settings.workTimeout(), Map.of()));
    }

    /** The {@code application_name} of this process's sessions. */
    String name() {
        return name;
    }

    /** Outside the pool, for work that may take hours, such as a migration. */
    DataSource withoutTimeouts() {
        return new Connector(name, Duration.ZERO, Duration.ZERO, UNPREPARED);
    }

    /** Outside the pool, so that a busy pool cannot delay it. */
    Connection openForHeartbeat() throws SQLException {
        return new Connector(name + HEARTBEAT_SUFFIX, settings.silenceTimeout(), settings.silenceTimeout(), UNPREPARED)
                .getConnection();
    }

    /** Closes every socket, which also frees a thread that is blocked in a write. The pool then opens new connections. */
    void abortAll() throws SQLException {
        List<Connection> all;
        synchronized (opened) {
            all = List.copyOf(opened);
            opened.clear();
        }
        for (Connection connection : all) {
            connection.abort(Runnable::run);
        }
    }

    /** Opens connections with the pool's address and login. A timeout of zero is none. */
    private final class Connector extends AbstractDataSource {
        private final String sessionName;
        private final Duration lockTimeout;
        private final Duration workTimeout;
        private final Map<String, String> overrides;

        Connector(String sessionName, Duration lockTimeout, Duration workTimeout, Map<String, String> overrides) {
            this.overrides = overrides;
            this.sessionName = sessionName;
            this.lockTimeout = lockTimeout;
            this.workTimeout = workTimeout;
        }

        @Override
        public Connection getConnection() throws SQLException {
            Properties properties = new Properties();
            properties.setProperty(
                    "loginTimeout", String.valueOf(settings.silenceTimeout().toSeconds()));
            properties.setProperty("socketTimeout", String.valueOf(workTimeout.toSeconds()));
            getDataSourceProperties().forEach((key, value) -> properties.setProperty(key.toString(), value.toString()));
            properties.putAll(overrides);
            if (getUsername() != null) {
                properties.setProperty("user", getUsername());
            }
            if (getPassword() != null) {
                properties.setProperty("password", getPassword());
            }
            Connection connection = DriverManager.getConnection(getJdbcUrl(), properties);
            opened.add(connection);
            // As statements, since PgBouncer refuses these as start-up options.
            try (Statement statement = connection.createStatement()) {
                statement.execute("set application_name = '" + sessionName + "'; set lock_timeout = "
                        + lockTimeout.toMillis() + "; set idle_in_transaction_session_timeout = "
                        + workTimeout.toMillis());
            } catch (SQLException e) {
                connection.close();
                throw e;
            }
            return connection;
        }

        @Override
        public Connection getConnection(String user, String password) throws SQLException {
            return getConnection();
        }

        /** The pool offers its own wait for a connection, which goes on being opened after that. */
        @Override
        public void setLoginTimeout(int seconds) {}

        /** How long a pool that closes waits for a connection that is being opened. */
        @Override
        public int getLoginTimeout() {
            return (int) Duration.ofMillis(getConnectionTimeout()).toSeconds();
        }
    }
}
