package org.bewley.embedded;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A PostgreSQL server in a child process: on loopback only, behind a password, with durable commits. */
public final class EmbeddedPostgres implements Server {
    private static final String USER = "bewley";
    /** Long enough for crash recovery on a slow disk. */
    private static final String TIMEOUT = "--timeout=300";

    private final Path folder;
    private final Path cluster;
    private final int port;
    private final String password;
    private @Nullable Programs running;

    public EmbeddedPostgres(DataFolder data, int port) {
        this.folder = data.privateFolder("postgres");
        this.cluster = folder.resolve("data");
        this.port = port;
        this.password = data.secret("database-password");
    }

    /** The database that every cluster starts with. */
    public Database database() {
        return new Database("jdbc:postgresql://" + Loopback.HOST + ":" + port + "/postgres", USER, password);
    }

    @Override
    public synchronized void start() {
        if (running != null) {
            return;
        }
        Path log = folder.resolve("postgres.log");
        try {
            Programs programs = new Programs(PostgresBinaries.unpackUnder(folder), Unprivileged.in(folder));
            if (!Files.exists(cluster)) {
                create(programs);
            }
            stopOrphan(programs);
            programs.control(cluster, "start", "--log=" + log, "--options=" + options());
            running = programs;
        } catch (IOException e) {
            throw new ServerException("PostgreSQL did not start (" + e.getMessage() + "); see " + log, e);
        }
    }

    @Override
    public synchronized void stop() {
        Programs programs = running;
        running = null;
        try {
            if (programs != null && postmaster().isPresent()) {
                programs.control(cluster, "stop", "--mode=fast");
            }
        } catch (IOException e) {
            throw new ServerException("PostgreSQL in " + cluster + " did not stop: " + e.getMessage(), e);
        }
    }

    private String options() {
        return "-p " + port + " -c listen_addresses=" + Loopback.HOST
                + " -c unix_socket_directories= -c fsync=on -c synchronous_commit=on -c log_checkpoints=off"
                // Few processes and a small cache, as the system caches the files anyway.
                + " -c shared_buffers=24MB -c wal_buffers=4MB -c io_method=sync -c max_logical_replication_workers=0";
    }

    /** Builds the cluster aside, so that a kill halfway leaves nothing that looks whole. */
    private void create(Programs programs) throws IOException {
        Path draft = folder.resolve("data-draft");
        DataFolder.deleteTree(draft);
        Path passwordFile = Files.writeString(folder.resolve("initial-password"), password);
        try {
            programs.user().adoptFiles();
            programs.user()
                    .run(
                            programs.bin().resolve("initdb").toString(),
                            "--pgdata=" + draft,
                            "--username=" + USER,
                            "--pwfile=" + passwordFile,
                            "--auth=scram-sha-256",
                            "--encoding=UTF8",
                            "--locale=C");
        } finally {
            Files.delete(passwordFile);
        }
        Files.move(draft, cluster, StandardCopyOption.ATOMIC_MOVE);
    }

    /** A hard kill of Bewley leaves its server running. The data folder's lock shows that nobody uses it. */
    private void stopOrphan(Programs programs) throws IOException {
        if (postmaster().isPresent()) {
            programs.control(cluster, "stop", "--mode=fast");
        }
        Files.deleteIfExists(cluster.resolve("postmaster.pid"));
    }

    /** The process in postmaster.pid, unless it has ended or its number now belongs to another program. */
    private Optional<ProcessHandle> postmaster() throws IOException {
        Path pidFile = cluster.resolve("postmaster.pid");
        if (!Files.exists(pidFile)) {
            return Optional.empty();
        }
        try (Stream<String> lines = Files.lines(pidFile)) {
            return lines.findFirst()
                    .filter(pid -> pid.matches("\\d{1,10}"))
                    .flatMap(pid -> ProcessHandle.of(Long.parseLong(pid)))
                    .filter(process -> process.info()
                            .command()
                            .filter(program -> Path.of(program).startsWith(folder))
                            .isPresent());
        }
    }

    private record Programs(Path bin, Unprivileged user) {
        void control(Path cluster, String... arguments) throws IOException {
            user.run(Stream.concat(
                            Stream.of(bin.resolve("pg_ctl").toString(), "--pgdata=" + cluster, "--wait", TIMEOUT),
                            Stream.of(arguments))
                    .toArray(String[]::new));
        }
    }
}
