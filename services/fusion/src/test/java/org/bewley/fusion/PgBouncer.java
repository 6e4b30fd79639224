package org.bewley.fusion;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;
import org.bewley.embedded.Database;
import org.bewley.embedded.Loopback;

/** The system's PgBouncer before one database, which it offers under the name of each pooling mode. */
final class PgBouncer implements AutoCloseable {
    private final int port = Loopback.freePort();
    private final Process process;

    /** Skips the calling test where PgBouncer is not installed. */
    PgBouncer(Path folder, Database database) throws IOException {
        Optional<Path> program = Stream.of(
                        (System.getenv("PATH") + File.pathSeparator + "/usr/sbin").split(File.pathSeparator, -1))
                .map(directory -> Path.of(directory, "pgbouncer"))
                .filter(Files::isExecutable)
                .findFirst();
        assumeTrue(program.isPresent(), "PgBouncer is not installed; .ci/run installs it");
        URI server = URI.create(database.url().substring("jdbc:".length()));
        String target = "host=%s port=%d dbname=%s user=%s password='%s'"
                .formatted(
                        Loopback.HOST,
                        server.getPort(),
                        server.getPath().substring(1),
                        database.user(),
                        database.password());
        Path settings = Files.writeString(folder.resolve("pgbouncer.ini"), """
                [databases]
                session = %1$s pool_mode=session
                transaction = %1$s pool_mode=transaction
                [pgbouncer]
                listen_addr = %2$s
                listen_port = %3$d
                unix_socket_dir =
                auth_type = any
                ignore_startup_parameters = extra_float_digits
                %4$s
                """.formatted(
                target, Loopback.HOST, port, System.getProperty("user.name").equals("root") ? "user = nobody" : ""));
        process = new ProcessBuilder(program.get().toString(), settings.toString())
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("pgbouncer.log").toFile())
                .start();
        Fleet.until(() -> !process.isAlive()
                || Files.readString(folder.resolve("pgbouncer.log")).contains("process up"));
        assumeTrue(
                process.isAlive(), "PgBouncer cannot run here: " + Files.readString(folder.resolve("pgbouncer.log")));
    }

    String url(String mode) {
        return "jdbc:postgresql://" + Loopback.HOST + ":" + port + "/" + mode;
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
