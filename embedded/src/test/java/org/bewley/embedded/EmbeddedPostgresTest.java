package org.bewley.embedded;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.DriverManager;
import java.sql.SQLException;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EmbeddedPostgresTest {
    private static DataFolder data;
    private static EmbeddedPostgres postgres;

    @BeforeAll
    static void start(@TempDir Path folder) throws Exception {
        data = DataFolder.open(folder.resolve("with a space"));
        postgres = new EmbeddedPostgres(data, Loopback.freePort());
        postgres.start();
    }

    @AfterAll
    static void stop() {
        postgres.stop();
        data.close();
    }

    @Test
    void commitsDurablyAndListensOnLoopbackAlone() throws Exception {
        assertThat(query("show fsync")).isEqualTo("on");
        assertThat(query("show synchronous_commit")).isEqualTo("on");
        assertThat(query("show listen_addresses")).isEqualTo("127.0.0.1");
        assertThat(query("show unix_socket_directories")).isEmpty();
    }

    @Test
    void refusesAWrongPassword() {
        Database database = postgres.database();
        assertThatThrownBy(() -> DriverManager.getConnection(database.url(), database.user(), "wrong"))
                .hasMessageContaining("password authentication failed");
    }

    @Test
    void keepsDataAndSecretsFromOtherUsers() throws Exception {
        for (String name : new String[] {"postgres", "secrets"}) {
            assertThat(Files.getPosixFilePermissions(data.root().resolve(name)))
                    .isEqualTo(PosixFilePermissions.fromString("rwx------"));
        }
    }

    @Test
    void replacesAnOrphanAndKeepsItsData() throws Exception {
        query("create table kept as select 'still here' as note");
        Database orphan = postgres.database();

        postgres = new EmbeddedPostgres(data, Loopback.freePort());
        postgres.start();

        assertThat(query("select note from kept")).isEqualTo("still here");
        assertThatThrownBy(() -> DriverManager.getConnection(orphan.url(), orphan.user(), orphan.password()))
                .hasMessageContaining("refused");
    }

    @Test
    void leavesAloneAProcessThatInheritedTheServersNumber() throws Exception {
        postgres.stop();
        Process bystander = new ProcessBuilder("sleep", "120").start();
        try {
            Files.writeString(data.root().resolve("postgres/data/postmaster.pid"), bystander.pid() + "\n");
            postgres.start();
            assertThat(query("select 1")).isEqualTo("1");
            assertThat(bystander.isAlive()).isTrue();
        } finally {
            bystander.destroy();
        }
    }

    @Test
    void refusesASecondUserOfTheFolder() {
        assertThatThrownBy(() -> DataFolder.open(data.root())).hasMessageContaining("in use by another Bewley");
    }

    private static String query(String sql) throws SQLException {
        Database database = postgres.database();
        try (var connection = DriverManager.getConnection(database.url(), database.user(), database.password());
                var statement = connection.createStatement()) {
            return statement.execute(sql) && statement.getResultSet().next()
                    ? statement.getResultSet().getString(1)
                    : null;
        }
    }
}
