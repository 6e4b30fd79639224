package org.bewley.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.bewley.cli.report.Refusal;
import org.bewley.cli.transport.GatewayClient;
import org.bewley.cli.transport.RawTopic;
import org.bewley.cli.transport.TopicPrefix;
import org.bewley.embedded.Loopback;
import org.bewley.engine.Shared;
import org.bewley.model.wire.Topics;
import org.bewley.testing.TestServers;
import org.junit.jupiter.api.Test;

/** What {@code publish} and {@code watch} share: where a record goes, and what is said when it cannot. */
class SendingTest {
    private static final Path RECORD = Shared.root().resolve("examples/records/overhead/alder-ab.cfg");

    @Test
    void aRecordGoesToTheTopicOfThePrefixThatIsSetOrGiven() throws Exception {
        String kafka = TestServers.shared().bootstrapServers();
        try (Admin admin = Admin.create(Map.of("bootstrap.servers", kafka))) {
            admin.createTopics(List.of(
                            new NewTopic("set." + Topics.RAW, 1, (short) 1),
                            new NewTopic("given." + Topics.RAW, 1, (short) 1)))
                    .all()
                    .get();
            await().atMost(BewleyProcess.PATIENCE)
                    .until(() -> admin.listTopics()
                            .names()
                            .get()
                            .containsAll(List.of("set." + Topics.RAW, "given." + Topics.RAW)));
        }

        System.setProperty(TopicPrefix.SETTING, "set.");
        try {
            assertThat(Outcome.ofBewley("publish", "--kafka", kafka, RECORD).status())
                    .isZero();
            assertThat(Outcome.ofBewley("publish", "--kafka", kafka, "--kafka-prefix", "given.", RECORD)
                            .status())
                    .isZero();
        } finally {
            System.clearProperty(TopicPrefix.SETTING);
        }

        assertThat(TopicWatch.first(kafka, "set." + Topics.RAW, message -> true).value())
                .isNotEmpty()
                .isEqualTo(TopicWatch.first(kafka, "given." + Topics.RAW, message -> true)
                        .value());
    }

    @Test
    void aTopicThatIsMissingIsNamed() throws IOException {
        try (RawTopic topic = new RawTopic(TestServers.shared().bootstrapServers(), "mistyped.", Map.of())) {
            assertThatThrownBy(() -> topic.send("a.cff", new byte[1]))
                    .isInstanceOf(IOException.class)
                    .hasMessageContainingAll("has no topic mistyped.bewley.records.raw", "--kafka-prefix");
        }
    }

    @Test
    void aProxysBodyLimitIsNamedAsTheCause() throws IOException {
        HttpServer proxy = HttpServer.create(new InetSocketAddress(InetAddress.getAllByName(Loopback.HOST)[0], 0), 0);
        proxy.createContext("/", exchange -> {
            exchange.getRequestBody().transferTo(OutputStream.nullOutputStream());
            exchange.sendResponseHeaders(413, -1);
            exchange.close();
        });
        proxy.start();
        try {
            URI address = URI.create(
                    "http://" + Loopback.HOST + ":" + proxy.getAddress().getPort());

            assertThatThrownBy(() -> new GatewayClient(address, "token").send("a.cff", new byte[1_500_000]))
                    .isInstanceOf(Refusal.class)
                    .hasMessageContainingAll("proxy", "1500000 bytes", "client_max_body_size");
        } finally {
            proxy.stop(0);
        }
    }
}
