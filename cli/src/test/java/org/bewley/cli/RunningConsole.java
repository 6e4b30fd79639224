package org.bewley.cli;

import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.bewley.cli.transport.GatewayClient;
import org.bewley.embedded.Loopback;

/** {@code bewley up} on a grid, without events. */
final class RunningConsole implements AutoCloseable {
    final int port = Loopback.freePort();
    final String address = "http://127.0.0.1:" + port;
    final String signInLink;
    final GatewayClient api;
    private final BewleyProcess up;

    RunningConsole(Path folder, Path grid) throws IOException {
        // Where root has no user namespaces, PostgreSQL runs as another user, who must pass through.
        Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwx--x--x"));
        // On a crowded machine, a method that timed out would change the answer after it was final.
        Map<String, String> patient = Map.of("BEWLEY_FUSION_TIMEOUT", "10m");
        up = new BewleyProcess(folder, patient, "up", "--grid", grid, "--port", port, "--kafka-port", 0);
        try {
            signInLink = up.awaitOutput("Ctrl-C")
                    .lines()
                    .filter(line -> line.contains("#token="))
                    .findFirst()
                    .orElseThrow()
                    .strip();
        } catch (AssertionError | RuntimeException e) {
            up.close();
            throw e;
        }
        String token = Files.readString(folder.resolve("bewley-data/secrets/admin-token"));
        api = new GatewayClient(URI.create(address), token);
    }

    /** The ids of a line's events, once that many are final with a record from each end. */
    List<String> awaitFinal(String line, int count) {
        return await().atMost(BewleyProcess.PATIENCE)
                .pollInterval(Duration.ofMillis(500))
                .until(
                        () -> api.get("events?line=" + line)
                                .path("items")
                                .valueStream()
                                .filter(event -> event.get("status").asString().equals("FINAL")
                                        && event.get("records").size() == 2)
                                .map(event -> event.get("id").asString())
                                .toList(),
                        ids -> ids.size() == count);
    }

    @Override
    public void close() {
        up.close();
    }
}
