package org.bewley.benchmarks.paging;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import org.bewley.backbone.Grids;
import org.bewley.benchmarks.Events;
import org.bewley.embedded.DataFolder;
import org.bewley.embedded.EmbeddedKafka;
import org.bewley.embedded.EmbeddedPostgres;
import org.bewley.embedded.Loopback;
import org.bewley.embedded.Server;
import org.bewley.engine.Engine;
import org.bewley.gateway.GatewayService;
import org.bewley.model.event.FaultEvent;
import org.bewley.model.recording.Observation;
import org.bewley.model.wire.Json;
import org.slf4j.LoggerFactory;
import org.springframework.boot.SpringApplication;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.jdbc.core.simple.JdbcClient;

/** Times the gateway over HTTP on a large archive. The one argument is the number of events, and of records. */
public final class Paging {
    private static final int USUAL_SIZE = 1_000_000;

    private Paging() {}

    public static void main(String[] arguments) throws IOException {
        int size = arguments.length == 0 ? USUAL_SIZE : Integer.parseInt(arguments[0]);
        DataFolder data = DataFolder.open(Files.createTempDirectory("bewley-paging"));
        EmbeddedKafka kafka = new EmbeddedKafka(data, Loopback.freePort());
        EmbeddedPostgres postgres = new EmbeddedPostgres(data, Loopback.freePort());
        // It also runs after Ctrl-C, which would otherwise leave a server and gigabytes behind.
        Runtime.getRuntime().addShutdownHook(new Thread(() -> clear(kafka, postgres, data)));
        // The servers' threads would keep a failed run alive.
        Thread.currentThread().setUncaughtExceptionHandler((thread, failure) -> {
            LoggerFactory.getLogger(Paging.class).error("The benchmark failed", failure);
            System.exit(1);
        });
        kafka.start();
        postgres.start();
        int port = Loopback.freePort();
        String adminToken = data.secret("admin-token");
        try (ConfigurableApplicationContext gateway = SpringApplication.run(
                GatewayService.class,
                "--spring.main.banner-mode=off",
                "--spring.kafka.bootstrap-servers=" + kafka.bootstrapServers(),
                "--spring.datasource.url=" + postgres.database().url(),
                "--spring.datasource.username=" + postgres.database().user(),
                "--spring.datasource.password=" + postgres.database().password(),
                "--server.address=" + Loopback.HOST,
                "--server.port=" + port,
                "--bewley.kafka.partitions=1",
                "--bewley.database.work-timeout=1h",
                "--bewley.admin-token=" + adminToken)) {
            measure(gateway, Api.of("http://" + Loopback.HOST + ":" + port + "/api/v1/", adminToken), size);
        }
        System.exit(0);
    }

    private static void measure(ConfigurableApplicationContext gateway, Api api, int size) {
        Observation recorded = Events.of("wave-timing");
        FaultEvent sample = Engine.withAllMethods().locate("sample", recorded);
        System.out.printf(
                Locale.ROOT,
                "Storing %,d events of %,d bytes, and as many records of %,d recorders ...%n",
                size,
                Json.write(sample).length(),
                2 * LargeGrid.LINES);
        Archive archive = new Archive(gateway.getBean(JdbcClient.class), size);
        archive.fill(sample, recorded);
        gateway.getBean(Grids.class).offerFile(LargeGrid.of(recorded.line()), Map.of());
        new ConsolePages(api, archive).report();
        new EventPages(api, new Random(1)).report();
        archive.readings().forEach(System.out::println);
    }

    private static void clear(Server kafka, Server postgres, DataFolder data) {
        try (data) {
            postgres.stop();
            kafka.stop();
            data.delete();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
