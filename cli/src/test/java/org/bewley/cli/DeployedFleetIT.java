package org.bewley.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.common.config.ConfigResource;
import org.bewley.cli.transport.GatewayClient;
import org.bewley.cli.transport.KafkaConfigFile;
import org.bewley.embedded.DataFolder;
import org.bewley.embedded.Database;
import org.bewley.embedded.EmbeddedPostgres;
import org.bewley.embedded.Loopback;
import org.bewley.engine.Shared;
import org.bewley.model.wire.Json;
import org.bewley.model.wire.Topics;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import org.yaml.snakeyaml.Yaml;
import tools.jackson.databind.JsonNode;

/**
 * Services as docker-compose.yml starts them, on a broker that demands TLS and SASL as k8s sets them. They start before
 * their database does.
 */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class DeployedFleetIT {
    private static final Path EXAMPLES = Shared.root().resolve("examples");
    private static final String LOCATOR = "locator-wave-timing";
    private static final List<String> WITH_DATABASE = List.of("ingestion", "fusion", "notifier", "gateway");
    private static final String WAITING = "waits for PostgreSQL";

    private static final Map<String, ComposeService> services = new LinkedHashMap<>();
    private static final Map<String, BewleyProcess> processes = new HashMap<>();

    @TempDir
    static Path folder;

    private static DataFolder data;
    private static SecuredKafka kafka;
    private static EmbeddedPostgres postgres;

    @BeforeAll
    static void startTheFleetAndSendAnEvent() throws Exception {
        data = DataFolder.open(folder.resolve("servers"));
        kafka = new SecuredKafka(data);
        postgres = new EmbeddedPostgres(data, Loopback.freePort());
        for (String name : WITH_DATABASE) {
            services.put(name, service(name, postgres.database()).with(kubernetesSecurity()));
            processes.put(name, services.get(name).start(folder));
        }
        ComposeService locator = service(LOCATOR, postgres.database());
        List<String> command = new ArrayList<>(locator.command());
        command.add("--kafka-config=" + kafka.clientFile(SecuredKafka.PASSWORD, true));
        services.put(LOCATOR, new ComposeService(LOCATOR, command, locator.environment()));
        processes.put(LOCATOR, services.get(LOCATOR).start(folder));

        for (String name : WITH_DATABASE) {
            processes.get(name).awaitOutput(WAITING);
        }
        postgres.start();
        for (BewleyProcess process : processes.values()) {
            process.awaitOutput(" is ready");
        }
        publish(SecuredKafka.PASSWORD, true, "wrong-clock").awaitExit(0);
        awaitMetrics(scrape ->
                assertThat(scrape.select("bewley_clock_offset_seconds")).isNotEmpty());
    }

    @AfterAll
    static void stop() {
        processes.values().forEach(BewleyProcess::kill);
        postgres.stop();
        kafka.close();
        data.close();
    }

    @Test
    void locatesThroughTlsAndSasl() throws Exception {
        assertThat(event().at("/location/distanceKm").asDouble()).isBetween(106.5, 108.5);
    }

    @Test
    void publishSaysWhyTheBrokerTurnedItAway() throws Exception {
        try (var wrongPassword = publish("wrong", true, "cable");
                var unknownCertificate = publish(SecuredKafka.PASSWORD, false, "cable")) {
            assertThat(wrongPassword.awaitExit(1)).contains("invalid credentials");
            assertThat(unknownCertificate.awaitExit(1)).contains("certification path");
        }
    }

    @Test
    void topicsGetTheRetentionThatWasSet() throws Exception {
        ConfigResource topic = new ConfigResource(ConfigResource.Type.TOPIC, Topics.RAW);
        try (Admin admin = kafka.admin()) {
            Config config = admin.describeConfigs(List.of(topic)).all().get().get(topic);
            assertThat(Duration.ofMillis(
                            Long.parseLong(config.get("retention.ms").value())))
                    .hasDays(30);
        }
    }

    @Test
    void everyMetricAndLabelOfTheDashboardAndTheAlertsExists() throws Exception {
        event(); // The gateway has no metric of calls before its first.
        List<String> queries = new ArrayList<>();
        for (String file : List.of("ops/grafana/dashboards/bewley.json", "ops/prometheus/alerts.yml")) {
            JsonNode tree = Json.mapper()
                    .valueToTree(new Yaml().load(Files.readString(Shared.root().resolve(file))));
            assertThat(queries.addAll(tree.findValuesAsString("expr"))).isTrue();
        }

        awaitMetrics(scrape -> assertThat(queries).allSatisfy(query -> {
            Set<String> labels = new HashSet<>(Set.of("instance"));
            assertThat(selectors(query)).isNotEmpty().allSatisfy(selector -> {
                assertThat(scrape.select(selector)).as(selector).isNotEmpty();
                scrape.select(selector)
                        .forEach(series -> labels.addAll(series.labels().keySet()));
            });
            assertThat(found("\\b(?:by|on) \\(([^)]*)\\)", query).flatMap(list -> Stream.of(list.split(", ", -1))))
                    .isSubsetOf(labels);
        }));
    }

    @Test
    void metricsTellWhatHappened() throws Exception {
        double offsetUs = event().at("/candidates/0/evidence/clockOffsetUs").asDouble();

        awaitMetrics(scrape -> {
            assertThat(scrape.values("bewley_records_total{outcome=\"accepted\"}"))
                    .containsExactly(2.0);
            assertThat(scrape.values("bewley_clock_offset_seconds{line=\"ab\"}"))
                    .containsExactly(offsetUs * 1e-6);
            assertThat(scrape.values("bewley_result_latency_seconds_sum"))
                    .hasSize(2)
                    .allMatch(sum -> sum > 0);
            assertThat(scrape.values("bewley_consumer_lag")).hasSize(5).containsOnly(0.0);
            assertThat(scrape.values("bewley_recorder_silence_seconds{recorder=\"ALDER-AB\"}")
                            .get(0))
                    .isLessThan(scrape.values("bewley_recorder_silence_seconds{recorder=\"ELM-RING-2\"}")
                            .get(0));
        });
    }

    @Test
    void logsAreJsonAndCarryTheEventId() throws Exception {
        String id = event().get("id").asString();

        for (String name : List.of("ingestion", LOCATOR, "fusion")) {
            assertThat(processes.get(name).output().lines().filter(line -> line.startsWith("{")))
                    .as(name)
                    .anyMatch(line -> Json.mapper()
                            .readTree(line)
                            .path("eventId")
                            .asString("")
                            .equals(id));
        }
    }

    @Test
    void aWrongDatabasePasswordEndsTheStartInsteadOfWaiting() throws Exception {
        Database right = postgres.database();
        ComposeService fusion = service("fusion", new Database(right.url(), right.user(), "wrong"));

        assertThat(fusion.with(kubernetesSecurity()).start(folder).awaitExit(1))
                .contains("fusion did not start", "password authentication failed");
    }

    /** Last, as it leaves the database down. The records come from the edge agent, through TLS and SASL. */
    @Test
    @Order(Integer.MAX_VALUE)
    void anOutageShowsInTheMetricsAndAServiceThatWaitsCanBeStopped() throws Exception {
        postgres.stop();
        try (BewleyProcess waiting = service("fusion", postgres.database())
                        .with(kubernetesSecurity())
                        .start(folder);
                BewleyProcess watch = new BewleyProcess(
                        folder,
                        Map.of(),
                        "watch",
                        "--state",
                        "state",
                        "--kafka-config",
                        kafka.clientFile(SecuredKafka.PASSWORD, true),
                        EXAMPLES.resolve("records/cable"))) {
            watch.awaitOutput("fir-ring-4");
            awaitMetrics(scrape -> {
                assertThat(scrape.values("bewley_server_up{server=\"postgresql\"}"))
                        .containsExactly(0.0, 0.0, 0.0, 0.0);
                assertThat(scrape.values("bewley_server_up{server=\"kafka\"}")).containsOnly(1.0);
                assertThat(scrape.values("bewley_consumer_lag{group=\"bewley.ingestion\"}"))
                        .containsExactly(2.0);
                assertThat(scrape.select("bewley_outbox_age_seconds")).isEmpty();
            });
            waiting.awaitOutput(WAITING);
        }
    }

    private static ComposeService service(String name, Database database) throws IOException {
        return ComposeService.named(name)
                .on(kafka.bootstrapServers(), database, EXAMPLES)
                .with(Map.of(
                        "BEWLEY_METHODS", "wave-timing",
                        "BEWLEY_FUSION_TIMEOUT", "1h",
                        "BEWLEY_KAFKA_RETENTION", "30d",
                        "BEWLEY_KAFKA_PARTITIONS", "2",
                        // A destination has metrics. This one wants a line without faults, so nothing is sent.
                        "BEWLEY_NOTIFY_WEBHOOKS_0_URL", "http://" + Loopback.HOST + ":" + Loopback.freePort(),
                        "BEWLEY_NOTIFY_WEBHOOKS_0_SECRET", "whsec_a2V5",
                        "BEWLEY_NOTIFY_WEBHOOKS_0_LINES", "ring-2",
                        "BEWLEY_METRICS_INTERVAL", "2s",
                        "LOGGING_LEVEL_ORG_BEWLEY", "debug"));
    }

    private static Map<String, String> kubernetesSecurity() throws IOException {
        Map<String, String> settings = KafkaConfigFile.read(Shared.root().resolve("k8s/settings.env"));
        settings.keySet().removeIf(name -> !name.matches("SPRING_KAFKA_(SECURITY|PROPERTIES)_.*"));
        settings.replace(
                "SPRING_KAFKA_PROPERTIES_SSL_TRUSTSTORE_LOCATION",
                kafka.certificate().toString());
        settings.put("SPRING_KAFKA_PROPERTIES_SASL_JAAS_CONFIG", kafka.serviceLogin());
        return settings;
    }

    private static BewleyProcess publish(String password, boolean trusting, String example) throws IOException {
        return new BewleyProcess(
                folder,
                Map.of(),
                "publish",
                "--kafka-config",
                kafka.clientFile(password, trusting),
                EXAMPLES.resolve("records").resolve(example));
    }

    private static JsonNode event() throws Exception {
        URI address = URI.create(
                "http://127.0.0.1:" + services.get("gateway").environment().get("SERVER_PORT"));
        return new GatewayClient(address, ComposeService.ADMIN_TOKEN)
                .get("events")
                .at("/items/0");
    }

    private static void awaitMetrics(Consumer<Scrape> check) {
        await().atMost(BewleyProcess.PATIENCE)
                .pollInterval(Duration.ofSeconds(1))
                .untilAsserted(() -> check.accept(Scrape.of(services.values())));
    }

    /** Every name with an underscore that is no function, string, label or variable of Grafana, and its matchers. */
    private static List<String> selectors(String query) {
        String bare = query.replaceAll("\\b(by|on) \\([^)]*\\)|\\[[^]]*]", "");
        return found("\\b([a-z]++(?:_[a-z]++)++(?:\\{[^}]*})?+)(?![(\"])", bare).toList();
    }

    private static Stream<String> found(String pattern, String text) {
        return Pattern.compile(pattern).matcher(text).results().map(match -> match.group(1));
    }
}
