package org.bewley.embedded;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** A throwaway server of the system's own PostgreSQL. The embedded one has no pg_dump, and an older one refuses it. */
public final class InstalledPostgres implements AutoCloseable {
    private static final String USER = "bewley";

    private final int port = Loopback.freePort();
    private final Path bin;
    private final String password;
    private final Unprivileged user;

    /** Skips the calling test where PostgreSQL is not installed as Debian installs it. */
    public InstalledPostgres(DataFolder data) throws IOException {
        Optional<Path> found = Stream.of(
                        Objects.requireNonNullElse(new File("/usr/lib/postgresql").listFiles(), new File[0]))
                .map(version -> version.toPath().resolve("bin"))
                .filter(folder -> Files.exists(folder.resolve("initdb")))
                .findFirst();
        assumeTrue(found.isPresent(), "PostgreSQL is not installed; .ci/run installs it");
        bin = found.get();
        password = data.secret("password");
        Path folder = data.privateFolder("postgres");
        Files.writeString(folder.resolve("password"), password);
        user = Unprivileged.in(folder);
        user.run(
                bin + "/initdb",
                "-D",
                "data",
                "-U",
                USER,
                "--pwfile=password",
                "--auth=scram-sha-256",
                "-E",
                "UTF8",
                "--no-sync");
        user.run(
                bin + "/pg_ctl",
                "start",
                "-D",
                "data",
                "--log=log",
                "-o",
                "-h " + Loopback.HOST + " -p " + port + " -k ''");
    }

    public Database database(String name) {
        return new Database("jdbc:postgresql://" + Loopback.HOST + ":" + port + "/" + name, USER, password);
    }

    /** Points PostgreSQL's tools at this server. */
    public Map<String, String> environment() {
        return Map.of(
                "PATH",
                bin + File.pathSeparator + System.getenv("PATH"),
                "PGHOST",
                Loopback.HOST,
                "PGPORT",
                String.valueOf(port),
                "PGUSER",
                USER,
                "PGPASSWORD",
                password);
    }

    @Override
    public void close() throws IOException {
        user.run(bin + "/pg_ctl", "stop", "-D", "data", "--mode=immediate");
    }
}
