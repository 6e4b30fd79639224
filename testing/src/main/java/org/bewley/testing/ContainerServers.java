package org.bewley.testing;

import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.DriverManager;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.bewley.embedded.Database;
import org.bewley.embedded.EmbeddedKafka;
import org.bewley.embedded.Loopback;
import org.bewley.embedded.Server;
import org.rnorth.ducttape.unreliables.Unreliables;
import org.testcontainers.DockerClientFactory;
import org.testcontainers.containers.GenericContainer;
import org.testcontainers.kafka.KafkaContainer;
import org.testcontainers.postgresql.PostgreSQLContainer;

/** The official images, through Testcontainers, which removes them when the JVM ends. */
final class ContainerServers {
    private static final int KAFKA_PORT = 9092;
    private static final int RESTART_SECONDS = 60;

    private final KafkaContainer broker = new KafkaContainer("apache/kafka:4.4.0")
            .withEnv("KAFKA_AUTO_CREATE_TOPICS_ENABLE", "false")
            .withEnv("KAFKA_MESSAGE_MAX_BYTES", String.valueOf(EmbeddedKafka.MAX_MESSAGE_BYTES));
    private final PostgreSQLContainer database = new PostgreSQLContainer("postgres:18");

    /** Asks for an engine only where there is a sign of one; {@code BEWLEY_TEST_SERVERS=embedded} never asks. */
    static boolean available() {
        String home = System.getProperty("user.home");
        boolean installed = System.getenv("DOCKER_HOST") != null
                || Stream.of(
                                "/var/run/docker.sock",
                                home + "/.docker/run/docker.sock",
                                home + "/.testcontainers.properties")
                        .anyMatch(sign -> Files.exists(Path.of(sign)));
        return installed
                && !"embedded".equals(System.getenv("BEWLEY_TEST_SERVERS"))
                && DockerClientFactory.instance().isDockerAvailable();
    }

    TestServers servers() {
        return new TestServers(
                new Restartable(broker, KAFKA_PORT, this::askKafka),
                new Restartable(database, PostgreSQLContainer.POSTGRESQL_PORT, this::askPostgres),
                broker::getBootstrapServers,
                () -> new Database(database.getJdbcUrl(), database.getUsername(), database.getPassword()));
    }

    private Object askKafka() throws Exception {
        try (Admin admin = Admin.create(Map.of("bootstrap.servers", broker.getBootstrapServers()))) {
            return admin.listTopics().names().get();
        }
    }

    private Object askPostgres() throws Exception {
        try (var connection =
                DriverManager.getConnection(database.getJdbcUrl(), database.getUsername(), database.getPassword())) {
            return connection.getCatalog();
        }
    }

    /** Testcontainers' own stop removes the container, and with it the data and the port. */
    private static final class Restartable implements Server {
        private final GenericContainer<?> container;
        private final Callable<Object> probe;

        Restartable(GenericContainer<?> container, int port, Callable<Object> probe) {
            this.container = container;
            this.probe = probe;
            container.setPortBindings(List.of(Loopback.freePort() + ":" + port));
        }

        @Override
        public synchronized void start() {
            if (container.getContainerId() == null) {
                container.start();
            } else if (!container.isRunning()) {
                container
                        .getDockerClient()
                        .startContainerCmd(container.getContainerId())
                        .exec();
                Unreliables.retryUntilSuccess(RESTART_SECONDS, TimeUnit.SECONDS, probe);
            }
        }

        @Override
        public synchronized void stop() {
            if (container.isRunning()) {
                container
                        .getDockerClient()
                        .stopContainerCmd(container.getContainerId())
                        .exec();
            }
        }
    }
}
