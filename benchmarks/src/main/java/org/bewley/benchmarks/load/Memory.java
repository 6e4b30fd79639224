package org.bewley.benchmarks.load;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Resident memory as Linux's {@code /proc} tells it, and zero elsewhere. */
final class Memory {
    private Memory() {}

    static long peakKib(Process process) {
        return kibibytes(process.pid(), "status", "VmHWM:");
    }

    /** Of the server's processes now. Their shared pages count once. */
    static long postgresKib(Path pidFile) {
        return lines(pidFile).stream()
                .limit(1)
                .flatMap(pid -> ProcessHandle.of(Long.parseLong(pid)).stream())
                .flatMap(postmaster -> Stream.concat(Stream.of(postmaster), postmaster.children()))
                .mapToLong(postgres -> kibibytes(postgres.pid(), "smaps_rollup", "Pss:"))
                .sum();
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
}
