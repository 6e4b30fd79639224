package org.bewley.cli.commands;

import java.io.IOException;
import java.io.PrintWriter;
import java.net.URI;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.bewley.cli.fleet.Examples;
import org.bewley.cli.fleet.LocalFleet;
import org.bewley.cli.fleet.Services;
import org.bewley.cli.report.Refusal;
import org.bewley.cli.transport.GatewayClient;
import org.bewley.embedded.DataFolder;
import org.bewley.embedded.Loopback;
import org.bewley.embedded.ServerException;
import org.bewley.engine.formats.grid.GridFile;
import org.jspecify.annotations.Nullable;
import org.springframework.core.NestedExceptionUtils;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The whole fleet in one process. */
@Command(
        name = "up",
        description = "Runs every service on an embedded Kafka and PostgreSQL, on loopback. Data is kept.",
        footer = {"", "BEWLEY_ADMIN_TOKEN sets the API's token; else one is made and kept in the data folder."})
final class Up extends Subcommand implements Callable<Integer> {
    private static final String TOKEN = "admin-token";

    @Option(
            names = "--grid",
            paramLabel = "FILE",
            description = "The grid file. Default: the example grid, with simulated events sent through it.")
    private @Nullable Path grid;

    @Option(
            names = "--data",
            paramLabel = "DIR",
            description = "Where data is kept. Default: bewley-data, or bewley-data/demo without --grid.")
    private @Nullable Path folder;

    @Option(names = "--port", converter = PortNumber.class, description = "Of the REST API. Default: 8080.")
    private int port = 8080;

    @Option(names = "--kafka-port", paramLabel = "PORT", converter = PortNumber.class, description = "Default: 9092.")
    private int kafkaPort = 9092;

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (port == kafkaPort && port != 0) {
            throw usage("--port and --kafka-port must differ");
        }
        if (grid != null) {
            GridFile.read(grid);
        }
        // Simulated events must not turn up among real ones.
        Path usual = grid == null ? Path.of("bewley-data", "demo") : Path.of("bewley-data");
        try (DataFolder data = DataFolder.open(folder == null ? usual : folder)) {
            port = Loopback.claim(port, "stop what uses it, or choose another with --port");
            kafkaPort = Loopback.claim(kafkaPort, "stop what uses it, or choose another with --kafka-port");
            run(data, out());
            Thread.currentThread().join();
            return 0;
        } catch (ServerException e) {
            throw new Refusal(String.valueOf(e.getMessage()), e);
        }
    }

    private void run(DataFolder data, PrintWriter out) throws IOException, InterruptedException {
        Path log = data.privateFolder("logs").resolve("bewley.log");
        LogFile.open(log);
        out.println("Starting Kafka, PostgreSQL and the services in " + data.root() + " ...");

        String given = System.getenv().getOrDefault("BEWLEY_ADMIN_TOKEN", "").strip();
        String token = given.isEmpty() ? data.secret(TOKEN) : given;
        Examples examples = new Examples(data.root().resolve("simulated-examples"));
        LocalFleet fleet = new LocalFleet(data, port, kafkaPort);
        Runtime.getRuntime().addShutdownHook(new Thread(fleet::stop, "fleet-stop"));
        Path gridFile = grid == null ? examples.unpack() : grid;
        try {
            Services.awaitConsumers(fleet.start(gridFile, token));
        } catch (RuntimeException e) {
            throw new Refusal("the services did not start: " + explain(e) + "; the log is " + log, e);
        }

        URI api = URI.create("http://" + Loopback.HOST + ":" + port);
        fleet.gridConflict()
                .ifPresent(conflict -> out.printf(
                        "%nThe edits in %s are NOT in use: they conflict with version %d, which was changed through the"
                                + " API.%nBoth are kept. Compare them and choose at %s/#/admin%n%n",
                        gridFile, conflict.versionInUse(), api));
        out.println("Bewley is ready: REST API at " + api + ", Kafka at " + fleet.bootstrapServers() + ".");
        if (grid == null) {
            examples.demonstrate(fleet.bootstrapServers(), new GatewayClient(api, token), out);
        }
        // Browsers keep a fragment to themselves, so the token reaches no server's or proxy's log.
        if (given.isEmpty()) {
            out.printf("%nOpen the console with this link, which signs you in:%n  %s/#token=%s%n", api, token);
        } else {
            out.printf("%nOpen the console, and sign in with BEWLEY_ADMIN_TOKEN:%n  %s/%n", api);
        }
        out.printf(
                """

                Query the events:
                  curl -H "Authorization: Bearer %s" %s/api/v1/events
                Send your records:
                  ./bewley publish --kafka %s FILE_OR_FOLDER
                %sThe log is %s. Ctrl-C stops Bewley; its data is kept.
                """,
                given.isEmpty() ? token : "$BEWLEY_ADMIN_TOKEN",
                api,
                fleet.bootstrapServers(),
                grid == null ? "Watch your own lines:\n  ./bewley up --grid FILE\n\n" : "\n",
                log);
    }

    /** A server's own explanation, if one failed; else the root cause. */
    private static @Nullable String explain(RuntimeException failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof ServerException) {
                return cause.getMessage();
            }
        }
        return NestedExceptionUtils.getMostSpecificCause(failure).getMessage();
    }
}
