package org.bewley.gateway;

import static org.awaitility.Awaitility.await;
import static org.bewley.gateway.RunningGateway.TOKEN;
import static org.bewley.gateway.RunningGateway.anonymous;
import static org.bewley.gateway.RunningGateway.expect;
import static org.bewley.gateway.RunningGateway.send;

import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.bewley.embedded.Database;
import org.bewley.engine.formats.payload.RecordFinder;
import org.bewley.fusion.FusionService;
import org.bewley.ingestion.IngestionService;
import org.bewley.locator.LocatorService;
import org.bewley.model.wire.Json;
import org.bewley.testing.TestServers;
import org.springframework.context.ConfigurableApplicationContext;
import tools.jackson.databind.JsonNode;

/** Every service on the example grid, and a second gateway. Each answer is held to the OpenAPI document. */
final class RunningFleet {
    static final Path EXAMPLES = Path.of(System.getProperty("bewley.root"), "examples");
    static final String PREFIX = "fleet.";
    static final Duration PATIENCE = Duration.ofMinutes(2);

    private static final Database STORE = TestServers.shared().newDatabase();
    static final ConfigurableApplicationContext FLEET = RunningGateway.start(
            STORE,
            List.of(IngestionService.class, LocatorService.class, FusionService.class),
            "--bewley.kafka.prefix=" + PREFIX,
            "--bewley.methods=wave-timing,morphology",
            "--bewley.grid=" + EXAMPLES.resolve("grid.yaml"));
    static final ConfigurableApplicationContext REPLICA =
            RunningGateway.start(STORE, List.of(), "--bewley.kafka.prefix=" + PREFIX);

    private static final Contract OPEN_API = new Contract(expect(200, anonymous(FLEET, "/v3/api-docs")));

    private RunningFleet() {}

    static HttpRequest.Builder to(String path) {
        return to(FLEET, path);
    }

    static HttpRequest.Builder to(ConfigurableApplicationContext gateway, String path) {
        return anonymous(gateway, "/api/v1/" + path).header("Authorization", "Bearer " + TOKEN);
    }

    static JsonNode call(int status, HttpRequest.Builder request) {
        JsonNode body = expect(status, request);
        OPEN_API.check(request.build(), status, body);
        return body;
    }

    static JsonNode read(String path) {
        return call(200, to(path));
    }

    static List<byte[]> payloads(String example) {
        return RecordFinder.find(List.of(EXAMPLES.resolve("records/" + example))).stream()
                .map(source -> source.payload())
                .toList();
    }

    /** Sends a record, and returns what became of it. */
    static JsonNode upload(byte[] payload) {
        String id = call(202, to("records").POST(BodyPublishers.ofByteArray(payload)))
                .path("id")
                .asString();
        await().atMost(PATIENCE).until(() -> send(to("records/" + id)).statusCode() == 200);
        return read("records/" + id);
    }

    /** Sends an example's two records, which changes nothing if they are there already, and returns the event's path. */
    static String located(String example) {
        String path = "events/"
                + payloads(example).stream()
                        .map(RunningFleet::upload)
                        .toList()
                        .get(1)
                        .path("eventId")
                        .asString();
        settled(path, 0);
        return path;
    }

    /** Waits for a final revision above the given one. */
    static JsonNode settled(String path, int revision) {
        await().atMost(PATIENCE).until(() -> {
            JsonNode event = Json.mapper().readTree(send(to(path)).body());
            return event.path("status").asString().equals("FINAL")
                    && event.path("records").size() == 2
                    && event.path("revision").asInt() > revision;
        });
        return read(path);
    }

    /** Locates an event again, and returns its final revision. */
    static JsonNode rerun(String path) {
        int revision = read(path).path("revision").asInt();
        call(202, to(path + "/rerun").POST(BodyPublishers.noBody()));
        return settled(path, revision);
    }
}
