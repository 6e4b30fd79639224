package org.bewley.release;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.bewley.model.wire.Json;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.yaml.snakeyaml.Yaml;
import tools.jackson.databind.JsonNode;

/** docker-compose.yml and the Dockerfile, as far as they can be checked without a container engine. */
class ComposeTest {
    private final JsonNode services = yaml("docker-compose.yml").get("services");

    ComposeTest() throws IOException {}

    @Test
    void composeAcceptsTheFile(@TempDir Path folder) throws IOException {
        // Compose 1 reports each command to Docker Desktop's socket, unless it is given another.
        Map<String, String> environment = Map.of(
                "METRICS_SOCKET_FILE", "http+unix://" + folder.resolve("none"),
                "BEWLEY_ADMIN_TOKEN", "a",
                "POSTGRES_PASSWORD", "b",
                "GRAFANA_PASSWORD", "c");

        assertThat(Tool.onPath("docker-compose")
                        .with(environment)
                        .run("config", "--services")
                        .lines())
                .containsExactlyInAnyOrderElementsOf(services.propertyNames());
    }

    @Test
    void runsEveryRoleAndEveryMethodOnce() {
        Commands.assertWholeFleet(services.valueStream()
                .filter(ComposeTest::isOurs)
                .map(service -> texts(service.get("command")))
                .toList());
    }

    @Test
    void prometheusScrapesEveryService() throws IOException {
        JsonNode scraped = yaml("ops/prometheus/prometheus.yml").at("/scrape_configs/0/dns_sd_configs/0");

        services.forEachEntry((name, service) -> {
            if (isOurs(service)) {
                assertThat(texts(scraped.get("names"))).contains(name);
                assertThat(service.at("/environment/BEWLEY_METRICS_PORT").asInt())
                        .isEqualTo(scraped.get("port").asInt());
            }
        });
    }

    @Test
    void publishesPortsOnLoopbackOnly() {
        assertThat(services.findValues("ports").stream().flatMap(ports -> texts(ports).stream()))
                .isNotEmpty()
                .allMatch(port -> port.startsWith("127.0.0.1:"));
    }

    @Test
    void mountsFoldersThatExist() {
        assertThat(services.findValues("volumes").stream()
                        .flatMap(volumes -> texts(volumes).stream())
                        .filter(volume -> volume.contains("./"))
                        .map(volume -> Tool.CHECKOUT.resolve(volume.replaceAll(".*\\./([\\w/]+).*", "$1"))))
                .isNotEmpty()
                .allMatch(Files::isDirectory);
    }

    @Test
    void theImageRunsAsAUserThatKubernetesCanTellFromRoot() throws IOException {
        assertThat(Files.readAllLines(Tool.CHECKOUT.resolve("Dockerfile")))
                .filteredOn(line -> line.startsWith("USER"))
                .last()
                .matches(line -> line.matches("USER [1-9]\\d*:\\d+"));
    }

    @Test
    void oneServiceBuildsTheImageAndNonePullsIt() {
        List<JsonNode> ours = services.valueStream().filter(ComposeTest::isOurs).toList();

        assertThat(ours).filteredOn(service -> service.has("build")).hasSize(1);
        assertThat(ours)
                .extracting(service -> service.path("pull_policy").asString())
                .containsOnly("never");
        assertThat(ours)
                .extracting(service -> service.get("image"))
                .containsOnly(ours.get(0).get("image"));
    }

    @Test
    void theBaseImagesNameTheirDistribution() throws IOException {
        assertThat(Files.readAllLines(Tool.CHECKOUT.resolve("Dockerfile")))
                .filteredOn(line -> line.startsWith("FROM"))
                .isNotEmpty()
                .allMatch(line -> line.matches("FROM \\S+-noble( AS \\w+)?"));
    }

    private static boolean isOurs(JsonNode service) {
        return service.get("image").asString().startsWith("bewley:");
    }

    private static List<String> texts(JsonNode list) {
        return list.valueStream().map(JsonNode::asString).toList();
    }

    private static JsonNode yaml(String file) throws IOException {
        return Json.mapper().valueToTree(new Yaml().load(Files.readString(Tool.CHECKOUT.resolve(file))));
    }
}
