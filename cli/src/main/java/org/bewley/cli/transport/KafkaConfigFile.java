package org.bewley.cli.transport;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Properties;
import org.apache.kafka.clients.CommonClientConfigs;
import org.bewley.cli.report.Refusal;
import org.bewley.engine.formats.text.TextDecoder;

/** The client properties file that Kafka's own tools take. One file gives every command its TLS and SASL. */
public final class KafkaConfigFile {
    private KafkaConfigFile() {}

    public static Map<String, String> read(Path file) throws IOException {
        Properties properties = new Properties();
        try {
            properties.load(new StringReader(TextDecoder.decode(Files.readAllBytes(file))));
        } catch (IllegalArgumentException e) {
            throw new Refusal(file + ": a backslash before u must begin a Unicode escape; write it as \\\\", e);
        }
        Map<String, String> read = new HashMap<>();
        properties.forEach(
                (name, value) -> read.put(name.toString(), value.toString().strip()));
        return read;
    }

    public static Map<String, String> asSpringSettings(Path file) throws IOException {
        Map<String, String> settings = new HashMap<>();
        read(file)
                .forEach((name, value) -> settings.put(
                        switch (name) {
                            case CommonClientConfigs.BOOTSTRAP_SERVERS_CONFIG -> "spring.kafka.bootstrap-servers";
                            case TopicPrefix.SETTING -> name;
                            default -> "spring.kafka.properties[" + name + "]";
                        },
                        // Spring would take a part of a password, or a reference to a Kafka config provider, for its
                        // own.
                        value.replace("${", "\\${")));
        return settings;
    }
}
