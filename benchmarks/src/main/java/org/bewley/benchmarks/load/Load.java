package org.bewley.benchmarks.load;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeoutException;
import java.util.stream.Stream;
import org.bewley.benchmarks.load.LoadGenerator.Payload;
import org.bewley.engine.formats.grid.GridFile;
import org.springframework.boot.logging.LogLevel;
import org.springframework.boot.logging.LoggingSystem;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/** The command. Exit status: 0 measured, 1 a result was missing at the time limit, 2 wrong usage. */
@Command(
        name = "benchmarks/load",
        mixinStandardHelpOptions = true,
        scope = CommandLine.ScopeType.INHERIT,
        showDefaultValues = true,
        description = "Starts a fleet of its own on loopback, sends it simulated records and times the results.")
public final class Load {
    private static final int MAX_EVENTS = 2000;
    private static final int MAX_GAP_MS = 10_000;
    private static final int MAX_RECORDS = 50_000;
    private static final int MAX_MEGABYTES = 60;
    private static final int MAX_MINUTES = 60;

    /** How long the client leaves the cores to Bewley before it reads what has come. */
    private static final int QUIET_MS = 200;

    /** The target of 100 ms at p99 holds from this event on. The first event after a start has 1 s. */
    private static final int FIRST_WARM_EVENT = 20;

    private final Path checkout;
    private final Path grid;

    @Option(names = "--minutes", scope = CommandLine.ScopeType.INHERIT, description = "The time limit.")
    private int minutes = 15;

    @Option(
            names = "--rest",
            paramLabel = "SECONDS",
            scope = CommandLine.ScopeType.INHERIT,
            description = "How long Bewley idles between being ready and the first record.")
    private int restSeconds = 20;

    @Option(
            names = "--separate",
            scope = CommandLine.ScopeType.INHERIT,
            description = "Runs each service in a process of its own, in place of bewley up.")
    private boolean separate;

    private interface Measurement {
        void run(FleetUnderLoad fleet, Client client) throws InterruptedException, ExecutionException, TimeoutException;
    }

    private Load(Path checkout) {
        this.checkout = checkout;
        this.grid = checkout.resolve("examples/grid.yaml");
    }

    public static void main(String[] args) {
        LoggingSystem.get(Load.class.getClassLoader()).setLogLevel(LoggingSystem.ROOT_LOGGER_NAME, LogLevel.ERROR);
        System.exit(new CommandLine(new Load(Path.of(System.getProperty("bewley.root", ".")))).execute(args));
    }

    @Command(description = "Two-ended faults one at a time, each timed from the publication of its second record.")
    int idle(
            @Option(names = "--events", paramLabel = "N", defaultValue = "200") int events,
            @Option(
                            names = "--gap",
                            paramLabel = "MS",
                            defaultValue = "0",
                            description =
                                    "From Kafka's acknowledgement of the first record to the sending of the second.")
                    int gapMs)
            throws IOException, InterruptedException, ExecutionException {
        check("--events", events, 1, MAX_EVENTS);
        check("--gap", gapMs, 0, MAX_GAP_MS);
        List<List<Payload>> faults =
                Stream.generate(generator()::fault).limit(events).toList();
        Client.warmUp(faults.get(0).get(0));
        return measure((fleet, client) -> {
            List<Duration> located = new ArrayList<>();
            List<Duration> finished = new ArrayList<>();
            for (List<Payload> fault : faults) {
                client.publish(fault.subList(0, 1));
                Thread.sleep(gapMs);
                long start = client.publish(fault.subList(1, 2));
                Thread.sleep(QUIET_MS);
                located.add(client.await(Milestone.LOCATED, fault, start));
                finished.add(client.await(Milestone.ANSWERED, fault, start));
            }
            report("first location", located.get(0).toMillis() + " ms");
            if (events >= FIRST_WARM_EVENT) {
                report(
                        "locations from event " + FIRST_WARM_EVENT,
                        spread(located.subList(FIRST_WARM_EVENT - 1, events)));
            }
            report("all locations", spread(located));
            report("FINAL", spread(finished));
        });
    }

