package org.bewley.gateway;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.bewley.gateway.RunningGateway.DATABASE;
import static org.bewley.gateway.RunningGateway.expect;
import static org.bewley.gateway.RunningGateway.get;
import static org.bewley.gateway.RunningGateway.problem;
import static org.bewley.gateway.RunningGateway.request;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.bewley.engine.formats.payload.Payloads;
import org.bewley.model.wire.Headers;
import org.bewley.model.wire.Topics;
import org.bewley.testing.TestServers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.http.ContentDisposition;
import tools.jackson.databind.JsonNode;

class RecordsTest {
    private static final Path EXAMPLE = Path.of(System.getProperty("bewley.root"), "examples/records/overhead");

    @Test
    void putsABodyOnTheRawTopicUnchangedEvenIfItClaimsToBeAForm() {
        byte[] body = new byte[3 << 20];
        new Random(1).nextBytes(body);

        JsonNode receipt = expect(
                202,
                request("records")
                        .header("Content-Type", "application/x-www-form-urlencoded")
                        .header("Content-Disposition", "attachment; filename*=UTF-8''%E6%A5%9A.cff")
                        .POST(BodyPublishers.ofByteArray(body)));

        var message = rawMessages().get(receipt.path("id").asString());
        assertThat(message.value()).isEqualTo(body);
        assertThat(message.headers().lastHeader(Headers.FILE_NAME).value())
                .asString(UTF_8)
                .isEqualTo("楚.cff");
    }

    @ParameterizedTest
    @CsvSource({
        "楚雄 极1.CFG, true, 楚雄 极1.zip",
        "week.zip/Ольха.cff, false, Ольха.cff",
        "relay_TW.ZIC, true, relay_TW.ZIC",
        "scope.tsv, false, scope.tsv",
        "bare, true, bare.zip",
        "'', true, named.zip"
    })
    void givesAnOriginalUnderItsOwnName(String sent, boolean zipped, String saved) {
        DATABASE.sql(
                        "insert into ingestion.record (id, status, hints, original) values ('named', 'ACCEPTED', json_build_object(?::text, ?::text), ?)")
                .params(Headers.FILE_NAME, sent, zipped ? Payloads.zip(Map.of("a.cfg", new byte[1])) : new byte[1])
                .update();
        try {
            String header = RunningGateway.send(request("records/named/original"))
                    .headers()
                    .firstValue("Content-Disposition")
                    .orElseThrow();

            assertThat(ContentDisposition.parse(header).getFilename()).isEqualTo(saved);
        } finally {
            DATABASE.sql("delete from ingestion.record where id = 'named'").update();
        }
    }

    @Test
    void keepsANonLatinNameFromAForm() {
        String form =
                "--cut\r\nContent-Disposition: form-data; name=\"file\"; filename=\"Ольха 楚雄.cff\"\r\n\r\nnamed\r\n--cut--\r\n";

        JsonNode receipt = expect(
                202,
                request("records")
                        .header("Content-Type", "multipart/form-data; boundary=cut")
                        .POST(BodyPublishers.ofString(form)));

        assertThat(receipt.at("/records/0/fileName").asString()).isEqualTo("Ольха 楚雄.cff");
    }

    @Test
    void namesTheSettingThatLimitsAForm() {
        String form = "--cut\r\nContent-Disposition: form-data; name=\"file\"; filename=\"a.cff\"\r\n\r\n"
                + "x".repeat(5 << 20) + "\r\n--cut--\r\n";

        assertThat(problem(
                        413,
                        request("records")
                                .header("Content-Type", "multipart/form-data; boundary=cut")
                                .POST(BodyPublishers.ofString(form))))
                .contains("BEWLEY_MAX_UPLOAD_SIZE");
    }

    @Test
    void sendsARecordThatIsTooLargeForKafkaInPieces() {
        byte[] body = new byte[4 << 20];
        new Random(2).nextBytes(body);

        expect(202, request("records").POST(BodyPublishers.ofByteArray(body)));

        var joined = new ByteArrayOutputStream();
        rawMessages().values().stream()
                .filter(message -> message.headers().lastHeader(Headers.PIECE) != null)
                .sorted(Comparator.comparing(ConsumerRecord::offset))
                .forEach(message -> joined.writeBytes(message.value()));
        assertThat(joined.toByteArray()).isEqualTo(body);
    }

    @Test
    void passesHintsOnAsHeaders() {
        String table = "UP (kV)\n160.5\n160.4\n12.5\n";

        expect(
                202,
                request("records?recorder=%E6%A5%9A&start=2026-03-01T20:00:00+08:00&rate=1MHz")
                        .header("Content-Type", "application/x-www-form-urlencoded")
                        .POST(BodyPublishers.ofString(table)));

        assertThat(rawMessages().get(Payloads.id(table.getBytes(UTF_8))).headers())
                .extracting(header -> header.key() + "=" + new String(header.value(), UTF_8))
                .containsExactly("bewley-rate=1000000.0", "bewley-recorder=楚", "bewley-start=2026-03-01T12:00:00Z");
        assertThat(problem(400, request("records?rate=fast").POST(BodyPublishers.ofString(table))))
                .contains("rate \"fast\"");
        assertThat(problem(400, request("records?recoder=A").POST(BodyPublishers.ofString(table))))
                .contains("recoder");
    }

