package org.bewley.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bewley.embedded.Database;
import org.bewley.embedded.Loopback;
import org.bewley.engine.Shared;
import org.bewley.model.wire.Json;
import org.yaml.snakeyaml.Yaml;
import tools.jackson.databind.JsonNode;

/** One of Bewley's own services, with the command and environment that docker-compose.yml gives it. */
record ComposeService(String name, List<String> command, Map<String, String> environment) {
    static final String ADMIN_TOKEN = "token-of-the-compose-tests";

    private static final Pattern VARIABLE = Pattern.compile("\\$\\{(\\w+):([-?])([^}]*)}");
    private static final String GRID_MOUNT = "/etc/bewley";

    static List<ComposeService> all() throws IOException {
        Object file = new Yaml().load(Files.readString(Shared.root().resolve("docker-compose.yml")));
        List<ComposeService> services = new ArrayList<>();
        Json.mapper().<JsonNode>valueToTree(file).get("services").forEachEntry((name, service) -> {
            if (service.get("image").asString().startsWith("bewley:")) {
                Map<String, String> environment = new HashMap<>();
                service.get("environment").forEachEntry((key, value) -> environment.put(key, fill(value.asString())));
                List<String> command = service.get("command")
                        .valueStream()
                        .map(JsonNode::asString)
                        .toList();
                services.add(new ComposeService(name, command, environment));
            }
        });
        return services;
    }

    static ComposeService named(String name) throws IOException {
        return all().stream()
                .filter(service -> service.name.equals(name))
                .findFirst()
                .orElseThrow();
    }

    /** The same on this machine: only addresses change. Each call draws new ports, and so makes another replica. */
    ComposeService on(String kafka, Database database, Path gridFolder) {
        Map<String, String> local = new HashMap<>(environment);
        local.replace("SPRING_KAFKA_BOOTSTRAP_SERVERS", kafka);
        local.replace("SPRING_DATASOURCE_URL", database.url());
        local.replace("SPRING_DATASOURCE_USERNAME", database.user());
        local.replace("SPRING_DATASOURCE_PASSWORD", database.password());
        local.replace("SERVER_PORT", String.valueOf(Loopback.freePort()));
        local.replace("BEWLEY_METRICS_PORT", String.valueOf(Loopback.freePort()));
        local.put("SERVER_ADDRESS", Loopback.HOST);
        List<String> words = command.stream()
                .map(word -> word.replace(GRID_MOUNT, gridFolder.toString()))
                .toList();
        return new ComposeService(name, words, local);
    }

    ComposeService with(Map<String, String> settings) {
        Map<String, String> changed = new HashMap<>(environment);
        changed.putAll(settings);
        return new ComposeService(name, command, changed);
    }

    BewleyProcess start(Path workingFolder) throws IOException {
        return new BewleyProcess(workingFolder, environment, command.toArray());
    }

    /** A variable takes its default; a required one is a secret, and takes the token. */
    private static String fill(String value) {
        return VARIABLE.matcher(value)
                .replaceAll(
                        found -> Matcher.quoteReplacement(found.group(2).equals("-") ? found.group(3) : ADMIN_TOKEN));
    }
}