    @Command(description = "Records all at once, four in five of them triggers on noise. Timed from the first.")
    int storm(
            @Option(names = "--records", paramLabel = "N", defaultValue = "2000") int records,
            @Option(names = "--drain", description = "Also waits for the answers that come after the timeout.")
                    boolean drain)
            throws IOException, InterruptedException, ExecutionException {
        check("--records", records, 10, MAX_RECORDS);
        List<Payload> storm = generator().storm(records);
        List<Payload> faults = storm.stream().filter(Payload::ofFault).toList();
        return measure((fleet, client) -> {
            fleet.watchMemory();
            Duration cpuBefore = fleet.cpuTime();
            long start = client.publish(storm);
            report("all published", seconds(Duration.ofNanos(System.nanoTime() - start)));
            report("every record in an event", seconds(client.await(Milestone.LISTED, storm, start)));
            report("every fault located", seconds(client.await(Milestone.LOCATED, faults, start)));
            report("CPU time of Java until then", seconds(fleet.cpuTime().minus(cpuBefore)));
            report("every event FINAL", seconds(client.await(Milestone.FINAL, storm, start)));
            if (drain) {
                report("every method has answered", seconds(client.await(Milestone.ANSWERED, storm, start)));
            }
        });
    }

    @Command(description = "One long record.")
    int large(@Option(names = "--megabytes", paramLabel = "N", defaultValue = "40") int megabytes)
            throws IOException, InterruptedException, ExecutionException {
        check("--megabytes", megabytes, 1, MAX_MEGABYTES);
        List<Payload> record = List.of(generator().longRecord(megabytes * 1_000_000));
        return measure((fleet, client) -> {
            fleet.watchMemory();
            report("FINAL", seconds(client.await(Milestone.FINAL, record, client.publish(record))));
        });
    }

    private LoadGenerator generator() {
        return new LoadGenerator(GridFile.read(grid).lines().get(0));
    }

    private int measure(Measurement trial) throws IOException, InterruptedException, ExecutionException {
        check("--minutes", minutes, 1, MAX_MINUTES);
        check("--rest", restSeconds, 0, 60 * minutes);
        Duration limit = Duration.ofMinutes(minutes);
        report(
                "load average before",
                ManagementFactory.getOperatingSystemMXBean().getSystemLoadAverage());
        Instant launched = Instant.now();
        try (FleetUnderLoad fleet = new FleetUnderLoad(checkout.resolve("bewley"), grid, limit);
                Client client = new Client(ready(fleet), launched.plus(limit))) {
            Thread.sleep(restSeconds * 1000L);
            Duration cpuBefore = fleet.cpuTime();
            try {
                trial.run(fleet, client);
                return 0;
            } catch (TimeoutException e) {
                report("stopped at the time limit", String.valueOf(e.getMessage()));
                return 1;
            } finally {
                report("revisions", client.revisions());
                report("CPU time of Java", seconds(fleet.cpuTime().minus(cpuBefore)));
                report("peak memory with PostgreSQL", fleet.peakMegabytes() + " MB");
            }
        }
    }

    private String ready(FleetUnderLoad fleet) throws IOException {
        long start = System.nanoTime();
        String kafka = separate ? fleet.startSeparately() : fleet.startAsOne();
        report(
                "ready",
                seconds(Duration.ofNanos(System.nanoTime() - start)) + ", CPU time " + seconds(fleet.cpuTime()));
        return kafka;
    }

    private void check(String option, int value, int least, int most) {
        if (value < least || value > most) {
            throw new ParameterException(
                    new CommandLine(this), option + " must be from " + least + " to " + most + ", not " + value);
        }
    }

    private static String spread(List<Duration> times) {
        List<Long> ms = times.stream().map(Duration::toMillis).sorted().toList();
        return String.format(
                Locale.ROOT,
                "median %d ms, p90 %d ms, p99 %d ms, worst %d ms",
                percentile(ms, 50),
                percentile(ms, 90),
                percentile(ms, 99),
                percentile(ms, 100));
    }

    /** By nearest rank. */
    private static long percentile(List<Long> sorted, int percent) {
        return sorted.get((sorted.size() * percent + 99) / 100 - 1);
    }

    private static String seconds(Duration time) {
        return String.format(Locale.ROOT, "%.1f s", time.toMillis() / 1000.0);
    }

    private static void report(String what, Object value) {
        System.out.printf("%-28s %s%n", what, value);
    }
}
