package org.bewley.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.bewley.cli.BewleyProcess.PATIENCE;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.bewley.cli.transport.GatewayClient;
import org.bewley.embedded.Loopback;
import org.bewley.engine.Shared;
import org.bewley.model.wire.Headers;
import org.bewley.model.wire.Topics;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

/** Real recorder files, from an outside Kafka client to the REST API. */
class FieldRecordsIT {
    private static final Map<String, String> TOKEN = Map.of("BEWLEY_ADMIN_TOKEN", "field-token");

    @TempDir
    static Path folder;

    private static BewleyProcess up;
    private static String kafka;
    private static URI address;
    private static GatewayClient api;

    @BeforeAll
    static void start() throws Exception {
        Path grid = Shared.path("field/grid.yaml");
        int port = Loopback.freePort();
        int kafkaPort = Loopback.freePort();
        kafka = "127.0.0.1:" + kafkaPort;
        address = URI.create("http://127.0.0.1:" + port);
        api = new GatewayClient(address, "field-token");
        up = new BewleyProcess(folder, TOKEN, "up", "--grid", grid, "--port", port, "--kafka-port", kafkaPort);
        assertThat(up.awaitOutput("Ctrl-C")).doesNotContain("field-token");
    }

    @AfterAll
    static void stop() {
        if (up != null) {
            up.close();
        }
    }

    @Test
    void eventsPublishedWithKcatPassTheScorerDespiteGarbageAheadOfThem() throws Exception {
        assumeInstalled("kcat");
        assumeInstalled("python3");
        List<Path> configurations;
        try (Stream<Path> files = Files.walk(Shared.path("field"))) {
            configurations = files.filter(file -> file.toString().endsWith(".cfg"))
                    .sorted()
                    .toList();
        }
        kcat(Files.writeString(folder.resolve("garbage.zip"), "PK\3\4 and no more"));
        for (Path configuration : configurations) {
            kcat(zip(configuration));
        }

        JsonNode events = await().atMost(PATIENCE)
                .until(
                        () -> api.get("events").get("items"),
                        items -> items.valueStream()
                                        .filter(event ->
                                                event.path("status").asString().equals("FINAL"))
                                        .mapToInt(event -> event.path("records").size())
                                        .sum()
                                == configurations.size());

        assertThat(events).hasSize(4);
        Path lines = Files.writeString(
                folder.resolve("events.jsonl"),
                events.valueStream().map(event -> event + "\n").collect(joining()));
        run(new ProcessBuilder(
                        "python3",
                        Shared.path("score").toString(),
                        Shared.path("field").toString())
                .redirectInput(lines.toFile()));
    }

    @Test
    void keepsAnUnreadableRecordAndAStrangersWithTheirReasons() throws Exception {
        byte[] garbage = "not a record".getBytes(UTF_8);
        String unreadable = api.send("notes.cff", garbage);
        Path stranger = Shared.root().resolve("examples/records/overhead/alder-ab.cfg");
        new BewleyProcess(folder, TOKEN, "publish", "--gateway", address, stranger).awaitExit(0);

        var rejected = TopicWatch.first(
                kafka, Topics.REJECTED, message -> message.key().equals(unreadable));
        assertThat(rejected.value()).isEqualTo(garbage);
        assertThat(rejected.headers().lastHeader(Headers.REASON).value())
                .asString(UTF_8)
                .isNotBlank()
                .isEqualTo(api.get("records/" + unreadable).path("reason").asString());

        JsonNode unknown = await().atMost(PATIENCE)
                .until(() -> api.get("records?status=UNKNOWN_RECORDER").at("/items/0"), JsonNode::isObject);
        assertThat(unknown.path("reason").asString()).contains("ALDER-AB");
        assertThat(unknown.path("fileName").asString()).isEqualTo("alder-ab.cfg");
        TopicWatch.first(
                kafka,
                Topics.REJECTED,
                message -> message.key().equals(unknown.path("id").asString()));
    }

    @Test
    void publishSaysWhenTheTokenIsWrong() throws Exception {
        var publish = new BewleyProcess(
                folder,
                Map.of("BEWLEY_TOKEN", "wrong"),
                "publish",
                "--gateway",
                address,
                Shared.root().resolve("examples/records"));
        assertThat(publish.awaitExit(1)).contains("the token is wrong").hasLineCount(1);
    }

    private static Path zip(Path configuration) throws Exception {
        String stem = configuration.getFileName().toString().replace(".cfg", "");
        Path zip = folder.resolve(stem + ".zip");
        try (var out = new ZipOutputStream(Files.newOutputStream(zip))) {
            for (String name : List.of(stem + ".cfg", stem + ".dat")) {
                out.putNextEntry(new ZipEntry(name));
                Files.copy(configuration.resolveSibling(name), out);
            }
        }
        return zip;
    }

    private static void kcat(Path file) throws Exception {
        run(new ProcessBuilder("kcat", "-b", kafka, "-P", "-t", Topics.RAW, file.toString()));
    }

    private static void run(ProcessBuilder command) throws Exception {
        Process process = command.redirectErrorStream(true).start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.waitFor()).as(output).isZero();
    }

    private static void assumeInstalled(String program) {
        assumeTrue(
                Stream.of(System.getenv("PATH").split(File.pathSeparator))
                        .anyMatch(bin -> Files.isExecutable(Path.of(bin, program))),
                program + " is not installed");
    }
}
