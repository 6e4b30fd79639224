package org.bewley.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.bewley.cli.fleet.ServiceRole;
import org.bewley.cli.fleet.Services;
import org.bewley.cli.transport.GatewayClient;
import org.bewley.embedded.Database;
import org.bewley.embedded.Loopback;
import org.bewley.engine.formats.payload.RecordFinder;
import org.bewley.engine.formats.payload.RecordSource;
import org.bewley.model.event.FaultEvent;
import org.bewley.model.wire.Json;
import org.bewley.model.wire.Topics;
import org.bewley.testing.TestServers;
import org.springframework.context.ConfigurableApplicationContext;
import tools.jackson.databind.JsonNode;

/** Every service, with one method, in the test's own process and on a database that the test chooses. */
final class InProcessFleet implements AutoCloseable {
    private static final String TOKEN = "token-of-the-in-process-fleet";

    final String address;
    final String signInLink;
    private final ConfigurableApplicationContext services;
    private final GatewayClient gateway;
    private final String rawTopic;

    /** The prefix keeps its topics and groups apart from those of other tests. */
    InProcessFleet(Database database, String prefix, Map<String, Object> more) throws InterruptedException {
        int port = Loopback.freePort();
        rawTopic = prefix + Topics.RAW;
        Map<String, Object> settings = new HashMap<>(more);
        settings.put("spring.kafka.bootstrap-servers", TestServers.shared().bootstrapServers());
        settings.put("spring.datasource.url", database.url());
        settings.put("spring.datasource.username", database.user());
        settings.put("spring.datasource.password", database.password());
        settings.put("server.address", Loopback.HOST);
        settings.put("server.port", port);
        settings.put("bewley.admin-token", TOKEN);
        settings.put("bewley.kafka.prefix", prefix);
        settings.putIfAbsent("bewley.kafka.partitions", 1);
        settings.putIfAbsent("bewley.methods", "wave-timing");
        settings.put("bewley.fusion.timeout", "1h");
        services =
                Services.application(EnumSet.allOf(ServiceRole.class), settings).run();
        Services.awaitConsumers(services);
        address = "http://" + Loopback.HOST + ":" + port;
        signInLink = address + "/#token=" + TOKEN;
        gateway = new GatewayClient(URI.create(address), TOKEN);
    }

    JsonNode get(String path) throws IOException, InterruptedException {
        return gateway.get(path);
    }

    void send(Path records) throws IOException, InterruptedException {
        for (RecordSource source : RecordFinder.find(List.of(records))) {
            gateway.send(source.fileName(), source.payload());
        }
    }

    /** Straight to Kafka, on its partitions by turns. */
    void publish(List<RecordSource> records) throws Exception {
        try (var producer = new KafkaProducer<>(
                Map.of("bootstrap.servers", TestServers.shared().bootstrapServers()),
                new StringSerializer(),
                new ByteArraySerializer())) {
            int partitions = producer.partitionsFor(rawTopic).size();
            for (int i = 0; i < records.size(); i++) {
                producer.send(new ProducerRecord<>(
                                rawTopic, i % partitions, null, records.get(i).payload()))
                        .get();
            }
        }
    }

    /** The newest thousand. */
    List<FaultEvent> events() throws IOException, InterruptedException {
        return get("events?limit=1000")
                .get("items")
                .valueStream()
                .map(item -> Json.mapper().treeToValue(item, FaultEvent.class))
                .toList();
    }

    /** All events, once they are final and hold so many records between them. */
    JsonNode awaitEvents(int records) throws IOException, InterruptedException {
        await().atMost(BewleyProcess.PATIENCE).untilAsserted(() -> {
            JsonNode events = get("events").get("items");
            assertThat(events.valueStream().map(event -> event.get("status").asString()))
                    .containsOnly("FINAL");
            assertThat(events.valueStream()
                            .flatMap(event -> event.get("records").valueStream()))
                    .hasSize(records);
        });
        return get("events").get("items");
    }

    @Override
    public void close() {
        services.close();
    }
}
