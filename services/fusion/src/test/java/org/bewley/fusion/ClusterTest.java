package org.bewley.fusion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.bewley.fusion.Samples.freshTime;
import static org.bewley.fusion.Samples.record;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.PolicyViolationException;
import org.apache.kafka.server.policy.CreateTopicPolicy;
import org.bewley.backbone.Publisher;
import org.bewley.backbone.Stalls;
import org.bewley.embedded.Server;
import org.bewley.engine.formats.payload.Pieces;
import org.bewley.ingestion.IngestionService;
import org.bewley.locator.LocatorService;
import org.bewley.model.event.FaultEvent;
import org.bewley.model.wire.Headers;
import org.bewley.model.wire.Topics;
import org.bewley.testing.KafkaCluster;
import org.bewley.testing.Relay;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.context.ConfigurableApplicationContext;

/** Three brokers with Kafka's own defaults, and the caps of a managed service. */
class ClusterTest {
    private static final Class<?>[] ALL = {IngestionService.class, LocatorService.class, FusionService.class};
    private static final String LIMIT = "max.message.bytes";

    @TempDir
    static Path folder;

    private static KafkaCluster cluster;
    private static Admin admin;

    /** A topic whose name begins with {@code cap-8.} may take 8 MB at most. */
    public static final class Caps implements CreateTopicPolicy {
        @Override
        public void validate(RequestMetadata request) {
            if (request.topic().startsWith("cap-")
                    && Long.parseLong(request.configs().getOrDefault(LIMIT, "0"))
                            > Long.parseLong(request.topic().substring(4, 5)) << 20) {
                throw new PolicyViolationException("Config property 'max.message.bytes' exceeded max limit");
            }
        }

        @Override
        public void configure(Map<String, ?> configs) {}

        @Override
        public void close() {}
    }

    @BeforeAll
    static void start() throws IOException {
        cluster = new KafkaCluster(folder, Map.of("create.topic.policy.class.name", Caps.class.getName()));
        cluster.start();
        admin = Admin.create(Map.of("bootstrap.servers", cluster.bootstrapServers()));
        Fleet.until(() -> admin.describeCluster().nodes().get().size() == 3);
    }

    @AfterAll
    static void stop() throws IOException {
        admin.close();
        cluster.close();
    }

    /** The broker refuses four replicas, and would give the producer a topic with one. */
    @Test
    void nothingIsProducedWhileTheTopicsCannotBeMadeRight() throws Exception {
        try (Fleet fleet = fleet("early.")) {
            Publisher publisher = fleet.launch(Map.of("bewley.kafka.replication", "4"), LocatorService.class)
                    .getBean(Publisher.class);

            assertThat(publisher.send(Topics.EVENTS, "key", new byte[1], Map.of()))
                    .failsWithin(Fleet.PATIENCE)
                    .withThrowableThat()
                    .withMessageContaining("the topics are not ready");
            assertThat(admin.listTopics().names().get()).noneMatch(name -> name.startsWith("early."));
        }
    }

    @Test
    void aTopicThatExistsKeepsALimitThatWasChosenAndLosesOneThatWasInherited() throws Exception {
        admin.createTopics(List.of(
                        new NewTopic("old." + Topics.NORMALISED, 1, (short) 1),
                        new NewTopic("old." + Topics.RAW, 2, (short) 3).configs(Map.of(LIMIT, "500000"))))
                .all()
                .get();
        try (Fleet fleet = fleet("old.")) {
            fleet.start(LocatorService.class);

            Fleet.untilAsserted(() -> {
                assertThat(limit("old." + Topics.NORMALISED)).isGreaterThan(64 << 20);
                assertThat(describe("old." + Topics.NORMALISED).partitions()).hasSize(2);
                assertThat(limit("old." + Topics.RAW)).isEqualTo(500_000);
            });
        }
    }

    @Test
    void aCapOfEightMegabytesBecomesTheTopicsLimit() throws Exception {
        try (Fleet fleet = fleet("cap-8.")) {
            fleet.start(LocatorService.class);

            Fleet.untilAsserted(
                    () -> assertThat(limit("cap-8." + Topics.NORMALISED)).isEqualTo(8 << 20));
        }
    }

