package org.bewley.cli;

import java.net.URI;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import org.bewley.cli.transport.GatewayClient;
import org.bewley.embedded.Loopback;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class KilledUpIT {
    private static final String TOKEN = "token-of-the-killed-fleet";

    @TempDir
    Path folder;

    private final int port = Loopback.freePort();
    private final int kafkaPort = Loopback.freePort();

    /** The broker dies with the services here, and the database is left behind. */
    @Test
    void aKillUnderTrafficLosesNothing() throws Exception {
        URI address = URI.create("http://" + Loopback.HOST + ":" + port);
        String kafka = Loopback.HOST + ":" + kafkaPort;
        GatewayClient gateway = new GatewayClient(address, TOKEN);
        AtomicReference<BewleyProcess> up = new AtomicReference<>(start());
        try {
            up.get().awaitOutput("Ctrl-C");
            try (Traffic traffic = new Traffic(folder, kafka, () -> gateway);
                    Subscribers subscribers = new Subscribers(kafka, () -> address, TOKEN)) {
                Audit audit = new Audit(traffic, () -> gateway, subscribers);
                traffic.flow();
                audit.passes();

                traffic.during(() -> {
                    up.get().kill();
                    up.set(start());
                    up.get().awaitOutput("Ctrl-C");
                });

                audit.passes();
            }
        } finally {
            up.get().close();
        }
    }

    private BewleyProcess start() throws Exception {
        Map<String, String> environment = Map.of("BEWLEY_ADMIN_TOKEN", TOKEN);
        return new BewleyProcess(
                folder, environment, "up", "--grid", Traffic.GRID, "--port", port, "--kafka-port", kafkaPort);
    }
}
