package org.bewley.gateway;

import static org.assertj.core.api.Assertions.assertThat;
import static org.bewley.gateway.RunningFleet.FLEET;
import static org.bewley.gateway.RunningFleet.REPLICA;
import static org.bewley.gateway.RunningFleet.call;
import static org.bewley.gateway.RunningFleet.located;
import static org.bewley.gateway.RunningFleet.rerun;
import static org.bewley.gateway.RunningFleet.to;
import static org.bewley.gateway.RunningGateway.CLIENT;
import static org.bewley.gateway.RunningGateway.anonymous;
import static org.bewley.gateway.RunningGateway.send;

import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bewley.model.wire.Json;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.springframework.jdbc.core.simple.JdbcClient;
import tools.jackson.databind.JsonNode;

@Timeout(240)
class ReplicasTest {
    private final String event = located("cable");

    /** One server-sent message. */
    private record Sent(String id, String data) {}

    @Test
    void aClientThatHopsBetweenReplicasGetsEveryRevisionOnce() throws Exception {
        CompletableFuture<Void> busy =
                CompletableFuture.runAsync(() -> IntStream.range(0, 3).forEach(i -> rerun(event)));
        List<String> received = new ArrayList<>();
        String last = "0";
        while (!busy.isDone() || received.size() < stored().size()) {
            if (received.size() == stored().size()) {
                Thread.sleep(10);
                continue;
            }
            var gateway = received.size() % 2 == 0 ? FLEET : REPLICA;
            try (Stream<String> lines = open(to(gateway, "events/stream").header("Last-Event-ID", last))) {
                Sent sent = next(lines.iterator(), "");
                received.add(sent.data());
                last = sent.id();
            }
        }
        busy.join();

        assertThat(received).hasSizeGreaterThan(4).isEqualTo(stored());
        try (Stream<String> lines = open(to(REPLICA, "events/stream?after=" + last))) {
            rerun(event);
            assertThat(next(lines.iterator(), "").data()).isEqualTo(stored().get(received.size()));
        }
    }

    @Test
    void aSessionOfOneReplicaSeesTheOthersAcknowledgement() throws Exception {
        HttpResponse<String> signedIn = send(to("session").POST(BodyPublishers.noBody()));
        String cookie = new Browser(signedIn.headers().firstValue("Set-Cookie").orElseThrow(), "").cookie();
        try (Stream<String> lines =
                open(anonymous(REPLICA, "/api/v1/events/stream?include=review").header("Cookie", cookie))) {
            Iterator<String> rows = lines.iterator();
            next(rows, "alive");

            JsonNode review = call(200, to(event + "/acknowledgement").POST(BodyPublishers.noBody()));

            assertThat(Json.mapper().readTree(next(rows, "review").data())).isEqualTo(review);
        }
    }

    private static List<String> stored() {
        return FLEET.getBean(JdbcClient.class)
                .sql("select body from fusion.revision order by position")
                .query(String.class)
                .list();
    }

    private static Stream<String> open(HttpRequest.Builder request) throws Exception {
        return CLIENT.send(request.build(), BodyHandlers.ofLines()).body();
    }

    /** The next message with data and this name. */
    private static Sent next(Iterator<String> lines, String name) {
        while (true) {
            Map<String, String> fields = new HashMap<>();
            for (String line = lines.next(); !line.isEmpty(); line = lines.next()) {
                fields.put(
                        line.substring(0, line.indexOf(':')),
                        line.substring(line.indexOf(':') + 1).strip());
            }
            if (fields.containsKey("data") && fields.getOrDefault("event", "").equals(name)) {
                return new Sent(fields.get("id"), fields.get("data"));
            }
        }
    }
}
