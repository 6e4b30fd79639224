package org.bewley.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.net.URI;
import java.nio.file.Path;
import java.util.Map;
import org.bewley.cli.transport.GatewayClient;
import org.bewley.embedded.Database;
import org.bewley.embedded.Loopback;
import org.bewley.engine.Shared;
import org.bewley.model.event.FaultEvent;
import org.bewley.model.wire.Json;
import org.bewley.model.wire.Topics;
import org.bewley.testing.TestServers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

class ServeIT {
    @TempDir
    Path folder;

    /** No two roles ever run at once, so nothing can pass between them but through Kafka and the tables. */
    @Test
    void eachRoleDoesItsPartAlone() throws Exception {
        String kafka = TestServers.shared().bootstrapServers();
        Database database = TestServers.shared().newDatabase();
        TestServers.shared().clearKafka();
        Map<String, String> withoutDatabase = Map.of("SPRING_KAFKA_BOOTSTRAP_SERVERS", kafka);
        Map<String, String> environment = Map.of(
                "SPRING_KAFKA_BOOTSTRAP_SERVERS",
                kafka,
                "SPRING_DATASOURCE_URL",
                database.url(),
                "SPRING_DATASOURCE_USERNAME",
                database.user(),
                "SPRING_DATASOURCE_PASSWORD",
                database.password(),
                "SERVER_ADDRESS",
                Loopback.HOST,
                "BEWLEY_METHODS",
                "wave-timing",
                "BEWLEY_FUSION_TIMEOUT",
                "1h",
                "BEWLEY_ADMIN_TOKEN",
                "token");
        Path examples = Shared.root().resolve("examples");
        int port = Loopback.freePort();
        URI address = URI.create("http://127.0.0.1:" + port);

        try (var ingestion =
                new BewleyProcess(folder, environment, "serve", "ingestion", "--grid", examples.resolve("grid.yaml"))) {
            ingestion.awaitOutput("ingestion is ready");
            var publish = new BewleyProcess(
                    folder, Map.of(), "publish", "--kafka", kafka, examples.resolve("records/overhead/alder-ab.cfg"));
            assertThat(publish.awaitExit(0)).contains("Sent 1 of 1");
            TopicWatch.first(kafka, Topics.NORMALISED, message -> true);
            TopicWatch.first(kafka, Topics.GROUPED, message -> true);
        }
        try (var locator = new BewleyProcess(folder, withoutDatabase, "serve", "locator", "--method", "wave-timing")) {
            locator.awaitOutput("locator is ready");
            TopicWatch.first(kafka, Topics.CANDIDATES, message -> true);
        }
        try (var fusion = new BewleyProcess(folder, environment, "serve", "fusion", "--port", port)) {
            fusion.awaitOutput("fusion is ready");
            assertThat(Json.mapper()
                            .readTree(address.resolve("/actuator/health/readiness")
                                    .toURL()
                                    .openStream())
                            .path("status")
                            .asString())
                    .isEqualTo("UP");
            TopicWatch.first(
                    kafka,
                    Topics.EVENTS,
                    message -> Json.read(message.value(), FaultEvent.class).status() == FaultEvent.Status.FINAL);
        }
        try (var gateway = new BewleyProcess(folder, environment, "serve", "gateway", "--port", port)) {
            gateway.awaitOutput("gateway is ready");
            JsonNode event = new GatewayClient(address, "token").get("events").at("/items/0");
            assertThat(event.at("/location/distanceKm").asDouble()).isCloseTo(58.343, within(1.0));
        }
    }

    @Test
    void refusesAnUnknownMethodAsWrongUsage() throws Exception {
        assertThat(new BewleyProcess(folder, Map.of(), "serve", "locator", "--method", "dowsing").awaitExit(2))
                .contains("wave-timing");
    }
}
