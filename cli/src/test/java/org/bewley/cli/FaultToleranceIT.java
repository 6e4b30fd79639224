package org.bewley.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.bewley.cli.Audit.eventually;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.bewley.cli.transport.GatewayClient;
import org.bewley.cli.transport.RawTopic;
import org.bewley.embedded.Database;
import org.bewley.embedded.Server;
import org.bewley.engine.Methods;
import org.bewley.engine.formats.payload.Payloads;
import org.bewley.model.event.Candidate;
import org.bewley.model.event.FaultEvent;
import org.bewley.model.wire.Headers;
import org.bewley.model.wire.Topics;
import org.bewley.testing.TestServers;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The services of docker-compose.yml as separate processes, under traffic, while things break. They share one fleet. */
class FaultToleranceIT {
    /** Long enough for every client to lose its connection and fail to get a new one. */
    private static final Duration KAFKA_OUTAGE = Duration.ofSeconds(3);

    private static final List<String> GROUPS = Stream.concat(
                    Stream.of("bewley.fusion.grouped", "bewley.fusion.candidates"),
                    Methods.all().stream().map(method -> "bewley.locator." + method.id()))
            .toList();

    @TempDir
    static Path folder;

    private static String kafka;
    private static Database database;
    private static volatile Deployment fleet;
    private static Subscribers subscribers;

    private Traffic traffic;
    private Audit audit;

    @BeforeAll
    static void deploy() throws IOException {
        kafka = TestServers.shared().bootstrapServers();
        database = TestServers.shared().newDatabase();
        TestServers.shared().clearKafka();
        fleet = new Deployment(folder, kafka, database);
        fleet.awaitReady();
        subscribers = new Subscribers(kafka, () -> fleet.gateway(), ComposeService.ADMIN_TOKEN);
    }

    @AfterAll
    static void undeploy() {
        if (subscribers != null) {
            subscribers.close();
        }
        fleet.close();
    }

    @BeforeEach
    void beginADay() throws IOException {
        traffic = new Traffic(folder, kafka, FaultToleranceIT::gateway);
        audit = new Audit(traffic, FaultToleranceIT::gateway, subscribers);
    }

    @AfterEach
    void endTheDay() {
        traffic.close();
    }

    @Test
    void twoReplicasOfEverythingShareTheWorkAndEachFrozenOrKilledOneIsTakenOver() throws Exception {
        try (Deployment doomed = fleet) {
            Deployment second = new Deployment(folder, kafka, database);
            try {
                second.awaitReady();
                awaitTwoWorkingMembersInEveryGroup();
                traffic.flow();
                try {
                    traffic.during(() -> second.processes().forEach(process -> process.signal("STOP")));
                    audit.passes();
                } finally {
                    second.processes().forEach(process -> process.signal("CONT"));
                }
                awaitTwoWorkingMembersInEveryGroup();
            } finally {
                fleet = second;
            }

            // Ingestion goes last, so that each of the others dies at work.
            List<BewleyProcess> victims = doomed.processes();
            for (int i = victims.size() - 1; i >= 0; i--) {
                traffic.during(victims.get(i)::kill);
            }
        }

        audit.passes();
    }

    @Test
    void aRestartOfKafkaLosesNothing() throws Exception {
        Server broker = TestServers.shared().kafka();

        traffic.during(() -> {
            broker.stop();
            try {
                Thread.sleep(KAFKA_OUTAGE.toMillis());
            } finally {
                broker.start();
            }
        });
        traffic.flow();

        audit.passes();
    }

    @Test
    void aRestartOfPostgresqlLosesNothing() throws Exception {
        Server postgres = TestServers.shared().postgres();
        BewleyProcess ingestion = fleet.process("ingestion");
        int logged = ingestion.output().length();

        traffic.during(() -> {
            postgres.stop();
            try (RawTopic topic = new RawTopic(kafka, Map.of())) {
                // Something must be waiting, however far the traffic had come.
                topic.send("during-the-outage.cff", "not a record".getBytes(UTF_8));
                eventually(() -> assertThat(ingestion.output().substring(logged))
                        .contains("bewley.ingestion waits for Kafka or PostgreSQL"));
            } finally {
                postgres.start();
            }
        });
        traffic.flow();

        audit.passes();
    }

    @Test
    void poisonOnEveryPartitionOfEveryTopicIsSetAside() throws Exception {
        byte[] poison = "\0poison".getBytes(UTF_8);

        traffic.during(() -> sendEverywhere(poison));
        traffic.flow();

        audit.passes();
        eventually(() -> assertThat(gateway()
                        .get("records/" + Payloads.id(poison))
                        .path("reason")
                        .asString(""))
                .isNotEmpty());
        for (String group : GROUPS) {
            assertThat(TopicWatch.first(
                                    kafka,
                                    Topics.DEAD_LETTERS,
                                    letter -> Stream.ofNullable(letter.headers().lastHeader(Headers.GROUP))
                                            .anyMatch(header -> group.equals(new String(header.value(), UTF_8))))
                            .value())
                    .isEqualTo(poison);
        }
    }

    @Test
    void aHungLocatorDelaysFinalOnlyUntilItsTimeoutAndItsLateAnswerMakesARevision() throws Exception {
        BewleyProcess hung = fleet.process("locator-morphology");
        FaultEvent withoutIt;

        hung.signal("STOP");
        try {
            traffic.flow();
            eventually(() -> assertThat(audit.stored()).anyMatch(FaultToleranceIT::isFinalWithOnlyMorphologyMissing));
            withoutIt = audit.stored().stream()
                    .filter(FaultToleranceIT::isFinalWithOnlyMorphologyMissing)
                    .findFirst()
                    .orElseThrow();
        } finally {
            hung.signal("CONT");
        }

        audit.passes();
        assertThat(audit.stored())
                .filteredOn(event -> event.id().equals(withoutIt.id()))
                .singleElement()
                .satisfies(event -> assertThat(event.revision()).isEqualTo(withoutIt.revision() + 1));
    }

    private static boolean isFinalWithOnlyMorphologyMissing(FaultEvent event) {
        return event.status() == FaultEvent.Status.FINAL
                && event.records().size() == 2
                && event.location() != null
                && event.candidates().stream()
                        .filter(candidate -> candidate.status() == Candidate.Status.TIMED_OUT)
                        .map(Candidate::method)
                        .toList()
                        .equals(List.of("morphology"));
    }

    private static void awaitTwoWorkingMembersInEveryGroup() {
        List<String> groups =
                Stream.concat(GROUPS.stream(), Stream.of("bewley.ingestion")).toList();
        try (Admin admin = Admin.create(Map.of("bootstrap.servers", kafka))) {
            eventually(() -> assertThat(
                            admin.describeConsumerGroups(groups).all().get().values())
                    .allSatisfy(group -> assertThat(group.members())
                            .filteredOn(member ->
                                    !member.assignment().topicPartitions().isEmpty())
                            .hasSize(2)));
        }
    }

    private static void sendEverywhere(byte[] value) throws Exception {
        try (var producer = new KafkaProducer<>(
                Map.of("bootstrap.servers", kafka), new ByteArraySerializer(), new ByteArraySerializer())) {
            for (String topic : Topics.ALL) {
                for (var partition : producer.partitionsFor(topic)) {
                    producer.send(new ProducerRecord<>(topic, partition.partition(), null, value))
                            .get();
                }
            }
        }
    }

    private static GatewayClient gateway() {
        return new GatewayClient(fleet.gateway(), ComposeService.ADMIN_TOKEN);
    }
}
