package org.bewley.cli.commands;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.bewley.cli.edge.EdgeAgent;
import org.bewley.cli.report.Errors;
import org.bewley.cli.report.Refusal;
import org.bewley.engine.formats.ContentId;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code bewley watch}. */
@Command(
        name = "watch",
        description =
                "Follows a recorder's drop folder, and sends each record to Kafka or the gateway once it is complete.",
        sortOptions = false)
@SuppressWarnings("NullAway.Init") // picocli sets the fields
final class Watch extends Subcommand implements Callable<Integer> {
    private static final double DAY_S = 86_400;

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
        Duration settle = seconds("--settle", settleS);
        Duration patience = seconds("--patience", patienceS);
        var bySource = hints.bySource();
        destination.check();
        if (!Files.isDirectory(folder)) {
            throw new Refusal(folder
                    + " is not a folder; name the one that the recorder writes to, or send files with bewley publish");
        }
        Consumer<String> log =
                message -> Errors.print(err(), Instant.now().truncatedTo(ChronoUnit.SECONDS) + " " + message);
        EdgeAgent agent = new EdgeAgent(folder, state == null ? defaultState() : state, settle, patience, bySource);
        agent.run(destination::open, line -> out().println(Errors.printable(line)), log);
        throw new Refusal("sending has stopped; start bewley watch again, which loses nothing");
    }

    /** One for each folder and destination, as a new destination has none of the records. */
    private Path defaultState() throws IOException {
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
            throw usage(option + " must be from 0 to " + (int) DAY_S + " s, not " + value);
        }
        return Duration.ofMillis(Math.round(value * 1e3));
    }
}