    @Test
    void underACapOfOneMegabyteALargerEventIsLocatedAndALargerRejectionIsTold() throws Exception {
        try (Fleet fleet = fleet("cap-1.")) {
            fleet.start(IngestionService.class, FusionService.class);
            Instant time = freshTime();
            for (byte[] whole : List.of(
                    record("ALDER", time, 100_000, 20e6), record("BIRCH", time, 100_000, 20e6), new byte[1_500_000])) {
                Pieces.cut(whole, Map.of(), Pieces.PIECE_BYTES)
                        .forEach(piece -> fleet.publish(piece.value(), piece.headers()));
            }
            Fleet.until(() -> fleet.count("ingestion.record") == 3);
            fleet.awaitEmptyOutbox();
            fleet.start(LocatorService.class);

            assertThat(fleet.awaitFinal(time, 2).location().distanceKm()).isEqualTo(26);
            assertThat(fleet.read(Topics.NORMALISED))
                    .anyMatch(message -> message.headers().lastHeader(Headers.PIECE) != null);
            assertThat(fleet.read(Topics.REJECTED))
                    .noneMatch(message -> message.headers().lastHeader("bewley-first-piece") != null)
                    .map(message -> Fleet.header(message, Headers.PIECE))
                    .contains("1/2", "2/2");
            assertThat(fleet.read(Topics.DEAD_LETTERS)).isEmpty();
        }
    }

    @Test
    void losingTheLeaderUnderTrafficLosesNothing() throws Exception {
        try (Fleet fleet = fleet("failover.")) {
            fleet.start(ALL);
            List<Instant> times = new ArrayList<>();
            publishFaults(fleet, times);
            TopicDescription raw = describe("failover." + Topics.RAW);
            assertThat(raw.partitions())
                    .allMatch(partition -> partition.replicas().size() == 3);
            Server leader = cluster.broker(raw.partitions().get(0).leader().id());

            Fleet.without(leader, () -> {
                publishFaults(fleet, times);
                for (Instant time : times) {
                    FaultEvent event = fleet.awaitFinal(time, 2);
                    assertThat(event.location().distanceKm()).isEqualTo(26);
                    assertThat(fleet.published(event.id())).contains(event);
                }
            });

            assertThat(fleet.count("fusion.event where merged_into is null")).isEqualTo(times.size());
        } finally {
            Fleet.until(() -> admin.describeCluster().nodes().get().size() == 3);
        }
    }

    /** The silent replica still reaches PostgreSQL, and so goes on taking turns at the outbox. */
    @Test
    void aReplicaWhoseNetworkToKafkaFallsSilentIsTakenOverSaysSoAndComesBack() throws Exception {
        try (Fleet fleet = fleet("silence.")) {
            ConfigurableApplicationContext silent = fleet.start(
                    Map.of(
                            "spring.kafka.bootstrap-servers", cluster.relayedBootstrapServers(),
                            "spring.kafka.consumer.properties.session.timeout.ms", "6000",
                            "bewley.stall-timeout", "2s"),
                    ALL);
            Stalls stalls = silent.getBean(Stalls.class);
            cluster.relays().forEach(Relay::silence);
            try {
                fleet.jdbc
                        .sql(
                                "insert into backbone.outbox (owner, topic, key, headers, value) values ('fusion', ?, 'key', '{}', '')")
                        .param(Topics.DEAD_LETTERS)
                        .update();
                Fleet.until(() -> stalls.current().toString().contains("the outbox of fusion"));
                try (var sound = fleet.start(ALL)) {
                    Instant time = freshTime();
                    fleet.publish(record("ALDER", time), 0);
                    fleet.publish(record("BIRCH", time), 1);

                    FaultEvent event = fleet.awaitFinal(time, 2);
                    assertThat(fleet.published(event.id())).contains(event);
                    Fleet.until(
                            () -> stalls.current().toString().contains("bewley.locator.probe has not reached Kafka"));
                }
            } finally {
                cluster.relays().forEach(Relay::mend);
            }

            Instant later = freshTime();
            fleet.publish(record("ALDER", later));
            assertThat(fleet.awaitFinal(later, 1).location()).isNotNull();
            Fleet.until(() -> stalls.current().isEmpty());
        }
    }

    private static void publishFaults(Fleet fleet, List<Instant> times) {
        for (int fault = 0; fault < 4; fault++) {
            Instant time = freshTime();
            fleet.publish(record("ALDER", time), 0);
            fleet.publish(record("BIRCH", time), 1);
            times.add(time);
        }
    }

    private static Fleet fleet(String prefix) throws IOException {
        return new Fleet(
                cluster.bootstrapServers(),
                prefix,
                Map.of("bewley.kafka.replication", "3"),
                Samples.writeGrid(folder),
                Duration.ofMinutes(10),
                new Probe("probe"));
    }

    private static TopicDescription describe(String topic) throws Exception {
        return admin.describeTopics(List.of(topic)).allTopicNames().get().get(topic);
    }

    private static int limit(String topic) throws Exception {
        ConfigResource resource = new ConfigResource(ConfigResource.Type.TOPIC, topic);
        return Integer.parseInt(Objects.requireNonNull(
                        admin.describeConfigs(List.of(resource)).all().get().get(resource))
                .get(LIMIT)
                .value());
    }
}
