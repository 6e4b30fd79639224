package org.bewley.benchmarks.load;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.bewley.embedded.DataFolder;
import org.bewley.embedded.Database;
import org.bewley.embedded.EmbeddedKafka;
import org.bewley.embedded.EmbeddedPostgres;
import org.bewley.embedded.Loopback;
import org.bewley.embedded.Server;
import org.bewley.engine.Methods;
import org.springframework.util.FileSystemUtils;

/** A fleet of the benchmark's own: started by the launcher, on free loopback ports and an empty folder. */
final class FleetUnderLoad implements AutoCloseable {
    private static final Pattern UP_READY = Pattern.compile("(?<=Kafka at )127\\.0\\.0\\.1:\\d+");
    private static final Pattern SERVICE_READY = Pattern.compile("is ready");
    private static final long SAMPLE_INTERVAL_MS = 500;

    private final Path data = Files.createTempDirectory("bewley-load");
    private final String launcher;
    private final Path grid;
    private final Duration limit;
    private final List<Process> processes = new CopyOnWriteArrayList<>();
    private final List<Server> servers = new CopyOnWriteArrayList<>();
    private final Thread cleanUp = new Thread(this::stop);
    private final ScheduledExecutorService sampler = Executors.newSingleThreadScheduledExecutor();
    private long peakKib;

    FleetUnderLoad(Path launcher, Path grid, Duration limit) throws IOException {
        this.launcher = launcher.toString();
        this.grid = grid;
        this.limit = limit;
        Runtime.getRuntime().addShutdownHook(cleanUp);
    }

    /** Returns the address of its Kafka once {@code bewley up} is ready. */
    String startAsOne() throws IOException {
        Process up = new ProcessBuilder(
                        launcher, "up", "--grid=" + grid, "--data=" + data, "--port=0", "--kafka-port=0")
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        processes.add(up);
        return await(up.inputReader(UTF_8), UP_READY);
    }

    /** The same with a process for ingestion, fusion and each method. The broker runs in this one. */
    String startSeparately() throws IOException {
        DataFolder folder = DataFolder.open(data);
        EmbeddedKafka kafka = new EmbeddedKafka(folder, Loopback.freePort());
        EmbeddedPostgres postgres = new EmbeddedPostgres(folder, Loopback.freePort());
        servers.addAll(List.of(kafka, postgres));
        servers.forEach(Server::start);
        Database database = postgres.database();
        Map<String, String> environment = Map.of(
                "SPRING_KAFKA_BOOTSTRAP_SERVERS", kafka.bootstrapServers(),
                "SPRING_DATASOURCE_URL", database.url(),
                "SPRING_DATASOURCE_USERNAME", database.user(),
                "SPRING_DATASOURCE_PASSWORD", database.password());
        serve(environment, "ingestion", "--grid=" + grid);
        serve(environment, "fusion");
        for (var method : Methods.all()) {
            serve(environment, "locator", "--method=" + method.id());
        }
        processes.forEach(service -> await(service.errorReader(UTF_8), SERVICE_READY));
        return kafka.bootstrapServers();
    }

    private void serve(Map<String, String> environment, String... arguments) throws IOException {
        List<String> command = new ArrayList<>(List.of(launcher, "serve"));
        command.addAll(List.of(arguments));
        ProcessBuilder service = new ProcessBuilder(command).redirectOutput(ProcessBuilder.Redirect.DISCARD);
        service.environment().putAll(environment);
        processes.add(service.start());
    }

    private String await(BufferedReader output, Pattern ready) {
        List<String> said = new ArrayList<>();
        return CompletableFuture.supplyAsync(() -> output.lines()
                        .peek(said::add)
                        .flatMap(line -> ready.matcher(line).results())
                        .findFirst())
                .orTimeout(limit.toMillis(), TimeUnit.MILLISECONDS)
                .join()
                .orElseThrow(() -> new IllegalStateException("Bewley did not start: " + String.join(" ", said)))
                .group();
    }

    /** Of the launcher's Java processes alone. */
    Duration cpuTime() {
        return processes.stream()
                .map(process -> process.info().totalCpuDuration().orElse(Duration.ZERO))
                .reduce(Duration.ZERO, Duration::plus);
    }

    /** PostgreSQL keeps no high-water mark, so its memory is sampled. That takes CPU time from what is measured. */
    void watchMemory() {
        var unused = sampler.scheduleWithFixedDelay(this::peakMegabytes, 0, SAMPLE_INTERVAL_MS, TimeUnit.MILLISECONDS);
    }

    /** The most resident memory so far, of those processes and PostgreSQL's. */
    synchronized long peakMegabytes() {
        long kib = processes.stream().mapToLong(Memory::peakKib).sum()
                + Memory.postgresKib(data.resolve("postgres/data/postmaster.pid"));
        peakKib = Math.max(peakKib, kib);
        return peakKib * 1024 / 1_000_000;
    }

    @Override
    public void close() {
        Runtime.getRuntime().removeShutdownHook(cleanUp);
        stop();
    }

    private void stop() {
        sampler.shutdown();
        processes.forEach(Process::destroy);
        processes.forEach(process -> process.onExit().join());
        servers.forEach(Server::stop);
        try {
            FileSystemUtils.deleteRecursively(data);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
