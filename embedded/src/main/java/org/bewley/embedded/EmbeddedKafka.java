package org.bewley.embedded;

import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.metadata.storage.Formatter;
import org.apache.kafka.server.common.MetadataVersion;
import org.jspecify.annotations.Nullable;

/** A one-node Kafka cluster in this process, on loopback, that syncs every message to disk. */
public final class EmbeddedKafka implements Server {
    /** A 128 MiB record with room for what is wrapped around it. */
    public static final int MAX_MESSAGE_BYTES = 136 << 20;

    private static final int NODE = 1;
    private static final String CONTROLLER = "CONTROLLER";

    private final Path logs;
    private final int port;
    private final String clusterId;
    private final Map<String, ?> overrides;
    private @Nullable KafkaRaftServer server;

    public EmbeddedKafka(DataFolder data, int port) {
        this(data, port, Map.of());
    }

    /** With broker settings that outrank ours. The clients' listener is named PLAINTEXT, whatever its protocol. */
    public EmbeddedKafka(DataFolder data, int port, Map<String, ?> overrides) {
        this(data, port, overrides, Uuid.randomUuid().toString());
    }

    /** One node of a larger cluster, whose settings give its {@code node.id}, roles and controllers. */
    public EmbeddedKafka(DataFolder data, int port, Map<String, ?> overrides, String clusterId) {
        this.clusterId = clusterId;
        this.overrides = Map.copyOf(overrides);
        this.logs = data.privateFolder("kafka");
        this.port = port;
    }

    public String bootstrapServers() {
        return Loopback.HOST + ":" + port;
    }

    @Override
    public synchronized void start() {
        if (server != null) {
            return;
        }
        Loopback.claim(port, "stop what uses it, or choose another port for Kafka");
        try {
            if (!Files.exists(logs.resolve("meta.properties"))) {
                format();
            }
            KafkaRaftServer starting = new KafkaRaftServer(new KafkaConfig(settings(), false), Time.SYSTEM);
            server = starting;
            starting.startup();
        } catch (Exception e) {
            stop();
            throw new ServerException("Kafka did not start from " + logs + ": " + e, e);
        }
    }

    @Override
    public synchronized void stop() {
        KafkaRaftServer stopping = server;
        server = null;
        if (stopping != null) {
            stopping.shutdown();
            stopping.awaitShutdown();
        }
    }

    private void format() throws Exception {
        new Formatter()
                .setPrintStream(new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8))
                .setNodeId(overrides.get("node.id") instanceof Integer node ? node : NODE)
                .setClusterId(clusterId)
                .setDirectories(List.of(logs.toString()))
                .setMetadataLogDirectory(logs.toString())
                .setControllerListenerName(CONTROLLER)
                .setReleaseVersion(MetadataVersion.latestProduction())
                .run();
    }

    private Map<String, Object> settings() {
        String controller = Loopback.HOST + ":" + Loopback.freePort();
        Map<String, Object> settings = new HashMap<>();
        settings.put("process.roles", "broker,controller");
        settings.put("node.id", NODE);
        settings.put("controller.quorum.voters", NODE + "@" + controller);
        settings.put("controller.listener.names", CONTROLLER);
        settings.put("listeners", "PLAINTEXT://" + bootstrapServers() + "," + CONTROLLER + "://" + controller);
        settings.put("advertised.listeners", "PLAINTEXT://" + bootstrapServers());
        settings.put("log.dirs", List.of(logs.toString()));
        settings.put("auto.create.topics.enable", false);
        settings.put("message.max.bytes", MAX_MESSAGE_BYTES);
        settings.put("socket.request.max.bytes", MAX_MESSAGE_BYTES + (1 << 20));
        // The system grows its buffers to fit; the fixed 100 KB moves a large record in hundreds of slow steps.
        settings.put("socket.receive.buffer.bytes", -1);
        settings.put("socket.send.buffer.bytes", -1);

        // With no replica, only the disk makes an acknowledged message durable.
        settings.put("log.flush.interval.messages", 1L);
        settings.put("offsets.topic.replication.factor", (short) 1);
        settings.put("offsets.topic.num.partitions", 1);
        settings.put("transaction.state.log.replication.factor", (short) 1);
        settings.put("transaction.state.log.min.isr", 1);
        settings.put("transaction.state.log.num.partitions", 1);
        settings.put("share.coordinator.state.topic.replication.factor", (short) 1);
        settings.put("share.coordinator.state.topic.min.isr", (short) 1);

        // After a hard kill, the controller waits out the dead broker's session before it admits the new one.
        settings.put("broker.session.timeout.ms", 2000);
        settings.put("broker.heartbeat.interval.ms", 500);
        // An idle controller would write and sync an empty record twice a second.
        settings.put("metadata.max.idle.interval.ms", 0);
        settings.put("group.initial.rebalance.delay.ms", 0);

        // The default takes 128 MiB of heap to compact a few offsets.
        settings.put("log.cleaner.dedupe.buffer.size", 4L << 20);
        settings.putAll(overrides);
        return settings;
    }
}
