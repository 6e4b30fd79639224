package org.bewley.gateway;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.bewley.gateway.RunningFleet.FLEET;
import static org.bewley.gateway.RunningFleet.PATIENCE;
import static org.bewley.gateway.RunningFleet.call;
import static org.bewley.gateway.RunningFleet.located;
import static org.bewley.gateway.RunningFleet.read;
import static org.bewley.gateway.RunningFleet.to;
import static org.bewley.gateway.RunningGateway.send;

import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bewley.backbone.Publisher;
import org.bewley.engine.formats.payload.Payloads;
import org.bewley.model.wire.Headers;
import org.bewley.model.wire.Json;
import org.bewley.model.wire.StorableText;
import org.bewley.model.wire.Topics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** Seeded odd text through every door of a running fleet. */
class OddTextTest {
    private static final List<String> PIECES = List.of(
            "\0", "\ud83d", "\udc00", "😀", "楚雄", "Ольха", "\u200c", "\u202e", "\u0085", "\u2028", "\n", "\t", " ", "/",
            "//", "\\", "\\u0000", "%", "%2F", "%00", ";", ".", "..", "~", "+", "?", "#", "&", "=", "'", "\"", "<b>",
            "{0}", "a");

    @Test
    void aLineWithAnyIdHasItsRoutes() {
        List<String> ids =
                new ArrayList<>(List.of("A/B", "/", "../tokens", "a\\b", "5%", "a;b", ".", "..", "~.", "a.json"));
        texts(1, 15).forEach(text -> ids.add("L" + ids.size() + text + "z"));
        String yaml = send(to("grid/versions/1/files/grid.yaml")).body();
        String lines = ids.stream()
                .map(id -> ("\n  - {id: %1$s, name: %1$s, kind: ac, sections: [{lengthKm: 9}], terminals:"
                                + " [{station: %2$s, recorders: [{id: %2$s, channels: {%2$s: surge}}]}, {station: %3$s}]}")
                        .formatted(
                                quoted(id),
                                quoted(ids.indexOf(id) + id + "near"),
                                quoted(ids.indexOf(id) + id + "far")))
                .collect(Collectors.joining());

        call(200, to("grid").PUT(BodyPublishers.ofString(yaml + lines)));
        try {
            for (String id : ids.stream().map(StorableText::of).toList()) {
                String line = "lines/" + escaped(id).replaceFirst("^(%7E)*\\.{1,2}$", "~$0");
                assertThat(read(line).path("id").asString()).isEqualTo(id);
                assertThat(read(line + "/statistics").path("line").asString()).isEqualTo(id);
                read(line + "/calibration");
                read("events?line=" + escaped(id));
            }
            everyListAnswers();
        } finally {
            call(200, to("grid").PUT(BodyPublishers.ofString(yaml)));
        }
    }

    @Test
    void aKafkaHeaderWithAnyTextIsListed() throws Exception {
        for (String text : texts(2, 12)) {
            byte[] payload = ("no record " + quoted(text)).getBytes(UTF_8);
            Map<String, String> headers = Map.of(Headers.FILE_NAME, text, Headers.PREFIX + "odd\0", text);
            FLEET.getBean(Publisher.class)
                    .send(Topics.RAW, "odd", payload, headers)
                    .get();

            String record = "records/" + Payloads.id(payload);
            await().atMost(PATIENCE).until(() -> send(to(record)).statusCode() != 404);
            assertThat(read(record).path("fileName").asString())
                    .isEqualTo(new String(text.getBytes(UTF_8), UTF_8).replace("\0", ""));
            assertThat(send(to(record + "/original")).body()).isEqualTo(new String(payload, UTF_8));
        }
        everyListAnswers();
    }

    @Test
    void aRecordWithAnyNamesIsListed() {
        for (String text : texts(3, 8)) {
            String cff = """
                    --- file type: CFG ---
                    %1$s,%1$s,1999
                    1,1A,0D
                    1,%1$s,,,%1$s,1,0,0,-9,9,1,1,P
                    50
                    1
                    1000,2
                    03/02/2026,04:05:06.000000
                    03/02/2026,04:05:06.000000
                    ASCII
                    1
                    --- file type: DAT ASCII ---
                    1,0,1
                    2,1000,2
                    """.formatted("N" + text);

            assertThat(RunningFleet.upload(cff.getBytes(UTF_8)).path("reason").asString())
                    .isNotBlank()
                    .doesNotContain("ingestion failed");
        }
        everyListAnswers();
    }

    @Test
    void aNoteKeepsAnyTextThatCanBeStored() {
        String finding = located("overhead") + "/finding";
        try {
            for (String text : texts(4, 15)) {
                String body = "{\"distanceKm\": 1, \"note\": " + quoted("n" + text) + "}";

                JsonNode review = call(200, to(finding).PUT(BodyPublishers.ofString(body)));

                assertThat(review.at("/finding/note").asString()).isEqualTo("n" + StorableText.of(text));
            }
            everyListAnswers();
        } finally {
            call(200, to(finding).DELETE());
        }
    }