    @Test
    void replaysARejectedRecordOnRequest() {
        DATABASE.sql("""
                insert into ingestion.record (id, status, hints, original)
                values ('lost', 'UNKNOWN_RECORDER', '{"bewley-recorder": "X", "bewley-rate": "5"}', 'to replay'),
                       ('kept', 'ACCEPTED', '{}', 'b')""").update();
        try {
            expect(202, request("records/lost/replay?recorder=Y").POST(BodyPublishers.noBody()));

            assertThat(rawMessages()
                            .get(Payloads.id("to replay".getBytes(UTF_8)))
                            .headers())
                    .extracting(header -> new String(header.value(), UTF_8))
                    .containsExactly("5.0", "Y");
            assertThat(problem(409, request("records/kept/replay").POST(BodyPublishers.noBody())))
                    .contains("was accepted");
            assertThat(problem(404, request("records/none/replay").POST(BodyPublishers.noBody())))
                    .contains("no record none");
        } finally {
            DATABASE.sql("delete from ingestion.record where id in ('lost', 'kept')")
                    .update();
        }
    }

    @Test
    void pairsTheFilesOfAFormIntoRecords() throws Exception {
        JsonNode receipt = expect(202, form("birch-ab.dat", "alder-ab.cfg", "birch-ab.cfg", "alder-ab.dat"));

        List<String> ids = receipt.path("records").findValuesAsString("id");
        assertThat(ids).hasSize(2).doesNotHaveDuplicates();
        assertThat(rawMessages()).containsKeys(ids.toArray(String[]::new));
    }

    @Test
    void refusesAFormWithHalfARecord() throws Exception {
        assertThat(problem(422, form("alder-ab.cfg", "alder-ab.dat", "birch-ab.cfg")))
                .contains("birch-ab");
        assertThat(problem(400, form("alder-ab.cfg", "alder-ab.cfg"))).contains("two files");
    }

    @Test
    void refusesAnEmptyOrOversizedBody() {
        byte[] large = new byte[(4 << 20) + 1];
        assertThat(problem(400, request("records").POST(BodyPublishers.noBody())))
                .contains("empty");
        assertThat(problem(413, request("records").POST(BodyPublishers.ofByteArray(large))))
                .contains("4194304");
        assertThat(problem(
                        413,
                        request("records").POST(BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(large)))))
                .contains("4194304");
    }

    @Test
    void refusesAnOversizedForm() {
        String form = "--cut\r\nContent-Disposition: form-data; name=f; filename=a.cff\r\n\r\n" + "x".repeat(4 << 20)
                + "\r\n--cut--\r\n";
        assertThat(problem(
                        413,
                        request("records")
                                .header("Content-Type", "multipart/form-data; boundary=cut")
                                .POST(BodyPublishers.ofString(form))))
                .contains("fewer records");
    }

    @Test
    void doesNotAcceptARecordWhileKafkaIsAway() {
        HttpRequest.Builder upload = request("records").POST(BodyPublishers.ofString("a record"));
        TestServers.shared().kafka().stop();
        try {
            assertThat(problem(503, upload)).contains("send it again");
        } finally {
            TestServers.shared().kafka().start();
        }
        assertThat(expect(202, upload).path("id").asString()).isIn(rawMessages().keySet());
    }

    @Test
    void showsRejectedRecordsWithTheirReasons() {
        DATABASE.sql("""
                insert into ingestion.record (id, status, reason, hints, original)
                values ('good', 'ACCEPTED', null, '{}', 'abc'),
                       ('torn', 'UNREADABLE', 'it ends early', '{"bewley-file-name": "a.cff"}', 'ab'),
                       ('alien', 'UNKNOWN_RECORDER', 'who is X?', '{}', 'a')""").update();

        assertThat(get("records").findValuesAsString("id")).containsExactly("torn", "good", "alien");
        assertThat(get("records?status=rejected").findValuesAsString("reason"))
                .containsExactly("it ends early", "who is X?");
        assertThat(get("records?status=UNREADABLE").findValuesAsString("fileName"))
                .containsExactly("a.cff");
        assertThat(get("records/torn").path("sizeBytes").asInt()).isEqualTo(2);
        assertThat(problem(404, request("records/none"))).contains("no record none");
    }

    private static HttpRequest.Builder form(String... names) throws Exception {
        var body = new ByteArrayOutputStream();
        for (String name : names) {
            body.write(("--cut\r\nContent-Disposition: form-data; name=\"file\"; filename=\"" + name + "\"\r\n\r\n")
                    .getBytes(UTF_8));
            body.write(Files.readAllBytes(EXAMPLE.resolve(name)));
            body.write("\r\n".getBytes(UTF_8));
        }
        body.write("--cut--\r\n".getBytes(UTF_8));
        return request("records")
                .header("Content-Type", "multipart/form-data; boundary=cut")
                .POST(BodyPublishers.ofByteArray(body.toByteArray()));
    }

    /** What the raw topic holds at this moment, by record id. */
    private static Map<String, ConsumerRecord<byte[], byte[]>> rawMessages() {
        Map<String, Object> settings =
                Map.of("bootstrap.servers", TestServers.shared().bootstrapServers(), "auto.offset.reset", "earliest");
        Map<String, ConsumerRecord<byte[], byte[]>> messages = new HashMap<>();
        try (var consumer = new KafkaConsumer<>(settings, new ByteArrayDeserializer(), new ByteArrayDeserializer())) {
            TopicPartition raw = new TopicPartition(Topics.RAW, 0);
            consumer.assign(List.of(raw));
            long end = consumer.endOffsets(List.of(raw)).get(raw);
            while (consumer.position(raw) < end) {
                consumer.poll(Duration.ofSeconds(1))
                        .forEach(message -> messages.put(Payloads.id(message.value()), message));
            }
        }
        return messages;
    }
}
