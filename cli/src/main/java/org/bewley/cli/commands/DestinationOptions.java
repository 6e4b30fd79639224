package org.bewley.cli.commands;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.bewley.cli.transport.Destination;
import org.bewley.cli.transport.GatewayClient;
import org.bewley.cli.transport.KafkaConfigFile;
import org.bewley.cli.transport.RawTopic;
import org.bewley.cli.transport.TopicPrefix;
import org.bewley.engine.formats.text.TextDecoder;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The options that choose where records are sent. */
@SuppressWarnings("NullAway.Init") // picocli sets the fields
final class DestinationOptions {
    private static final String LOCAL_KAFKA = "127.0.0.1:9092";

    @Spec(Spec.Target.MIXEE)
    private CommandSpec spec;

    @Option(
            names = "--kafka",
            paramLabel = "HOST:PORT",
            description = "Kafka's bootstrap servers. Default: " + LOCAL_KAFKA + ".")
    private @Nullable String kafka;

    @Option(
            names = "--kafka-config",
            paramLabel = "FILE",
            description = "Kafka client properties, as for TLS and SASL.")
    private @Nullable Path kafkaConfig;

    @Option(
            names = "--kafka-prefix",
            paramLabel = "TEXT",
            description =
                    "What stands before the fleet's topic names. Default: BEWLEY_KAFKA_PREFIX, as for the services.")
    private @Nullable String kafkaPrefix;

    @Option(names = "--gateway", paramLabel = "URL", description = "Send to the REST API instead of Kafka.")
    private @Nullable URI gateway;

    @Option(
            names = "--token-file",
            paramLabel = "FILE",
            description = "Holds the gateway's token. Default: BEWLEY_TOKEN, else BEWLEY_ADMIN_TOKEN.")
    private @Nullable Path tokenFile;

    Destination open() throws IOException {
        check();
        if (gateway == null) {
            return new RawTopic(kafka == null ? LOCAL_KAFKA : kafka, prefix(), clientProperties());
        }
        return new GatewayClient(gateway, token());
    }

    /** Tells one destination from another. */
    String address() throws IOException {
        return gateway + " " + kafka + " " + kafkaConfig + (gateway == null ? prefix() : "");
    }

    /** Finds the mistakes that no waiting would mend, and contacts nobody. */
    void check() throws IOException {
        if (gateway == null) {
            LogFile.none();
            if (!prefix().matches("[\\w.-]*")) {
                throw usage("the topics' prefix is '" + prefix() + "'; use only letters, digits, '.', '_' and '-'");
            }
            clientProperties();
            return;
        }
        if (kafka != null || kafkaConfig != null || kafkaPrefix != null) {
            throw usage("records go either to --kafka or to --gateway; give only one");
        }
        if (gateway.getHost() == null || !gateway.toString().matches("(?i)https?://[^?#]+")) {
            throw usage("--gateway is " + gateway + "; give an address such as http://127.0.0.1:8080");
        }
        token();
    }

    private String prefix() throws IOException {
        if (kafkaPrefix != null) {
            return kafkaPrefix;
        }
        String inFile = clientProperties().get(TopicPrefix.SETTING);
        return inFile == null ? TopicPrefix.configured() : inFile;
    }

    private Map<String, String> clientProperties() throws IOException {
        Map<String, String> properties =
                new HashMap<>(kafkaConfig == null ? Map.of() : KafkaConfigFile.read(kafkaConfig));
        if (kafka != null) {
            properties.remove("bootstrap.servers");
        }
        return properties;
    }

    private String token() throws IOException {
        Map<String, String> environment = System.getenv();
        String token = tokenFile != null
                ? text(tokenFile)
                : environment.getOrDefault("BEWLEY_TOKEN", environment.getOrDefault("BEWLEY_ADMIN_TOKEN", ""));
        if (token.isBlank()) {
            throw usage("the gateway needs a token; set BEWLEY_TOKEN, or give --token-file");
        }
        return token.strip();
    }

    private static String text(Path file) throws IOException {
        return TextDecoder.decode(Files.readAllBytes(file));
    }

    private ParameterException usage(String message) {
        return new ParameterException(spec.commandLine(), message);
    }
}