    @Test
    void anyOtherTextIsTakenOrRefusedWithAProblem() {
        String event = located("overhead");
        for (String text : texts(5, 15)) {
            Stream.of(
                            "events/",
                            "records/",
                            "lines/",
                            "grid/versions/",
                            "grid/versions/1/files/",
                            "events?line=",
                            "events?cursor=",
                            "events?from=",
                            "records?recorder=",
                            "audit?action=",
                            "records?")
                    .forEach(start -> isTakenOrRefused(to(start + escaped(text))));
            isTakenOrRefused(to("records?start=x" + escaped(text)).POST(BodyPublishers.ofString("x")));
            isTakenOrRefused(to("tokens")
                    .POST(BodyPublishers.ofString("{\"name\": %1$s, \"role\": %1$s}".formatted(quoted(text)))));
            isTakenOrRefused(to("tokens").POST(BodyPublishers.ofString("{%s: 1}".formatted(quoted(text)))));
            isTakenOrRefused(
                    to(event + "/finding").PUT(BodyPublishers.ofString("{\"tower\": %s}".formatted(quoted(text)))));
            isTakenOrRefused(
                    to("grid?dryRun=true").PUT(BodyPublishers.ofString("lines: [{%s: 1}]".formatted(quoted(text)))));
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "GET /api/v1/lines/%zz HTTP/1.0",
                "GET /api/v1/lines/%00 HTTP/1.0",
                "GET /api/v1/lines/%ff HTTP/1.0",
                "GET /api/v1/lines/a b HTTP/1.0",
                "GET /api/v1/lines/楚雄 HTTP/1.0",
                "GET /api/v1/lines/ab;c HTTP/1.0",
                "GET /api/v1/lines/.. HTTP/1.0",
                "GET /api/v1//lines HTTP/1.0",
                "GET /api/v1/events?line=[1] HTTP/1.0",
                "GET /api/v1/events?line=%zz HTTP/1.0",
                "GET /api/v1/events?line=%ff HTTP/1.0",
                "GET /api/v1/events HTTP/1.0\r\nAccept: text/html",
                "GET /api/v1/events HTTP/1.0\r\nAccept: nonsense",
                "GET /api/v1/events HTTP/1.0\r\nNo colon",
                "GET /api/v1//events HTTP/1.0\r\nAccept: nonsense",
                "GET /api/v1/events HTTP/1.0\r\nCookie: LONG",
                "GET /api/v1/events HTTP/3.0",
                "GET /console/a%2Fb HTTP/1.0",
                "GET /console/missing.js HTTP/1.0",
                "GET /missing HTTP/1.0\r\nAccept: text/html",
                "TRACE /api/v1/events HTTP/1.0",
                "PROPFIND /api/v1/events HTTP/1.0",
                "POST /api/v1/records HTTP/1.0\r\nContent-Length: x",
                "POST /api/v1/records HTTP/1.0\r\nContent-Type: multipart/form-data",
                "POST /api/v1/records HTTP/1.0\r\nContent-Type: text/plain; charset=none"
            })
    void aMalformedRequestGetsAProblem(String head) throws IOException {
        assertThat(exchange(head.replace("LONG", "x".repeat(9000)), "", UTF_8))
                .contains("Content-Type: application/problem+json", "\"detail\":\"")
                .containsPattern("\"status\":(4..|505)");
    }

    @ParameterizedTest
    @CsvSource({
        "UTF-8, 楚雄.cff",
        "UTF-8, خط\u200cها 😀.cff",
        "UTF-8, Süd.cff",
        "GBK, 楚雄换流站.cff",
        "windows-1251, Ольха.cff",
        "ISO-8859-1, Süd.cff"
    })
    void aFileKeepsItsNameAsCurlSendsIt(Charset charset, String name) throws IOException {
        String head =
                "POST /api/v1/records HTTP/1.0\r\nContent-Length: 4\r\nContent-Disposition: attachment; filename=";

        for (String written : List.of(name, '"' + name + '"')) {
            String answer = exchange(head + written, "curl", charset);

            assertThat(Json.mapper()
                            .readTree(answer.substring(answer.indexOf('{')))
                            .at("/records/0/fileName")
                            .asString())
                    .isEqualTo(name);
        }
    }

    private static void everyListAnswers() {
        List.of("records", "events", "lines", "recorders", "intake", "grid", "grid/versions", "audit")
                .forEach(RunningFleet::read);
    }

    private static void isTakenOrRefused(HttpRequest.Builder request) {
        HttpResponse<String> answer = send(request);
        assertThat(answer.statusCode()).as("%s: %s", answer, answer.body()).isLessThan(500);
        if (answer.statusCode() >= 400) {
            assertThat(answer.headers().firstValue("Content-Type").orElse(""))
                    .as("%s", answer)
                    .startsWith("application/problem+json");
            assertThat(answer.body()).contains("\"detail\":\"").endsWith("}");
        }
    }

    /** Java's own client cannot send such requests. */
    private static String exchange(String head, String body, Charset charset) throws IOException {
        URI gateway = to("").build().uri();
        try (Socket socket = new Socket(gateway.getHost(), gateway.getPort())) {
            socket.setSoTimeout((int) PATIENCE.toMillis());
            socket.getOutputStream()
                    .write((head + "\r\nAuthorization: Bearer " + RunningGateway.TOKEN + "\r\n\r\n" + body)
                            .getBytes(charset));
            return new String(socket.getInputStream().readAllBytes(), UTF_8);
        }
    }

    /** The first text holds every piece. */
    private static List<String> texts(long seed, int count) {
        Random random = new Random(seed);
        Stream<String> drawn = Stream.generate(() -> random.ints(1 + random.nextInt(5), 0, PIECES.size())
                .mapToObj(PIECES::get)
                .collect(Collectors.joining()));
        return Stream.concat(Stream.of(String.join("x", PIECES)), drawn)
                .limit(count)
                .toList();
    }

    /** As a string of JSON or YAML, in which every character can be written. */
    private static String quoted(String text) {
        return text.chars().mapToObj("\\u%04x"::formatted).collect(Collectors.joining("", "\"", "\""));
    }

    private static String escaped(String text) {
        return URLEncoder.encode(text, UTF_8).replace("+", "%20");
    }
}
