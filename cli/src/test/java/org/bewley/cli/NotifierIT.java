package org.bewley.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import com.ghgande.j2mod.modbus.facade.ModbusTCPMaster;
import com.ghgande.j2mod.modbus.procimg.InputRegister;
import com.icegreen.greenmail.util.GreenMail;
import com.icegreen.greenmail.util.ServerSetup;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import org.bewley.cli.transport.RawTopic;
import org.bewley.embedded.Database;
import org.bewley.embedded.Loopback;
import org.bewley.engine.Shared;
import org.bewley.engine.formats.payload.RecordFinder;
import org.bewley.engine.formats.payload.RecordSource;
import org.bewley.model.wire.Json;
import org.bewley.testing.TestServers;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

/** From a recorder's files on Kafka to a webhook, a mailbox and a Modbus register. */
class NotifierIT {
    private static final Path EXAMPLES = Shared.root().resolve("examples");
    private static final String KEY = "a2V5LW9mLXRoZS1ub3RpZmllci10ZXN0";

    /** The example grid's first line, as docs/scada.md places it. */
    private static final int FAULT_COUNT = 52;

    private static final int DISTANCE = 60;

    @TempDir
    Path folder;

    private final CountDownLatch killed = new CountDownLatch(1);
    private final List<String> attempts = new CopyOnWriteArrayList<>();
    private final Map<String, JsonNode> accepted = new ConcurrentHashMap<>();
    private final int modbusPort = Loopback.freePort();
    private final ServerSetup smtp = new ServerSetup(Loopback.freePort(), Loopback.HOST, ServerSetup.PROTOCOL_SMTP);
    private final GreenMail mailbox = new GreenMail(smtp);
    private final HttpServer webhook = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);

    NotifierIT() throws IOException {}

    @AfterEach
    void stop() {
        killed.countDown();
        webhook.stop(0);
        mailbox.stop();
    }

    /** It is killed with one fault's webhook unanswered and its mail server down. Another fault comes while it is dead. */
    @Test
    void nothingIsMissedWhenTheNotifierIsKilledOnTheWay() throws Exception {
        Database database = TestServers.shared().newDatabase();
        TestServers.shared().clearKafka();
        listen();
        ComposeService notifier = notifier(database);
        Map<String, Object> settings =
                Map.of("bewley.grid", EXAMPLES.resolve("grid.yaml").toString(), "bewley.methods", "wave-timing,zone");
        try (BewleyProcess first = notifier.start(folder);
                InProcessFleet fleet = new InProcessFleet(database, "", settings)) {
            first.awaitOutput("notifier is ready");
            publish("overhead");
            fleet.awaitEvents(2);
            await().atMost(BewleyProcess.PATIENCE).until(() -> !attempts.isEmpty());
            first.kill();
            killed.countDown();
            publish("wrong-clock");
            JsonNode events = fleet.awaitEvents(4);
            smtp.setServerStartupTimeout(BewleyProcess.PATIENCE.toMillis());
            mailbox.start();

            try (BewleyProcess second = notifier.start(folder)) {
                second.awaitOutput("notifier is ready");
                await().atMost(BewleyProcess.PATIENCE).untilAsserted(() -> {
                    assertThat(events).hasSize(2).allSatisfy(this::assertReported);
                    assertThat(fleet.get("deliveries").findValuesAsString("status"))
                            .hasSize(accepted.size() + mailbox.getReceivedMessages().length)
                            .containsOnly("DELIVERED");
                    assertThat(register(FAULT_COUNT)).isEqualTo(2);
                    assertThat(register(DISTANCE)).isBetween(106_500, 108_500);
                });
                assertThat(accepted).as("the message that the kill cut off").containsKey(attempts.get(0));
                assertThat(attempts).hasSize(accepted.size() + 1);
                assertThat(fleet.get("scada/lines").at("/items/0/line").asString())
                        .isEqualTo("ab");
                assertThat(first.output() + second.output() + fleet.get("deliveries"))
                        .doesNotContain(KEY, "hush");
            }
        }
    }

    private void assertReported(JsonNode event) throws Exception {
        String id = event.get("id").asString();
        assertThat(accepted.values())
                .filteredOn(body -> body.at("/data/id").asString().equals(id))
                .satisfiesOnlyOnce(
                        body -> assertThat(body.get("type").asString()).isEqualTo("fault.reported"))
                .anySatisfy(
                        body -> assertThat(body.at("/data/location/distanceKm").asDouble())
                                .isCloseTo(event.at("/location/distanceKm").asDouble(), within(1.0)));
        assertThat(mailbox.getReceivedMessages()).anySatisfy(mail -> {
            assertThat(mail.getSubject()).contains("Line fault on ab: ");
            assertThat(mail.getContent()).asString().contains(id);
        });
    }

    private ComposeService notifier(Database database) throws IOException {
        return ComposeService.named("notifier")
                .on(TestServers.shared().bootstrapServers(), database, EXAMPLES)
                .with(Map.of(
                        "BEWLEY_NOTIFY_WEBHOOKS_0_URL",
                        "http://" + Loopback.HOST + ":" + webhook.getAddress().getPort() + "/hush",
                        "BEWLEY_NOTIFY_WEBHOOKS_0_SECRET",
                        "whsec_" + KEY,
                        "BEWLEY_NOTIFY_TIMEOUT",
                        "1h",
                        "BEWLEY_NOTIFY_MAIL_0_TO",
                        "duty@example.org",
                        "BEWLEY_NOTIFY_SMTP_HOST",
                        Loopback.HOST,
                        "BEWLEY_NOTIFY_SMTP_PORT",
                        String.valueOf(smtp.getPort()),
                        "BEWLEY_NOTIFY_SMTP_SECURITY",
                        "none",
                        "BEWLEY_NOTIFY_SMTP_FROM",
                        "bewley@example.org",
                        "BEWLEY_NOTIFY_MODBUS_PORT",
                        String.valueOf(modbusPort)));
    }

    /** The first call gets no answer, and its message is not kept. */
    private void listen() {
        webhook.createContext("/", exchange -> {
            try (exchange) {
                JsonNode body = Json.mapper().readTree(exchange.getRequestBody().readAllBytes());
                String id = exchange.getRequestHeaders().getFirst("webhook-id");
                attempts.add(id);
                if (attempts.size() == 1) {
                    killed.await();
                } else {
                    accepted.put(id, body);
                    exchange.sendResponseHeaders(204, -1);
                }
            } catch (InterruptedException e) {
                throw new IOException(e);
            }
        });
        webhook.start();
    }

    private static void publish(String example) throws IOException, InterruptedException {
        try (RawTopic kafka = new RawTopic(TestServers.shared().bootstrapServers(), Map.of())) {
            for (RecordSource source :
                    RecordFinder.find(List.of(EXAMPLES.resolve("records").resolve(example)))) {
                kafka.send(source.fileName(), source.payload());
            }
        }
    }

    private int register(int address) throws Exception {
        ModbusTCPMaster master =
                new ModbusTCPMaster(Loopback.HOST, modbusPort, (int) BewleyProcess.PATIENCE.toMillis(), false);
        master.connect();
        try {
            InputRegister[] words = master.readInputRegisters(address, 2);
            return words[0].getValue() << 16 | words[1].getValue();
        } finally {
            master.disconnect();
        }
    }
}
