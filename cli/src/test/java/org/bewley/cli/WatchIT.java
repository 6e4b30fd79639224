package org.bewley.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.common.config.ConfigResource;
import org.bewley.cli.transport.GatewayClient;
import org.bewley.embedded.Loopback;
import org.bewley.engine.Shared;
import org.bewley.engine.formats.comtrade.ComtradeWriter;
import org.bewley.engine.formats.grid.GridFile;
import org.bewley.engine.simulation.Incident;
import org.bewley.engine.simulation.Instrument;
import org.bewley.engine.simulation.Scenario;
import org.bewley.engine.simulation.Simulator;
import org.bewley.model.event.FaultType;
import org.bewley.model.grid.ChannelRole;
import org.bewley.model.recording.Channel;
import org.bewley.model.recording.Recording;
import org.bewley.model.wire.Topics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

/** The largest ordinary record, 1.2 s of 12 channels at 1 MHz, from a drop folder to an answer with 512 MB of heap in each process. */
class WatchIT {
    private static final Path GRID = Shared.root().resolve("examples/grid.yaml");
    private static final Map<String, String> SMALL_HEAP =
            Map.of("JAVA_TOOL_OPTIONS", "-Xmx512m", "BEWLEY_ADMIN_TOKEN", "a-token-for-this-test-only");
    private static final double FAULT_KM = 83.2;
    private static final int SAMPLES = 1_200_000;
    private static final int CHANNELS = 12;

    @TempDir
    Path folder;

    @Test
    void largeRecordsArriveThroughAnOutageAKillAndKafkasDefaultLimit() throws Exception {
        Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwx--x--x"));
        List<Recording> ends = Simulator.run(Scenario.of(
                        GridFile.read(GRID).lines().get(0),
                        new Incident.Fault(FAULT_KM, FaultType.POLE_TO_POLE, 10),
                        Instrument.of(1e6, 6)))
                .records();
        Path alder = dropFolder("alder", ends.get(0));
        Path birch = dropFolder("birch", ends.get(1));
        assertThat(Files.size(alder.resolve("r.dat"))).isGreaterThan(40_000_000);
        int port = Loopback.freePort();
        int kafkaPort = Loopback.freePort();
        String gateway = "http://127.0.0.1:" + port;
        String kafka = "127.0.0.1:" + kafkaPort;
        Object[] toGateway = {"watch", "--gateway", gateway, "--state", folder.resolve("birch-state"), birch};

        try (var located = new BewleyProcess(
                folder, SMALL_HEAP, "locate", "--grid", GRID, "--method", "wave-timing", alder, birch)) {
            assertThat(located.awaitExit(0)).contains("km from Alder");
        }
        try (var early = new BewleyProcess(folder, SMALL_HEAP, toGateway)) {
            early.awaitOutput("Records are kept");
            early.kill();
        }
        try (var up = new BewleyProcess(
                folder, SMALL_HEAP, "up", "--grid", GRID, "--port", port, "--kafka-port", kafkaPort)) {
            up.awaitOutput("Ctrl-C");
            limitRawTopicToKafkasDefault(kafka);
            try (var viaGateway = new BewleyProcess(folder, SMALL_HEAP, toGateway);
                    var viaKafka = new BewleyProcess(
                            folder,
                            SMALL_HEAP,
                            "watch",
                            "--kafka",
                            kafka,
                            "--state",
                            folder.resolve("alder-state"),
                            alder)) {
                viaGateway.awaitOutput("  r.cfg");
                viaKafka.awaitOutput("  r.cfg");
            }
            GatewayClient api = new GatewayClient(URI.create(gateway), SMALL_HEAP.get("BEWLEY_ADMIN_TOKEN"));
            JsonNode event = await().atMost(BewleyProcess.PATIENCE)
                    .pollInterval(Duration.ofSeconds(1))
                    .until(
                            () -> api.get("events").at("/items/0"),
                            found -> found.path("records").size() == 2
                                    && found.path("status").asString().equals("FINAL"));
            assertThat(event.at("/location/distanceKm").asDouble()).isCloseTo(FAULT_KM, within(0.5));
        }
    }

    private static void limitRawTopicToKafkasDefault(String kafka) throws Exception {
        try (Admin admin = Admin.create(Map.of("bootstrap.servers", kafka))) {
            admin.incrementalAlterConfigs(Map.of(
                            new ConfigResource(ConfigResource.Type.TOPIC, Topics.RAW),
                            List.of(new AlterConfigOp(
                                    new ConfigEntry("max.message.bytes", "1048588"), AlterConfigOp.OpType.SET))))
                    .all()
                    .get();
        }
    }

    /** The simulated fault in the middle of a long record, beside channels that the grid does not list. Noise keeps it from shrinking in a zip. */
    private Path dropFolder(String name, Recording fault) throws IOException {
        Random noise = new Random(name.hashCode());
        List<Channel> channels = new ArrayList<>();
        for (int c = 0; c < CHANNELS; c++) {
            Channel source = c < fault.channels().size()
                    ? fault.channels().get(c)
                    : Channel.of("X" + c, ChannelRole.SURGE, new float[1]);
            float[] samples = new float[SAMPLES];
            for (int i = 0; i < SAMPLES; i++) {
                int at = Math.max(0, Math.min(source.samples().length - 1, i - SAMPLES / 2));
                samples[i] = source.samples()[at]
                        + (float) noise.nextGaussian() * (source.role().unit().equals("V") ? 150 : 2);
            }
            channels.add(Channel.of(source.name(), source.role(), samples));
        }
        Path drop = Files.createDirectory(folder.resolve(name));
        ComtradeWriter.write(
                new Recording(
                        "",
                        fault.recorder(),
                        fault.station(),
                        fault.end(),
                        fault.start(),
                        fault.start(),
                        1e6,
                        fault.clock(),
                        channels,
                        List.of()),
                drop.resolve("r.cfg"));
        return drop;
    }
}
