package org.bewley.cli.fleet;

import java.nio.file.Path;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.bewley.backbone.GridConflict;
import org.bewley.backbone.Grids;
import org.bewley.embedded.DataFolder;
import org.bewley.embedded.Database;
import org.bewley.embedded.EmbeddedKafka;
import org.bewley.embedded.EmbeddedPostgres;
import org.bewley.embedded.Loopback;
import org.bewley.embedded.Server;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.SpringApplication;
import org.springframework.context.ConfigurableApplicationContext;

/** Every service in this process, on the embedded servers. */
public final class LocalFleet {
    /** One fault keeps this many busy: ingestion, fusion twice, two outboxes and the live stream. */
    private static final int BUSY_CONNECTIONS = 6;

    private final EmbeddedKafka kafka;
    private final EmbeddedPostgres postgres;
    private final int port;
    private @Nullable ConfigurableApplicationContext services;

    public LocalFleet(DataFolder data, int port, int kafkaPort) {
        this.kafka = new EmbeddedKafka(data, kafkaPort);
        this.postgres = new EmbeddedPostgres(data, Loopback.freePort());
        this.port = port;
    }

    public String bootstrapServers() {
        return kafka.bootstrapServers();
    }

    /** Starts Kafka, PostgreSQL and Spring side by side: Spring needs the servers only once it makes its beans. */
    public synchronized ConfigurableApplicationContext start(Path grid, String token) {
        CompletableFuture<Void> servers = CompletableFuture.allOf(inBackground(kafka), inBackground(postgres));
        SpringApplication application = Services.application(EnumSet.allOf(ServiceRole.class), settings(grid, token));
        application.setRegisterShutdownHook(false);
        application.addInitializers(context -> context.addBeanFactoryPostProcessor(beans -> servers.join()));
        try {
            services = application.run();
            return services;
        } finally {
            servers.exceptionally(reportedBySpring -> null).join();
        }
    }

    /** Present if the grid file that the fleet was started with is not in use. */
    public synchronized Optional<GridConflict> gridConflict() {
        return Optional.ofNullable(services)
                .flatMap(running -> running.getBean(Grids.class).conflicts().open());
    }

    /** Stops the services before the servers that they write to. Waits for a start that is under way. */
    public synchronized void stop() {
        try {
            if (services != null) {
                services.close();
            }
            kafka.stop();
        } finally {
            postgres.stop();
        }
    }

    private static CompletableFuture<Void> inBackground(Server server) {
        return CompletableFuture.runAsync(server::start, start -> new Thread(start, "server-start").start());
    }

    private Map<String, Object> settings(Path grid, String token) {
        Database database = postgres.database();
        Map<String, Object> settings = new HashMap<>();
        settings.put("spring.kafka.bootstrap-servers", kafka.bootstrapServers());
        settings.put("spring.datasource.url", database.url());
        settings.put("spring.datasource.username", database.user());
        settings.put("spring.datasource.password", database.password());
        // A new connection costs more than a record does, and the server is ours: open them now, and keep them.
        settings.put("spring.datasource.hikari.minimum-idle", BUSY_CONNECTIONS);
        settings.put("spring.datasource.hikari.max-lifetime", 0);
        settings.put("server.address", Loopback.HOST);
        settings.put("server.port", port);
        settings.put("bewley.grid", grid.toString());
        settings.put("bewley.admin-token", token);
        // After a kill, a consumer with the same name takes over at once instead of waiting out the dead one's session.
        settings.put("bewley.kafka.instance", "up");
        settings.put("bewley.kafka.partitions", 1);
        // No partition ever moves here, so idle consumers may ask less often. A message still ends the wait at once.
        settings.put("spring.kafka.consumer.properties.fetch.max.wait.ms", 2000);
        settings.put("spring.kafka.consumer.properties.heartbeat.interval.ms", 3000);
        return settings;
    }
}
