package org.bewley.testing;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.apache.kafka.common.Uuid;
import org.bewley.embedded.DataFolder;
import org.bewley.embedded.EmbeddedKafka;
import org.bewley.embedded.Loopback;
import org.bewley.embedded.Server;

/**
 * Three brokers and a controller in this process. As Kafka does by default, they create any topic that a producer asks
 * for, and take messages of 1 MB. Each broker can also be reached through a {@link Relay}.
 */
public final class KafkaCluster implements AutoCloseable {
    private static final int BROKERS = 3;
    private static final int CONTROLLER_ID = 9;

    private final String id = Uuid.randomUuid().toString();
    private final String controllerAddress = Loopback.HOST + ":" + Loopback.freePort();
    private final List<DataFolder> folders = new ArrayList<>();
    private final List<EmbeddedKafka> brokers = new ArrayList<>();
    private final List<Relay> relays = new ArrayList<>();
    private final EmbeddedKafka controller;

    /** The further settings go to every node. */
    public KafkaCluster(Path folder, Map<String, ?> further) throws IOException {
        Map<String, Object> controlling = settings(CONTROLLER_ID, "controller", further);
        controlling.put("listeners", "CONTROLLER://" + controllerAddress);
        controlling.put("advertised.listeners", "CONTROLLER://" + controllerAddress);
        controller = new EmbeddedKafka(open(folder.resolve("controller")), Loopback.freePort(), controlling, id);
        for (int node = 0; node < BROKERS; node++) {
            int port = Loopback.freePort();
            int behindRelay = Loopback.freePort();
            Relay relay = new Relay(behindRelay);
            String listeners = "PLAINTEXT://" + Loopback.HOST + ":" + port + ",RELAYED://" + Loopback.HOST + ":";
            Map<String, Object> broker = settings(node, "broker", further);
            broker.put("listeners", listeners + behindRelay);
            broker.put("advertised.listeners", listeners + relay.port());
            relays.add(relay);
            brokers.add(new EmbeddedKafka(open(folder.resolve("broker-" + node)), port, broker, id));
        }
    }

    public void start() {
        controller.start();
        onEveryBroker(Server::start);
    }

    public String bootstrapServers() {
        return brokers.stream().map(EmbeddedKafka::bootstrapServers).collect(Collectors.joining(","));
    }

    /** For a client whose network the test breaks through the {@link #relays}. */
    public String relayedBootstrapServers() {
        return relays.stream().map(relay -> Loopback.HOST + ":" + relay.port()).collect(Collectors.joining(","));
    }

    public List<Relay> relays() {
        return List.copyOf(relays);
    }

    /** It stops without handing its partitions over, as in a crash. */
    public Server broker(int nodeId) {
        return brokers.get(nodeId);
    }

    private Map<String, Object> settings(int nodeId, String role, Map<String, ?> further) {
        Map<String, Object> settings = new HashMap<>();
        settings.put("node.id", nodeId);
        settings.put("process.roles", role);
        settings.put("controller.quorum.voters", CONTROLLER_ID + "@" + controllerAddress);
        settings.put("listener.security.protocol.map", "PLAINTEXT:PLAINTEXT,RELAYED:PLAINTEXT,CONTROLLER:PLAINTEXT");
        settings.put("auto.create.topics.enable", true);
        settings.put("message.max.bytes", 1_048_588);
        settings.put("offsets.topic.replication.factor", (short) BROKERS);
        settings.put("log.flush.interval.messages", Long.MAX_VALUE);
        settings.put("controlled.shutdown.enable", false);
        // Long enough for a crowded machine, on which a live broker must not be taken for dead.
        settings.put("broker.session.timeout.ms", 6000);
        settings.putAll(further);
        return settings;
    }

    private DataFolder open(Path folder) {
        DataFolder data = DataFolder.open(folder);
        folders.add(data);
        return data;
    }

    private void onEveryBroker(Consumer<Server> action) {
        CompletableFuture.allOf(brokers.stream()
                        .map(broker -> CompletableFuture.runAsync(
                                () -> action.accept(broker), task -> new Thread(task, "broker").start()))
                        .toArray(CompletableFuture<?>[]::new))
                .join();
    }

    @Override
    public void close() throws IOException {
        for (Relay relay : relays) {
            relay.close();
        }
        onEveryBroker(Server::stop);
        controller.stop();
        folders.forEach(DataFolder::close);
    }
}
