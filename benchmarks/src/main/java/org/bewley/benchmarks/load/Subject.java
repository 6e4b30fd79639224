package org.bewley.benchmarks.load;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.springframework.util.FileSystemUtils;

/** A {@code bewley up} of the benchmark's own: started by the launcher, on free loopback ports and an empty folder. */
final class Subject implements AutoCloseable {
    private static final Pattern READY = Pattern.compile("Kafka at (127\\.0\\.0\\.1:\\d+)");
    private static final long SAMPLE_INTERVAL_MS = 500;

    private final Path data = Files.createTempDirectory("bewley-load");
    private final Process process;
    private final Thread cleanUp = new Thread(this::stop);
    private final ScheduledExecutorService sampler = Executors.newSingleThreadScheduledExecutor();
    private long peakKib;

    Subject(Path launcher, Path grid) throws IOException {
        process = new ProcessBuilder(
                        launcher.toString(), "up", "--grid=" + grid, "--data=" + data, "--port=0", "--kafka-port=0")
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        Runtime.getRuntime().addShutdownHook(cleanUp);
    }

    /** PostgreSQL keeps no high-water mark, so its memory is sampled. That takes CPU time from what is measured. */
    void watchMemory() {
        var unused = sampler.scheduleWithFixedDelay(this::peakMegabytes, 0, SAMPLE_INTERVAL_MS, TimeUnit.MILLISECONDS);
    }

    /** Waits until it is ready, and returns the address of its Kafka. */
    String awaitReady(Duration limit) {
        BufferedReader output = process.inputReader(UTF_8);
        return CompletableFuture.supplyAsync(() -> output.lines()
                        .flatMap(line -> READY.matcher(line).results())
                        .findFirst())
                .orTimeout(limit.toMillis(), TimeUnit.MILLISECONDS)
                .join()
                .map(found -> found.group(1))
                .orElseThrow(() -> new IllegalStateException("bewley up did not start; its messages are above"));
    }

    /** Of the Java process alone. */
    Duration cpuTime() {
        return process.info().totalCpuDuration().orElse(Duration.ZERO);
    }

    /**
     * The most resident memory so far: Java's high-water mark plus PostgreSQL's processes, whose shared
     * pages count once. Zero where there is no Linux {@code /proc}.
     */
    synchronized long peakMegabytes() {
        long kib = kibibytes(process.pid(), "status", "VmHWM:")
                + lines(data.resolve("postgres/data/postmaster.pid")).stream()
                        .limit(1)
                        .flatMap(pid -> ProcessHandle.of(Long.parseLong(pid)).stream())
                        .flatMap(postmaster -> Stream.concat(Stream.of(postmaster), postmaster.children()))
                        .mapToLong(postgres -> kibibytes(postgres.pid(), "smaps_rollup", "Pss:"))
                        .sum();
        peakKib = Math.max(peakKib, kib);
        return peakKib * 1024 / 1_000_000;
    }

    private static long kibibytes(long pid, String file, String label) {
        return lines(Path.of("/proc", Long.toString(pid), file)).stream()
                .filter(line -> line.startsWith(label))
                .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")))
                .sum();
    }

    private static List<String> lines(Path file) {
        try {
            return Files.readAllLines(file);
        } catch (IOException ended) {
            return List.of();
        }
    }

    @Override
    public void close() {
        Runtime.getRuntime().removeShutdownHook(cleanUp);
        stop();
    }

    private void stop() {
        sampler.shutdown();
        process.destroy();
        process.onExit().join();
        try {
            FileSystemUtils.deleteRecursively(data);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
