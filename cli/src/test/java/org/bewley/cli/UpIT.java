package org.bewley.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.bewley.cli.transport.GatewayClient;
import org.bewley.embedded.Loopback;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

class UpIT {
    private static final Map<String, String> WARMING_UP = Map.of("BEWLEY_REHEARSAL", "1ms");

    @TempDir
    Path folder;

    @Test
    void locatesTheExamplesAndKeepsThemOverAKillAndAStop() throws Exception {
        Path data = folder.resolve("bewley-data/demo");
        int port = Loopback.freePort();
        int kafkaPort = Loopback.freePort();
        Path grid = data.resolve("simulated-examples/grid.yaml");
        Object[] again = {"up", "--data", data, "--port", port, "--kafka-port", kafkaPort, "--grid", grid};
        GatewayClient api;
        JsonNode events;

        try (var first = new BewleyProcess(folder, WARMING_UP, "up", "--port", port, "--kafka-port", kafkaPort)) {
            String output = first.awaitOutput("Ctrl-C");
            String token = Files.readString(data.resolve("secrets/admin-token"));
            assertThat(output)
                    .contains("simulated", "km from Alder", "km from Fir", "Bearer " + token)
                    .doesNotContain("INFO", "WARN", "Exception");
            api = new GatewayClient(URI.create("http://127.0.0.1:" + port), token);
            events = api.get("events").get("items");
            double[] trueKm = {146.256, 107.583, 58.343};
            assertThat(events).hasSize(trueKm.length);
            for (int i = 0; i < trueKm.length; i++) {
                assertThat(events.get(i).at("/location/distanceKm").asDouble()).isCloseTo(trueKm[i], within(1.0));
            }
            assertThat(new BewleyProcess(folder, Map.of(), again).awaitExit(1)).contains("in use by another Bewley");
            first.kill();
        }

        int metricsPort = Loopback.freePort();
        try (var afterKill = new BewleyProcess(
                folder, Map.of("BEWLEY_REHEARSAL", "1ms", "BEWLEY_METRICS_PORT", "" + metricsPort), again)) {
            assertThat(afterKill.awaitOutput("Ctrl-C")).doesNotContain("conflict");
            assertThat(Scrape.at(metricsPort).values("bewley_records_total{outcome=\"accepted\"}"))
                    .containsExactly(0.0);
            assertThat(api.get("events").get("items")).isEqualTo(events);
            String id = api.send("new.cff", new byte[] {1, 2, 3});
            await().atMost(BewleyProcess.PATIENCE)
                    .until(() -> api.get("records/" + id).has("status"));
            putGrid(port, data, Files.readString(grid).replace("poleKv: 160", "poleKv: 161"));
        }
        Files.writeString(grid, Files.readString(grid).replace("poleKv: 160", "poleKv: 162"));
        assertThat(data.resolve("postgres/data/postmaster.pid")).doesNotExist();

        try (var afterStop = new BewleyProcess(folder, WARMING_UP, again)) {
            assertThat(afterStop.awaitOutput("Ctrl-C"))
                    .contains("The edits in " + grid + " are NOT in use", "/#/admin");
            assertThat(api.get("grid").path("origin").asString()).isEqualTo("api:admin");
            assertThat(api.get("events").get("items")).isEqualTo(events);
            afterStop.close();
            assertThat(afterStop.output()).doesNotContain("Exception");
        }
    }

    @Test
    void namesATakenPortAndTheOptionThatChangesIt() throws Exception {
        try (var taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            var up = new BewleyProcess(folder, Map.of(), "up", "--port", 0, "--kafka-port", taken.getLocalPort());
            assertThat(up.awaitExit(1))
                    .contains("port " + taken.getLocalPort(), "--kafka-port")
                    .hasLineCount(1);
        }
    }

    private static void putGrid(int port, Path data, String yaml) throws Exception {
        HttpRequest request = HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + "/api/v1/grid"))
                .header("Authorization", "Bearer " + Files.readString(data.resolve("secrets/admin-token")))
                .PUT(HttpRequest.BodyPublishers.ofString(yaml))
                .build();
        HttpResponse<String> answer = HttpClient.newHttpClient().send(request, HttpResponse.BodyHandlers.ofString());
        assertThat(answer.statusCode()).as(answer.body()).isEqualTo(200);
    }
}
