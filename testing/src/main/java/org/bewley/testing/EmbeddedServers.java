package org.bewley.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.UUID;
import org.bewley.embedded.DataFolder;
import org.bewley.embedded.EmbeddedKafka;
import org.bewley.embedded.EmbeddedPostgres;
import org.bewley.embedded.Loopback;

/** The servers of {@code bewley up}, in a temporary folder that goes when the JVM ends. */
final class EmbeddedServers {
    private final DataFolder data =
            DataFolder.open(Path.of(System.getProperty("java.io.tmpdir"), "bewley-test-" + UUID.randomUUID()));
    private final EmbeddedKafka kafka = new EmbeddedKafka(data, Loopback.freePort());
    private final EmbeddedPostgres postgres = new EmbeddedPostgres(data, Loopback.freePort());

    TestServers servers() {
        TestServers servers = new TestServers(kafka, postgres, kafka::bootstrapServers, postgres::database);
        servers.atExit(this::discard);
        return servers;
    }

    private void discard() {
        postgres.stop();
        kafka.stop();
        try {
            data.delete();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
