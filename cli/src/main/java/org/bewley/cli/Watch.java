package org.bewley.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.bewley.engine.formats.ContentId;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The edge agent. One thread collects and another sends, so that an outage does not hold the copying up. */
@Command(
        name = "watch",
        description =
                "Follows a recorder's drop folder, and sends each record to Kafka or the gateway once it is complete.",
        sortOptions = false)
@SuppressWarnings("NullAway.Init") // picocli sets the fields
final class Watch implements Callable<Integer> {
    private static final Duration POLL = Duration.ofMillis(100);

    /** After an outage of any length, sending resumes within this. */
    private static final Duration LONGEST_PAUSE = Duration.ofSeconds(10);

    /** A large or distant folder is listed less often: it rests so many times as long as a look takes. */
    private static final int REST = 9;

    private static final double DAY_S = 86_400;

    @Spec
    private CommandSpec spec;

    @Mixin
    private DestinationOptions destination;

    @Option(
            names = "--state",
            paramLabel = "DIR",
            description =
                    "Keeps the records that are not yet sent, and which files were. Default: under ~/.local/state/bewley.")
    private @Nullable Path state;

    @Option(
            names = "--settle",
            paramLabel = "SECONDS",
            description = "How long files must stay unchanged. Default: ${DEFAULT-VALUE}.")
    private double settleS = 1;

    @Option(
            names = "--patience",
            paramLabel = "SECONDS",
            description =
                    "How long a record that is short or unreadable must stay unchanged to be sent as it is. Default: ${DEFAULT-VALUE}.")
    private double patienceS = 300;

    @Mixin
    private HintOptions hints;

    @Parameters(paramLabel = "DIR", description = "The folder, with its subfolders. It is only read.")
    private Path folder;

    @Override
    public Integer call() throws IOException, InterruptedException {
        Collector.Waits waits = new Collector.Waits(seconds("--settle", settleS), seconds("--patience", patienceS));
        var bySource = hints.bySource();
        destination.check();
        if (!Files.isDirectory(folder)) {
            throw new Refusal(folder
                    + " is not a folder; name the one that the recorder writes to, or send files with bewley publish");
        }
        PrintWriter out = spec.commandLine().getOut();
        PrintWriter err = spec.commandLine().getErr();
        Consumer<String> log =
                message -> Errors.print(err, Instant.now().truncatedTo(ChronoUnit.SECONDS) + " " + message);
        Path memory = state == null ? defaultState() : state;
        try (Spool spool = new Spool(memory);
                Courier courier =
                        new Courier(spool, destination::open, line -> out.println(Errors.printable(line)), log)) {
            log.accept("watching " + folder + ", with its state in " + memory + "; records waiting: "
                    + spool.waiting().size());
            Thread sender = new Thread(() -> keepSending(courier), "courier");
            sender.setDaemon(true);
            sender.start();
            try {
                keepCollecting(new Collector(new DropFolder(folder), spool, bySource, waits, log), sender);
            } finally {
                sender.interrupt();
                sender.join();
            }
        }
        throw new Refusal("sending has stopped; start bewley watch again, which loses nothing");
    }

    private static void keepCollecting(Collector collector, Thread sender) throws InterruptedException {
        while (sender.isAlive()) {
            Duration start = steadyTime();
            collector.collect(start);
            Thread.sleep(Math.min(
                    POLL.toMillis() + REST * steadyTime().minus(start).toMillis(), LONGEST_PAUSE.toMillis() / 5));
        }
    }

    private static void keepSending(Courier courier) {
        long pauseMs = POLL.toMillis();
        try {
            while (!Thread.currentThread().isInterrupted()) {
                Courier.Attempt attempt = courier.sendOne(steadyTime());
                pauseMs = attempt == Courier.Attempt.FAILED
                        ? Math.min(2 * pauseMs, LONGEST_PAUSE.toMillis())
                        : POLL.toMillis();
                Thread.sleep(attempt == Courier.Attempt.ANSWERED ? 0 : pauseMs);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** A substation computer's own clock may be stepped at any time. */
    private static Duration steadyTime() {
        return Duration.ofNanos(System.nanoTime());
    }

    /** One for each folder and destination, as a new destination has none of the records. */
    private Path defaultState() {
        String base = System.getenv().getOrDefault("XDG_STATE_HOME", "");
        String home = System.getenv().getOrDefault("HOME", System.getProperty("user.home"));
        String name =
                ContentId.digest((folder.toAbsolutePath().normalize() + "\n" + destination.address()).getBytes(UTF_8));
        return (base.isEmpty() ? Path.of(home, ".local", "state") : Path.of(base))
                .resolve("bewley")
                .resolve("watch-" + name.substring(0, 12));
    }

    private Duration seconds(String option, double value) {
        if (!(value >= 0 && value <= DAY_S)) {
            throw new ParameterException(
                    spec.commandLine(), option + " must be from 0 to " + (int) DAY_S + " s, not " + value);
        }
        return Duration.ofMillis(Math.round(value * 1e3));
    }
}
