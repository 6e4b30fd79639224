package org.bewley.cli.commands;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import org.bewley.cli.fleet.ServiceRole;
import org.bewley.cli.fleet.Services;
import org.bewley.cli.report.Refusal;
import org.bewley.cli.transport.KafkaConfigFile;
import org.bewley.engine.Methods;
import org.bewley.engine.formats.grid.GridFile;
import org.bewley.engine.methods.Method;
import org.jspecify.annotations.Nullable;
import org.springframework.core.NestedExceptionUtils;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** One service, on Kafka and PostgreSQL that others run. */
@Command(
        name = "serve",
        description = "Runs one service on outside Kafka and PostgreSQL.",
        footer = {
            "",
            "Environment:",
            "  SPRING_KAFKA_BOOTSTRAP_SERVERS   HOST:PORT of Kafka (localhost:9092)",
            "  SPRING_DATASOURCE_URL            jdbc:postgresql://HOST/DATABASE",
            "  SPRING_DATASOURCE_USERNAME, SPRING_DATASOURCE_PASSWORD",
            "  BEWLEY_ADMIN_TOKEN               the gateway's token",
            "  BEWLEY_NOTIFY_WEBHOOKS_0_URL, BEWLEY_NOTIFY_WEBHOOKS_0_SECRET",
            "                                   the notifier's first webhook; mail and",
            "                                   Modbus are in docs/notifications.md",
            "  BEWLEY_METRICS_PORT              serves /metrics for Prometheus"
        })
@SuppressWarnings("NullAway.Init") // picocli sets the fields
final class Serve extends Subcommand implements Callable<Integer> {
    @Parameters(paramLabel = "ROLE", description = "One of ${COMPLETION-CANDIDATES}.")
    private ServiceRole role;

    @Option(names = "--method", paramLabel = "ID", description = "The locator's method. Default: all enabled ones.")
    private @Nullable String method;

    @Option(names = "--grid", paramLabel = "FILE", description = "The grid file, which ingestion stores for all.")
    private @Nullable Path grid;

    @Option(
            names = "--port",
            converter = PortNumber.class,
            description = "The gateway's port (default 8080). Other roles serve health probes on it, if it is given.")
    private @Nullable Integer port;

    @Option(
            names = "--kafka-config",
            paramLabel = "FILE",
            description = "Kafka client properties, as for TLS and SASL.")
    private @Nullable Path kafkaConfig;

    @Override
    public Integer call() throws IOException, InterruptedException {
        Map<String, Object> settings = settings();
        try {
            Services.awaitConsumers(Services.application(Set.of(role), settings).run());
        } catch (RuntimeException e) {
            throw new Refusal(
                    role + " did not start: "
                            + NestedExceptionUtils.getMostSpecificCause(e).getMessage()
                            + "; `bewley serve --help` lists the settings",
                    e);
        }
        err().println("Bewley " + role + " is ready.");
        Thread.currentThread().join();
        return 0;
    }

    private Map<String, Object> settings() throws IOException {
        Map<String, Object> settings = new HashMap<>();
        settings.put("spring.application.name", "bewley-" + role);
        if (method != null) {
            List<String> known = Methods.all().stream().map(Method::id).toList();
            if (role != ServiceRole.LOCATOR || !known.contains(method)) {
                throw usage("--method goes with the role locator, and is one of " + known);
            }
            settings.put("bewley.locator.methods", method);
        }
        if (grid != null) {
            GridFile.read(grid);
            settings.put("bewley.grid", grid.toString());
        }
        if (kafkaConfig != null) {
            settings.putAll(KafkaConfigFile.asSpringSettings(kafkaConfig));
        }
        if (port != null) {
            settings.put("server.port", port);
        } else if (role != ServiceRole.GATEWAY && System.getenv("SERVER_PORT") == null) {
            // Several roles on one machine must not fight over a port that nobody asked for.
            settings.put("spring.main.web-application-type", "none");
        }
        return settings;
    }
}
