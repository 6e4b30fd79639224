package org.bewley.testing;

import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.GroupListing;
import org.apache.kafka.clients.admin.RemoveMembersFromConsumerGroupOptions;
import org.bewley.embedded.Database;
import org.bewley.embedded.Server;

/**
 * One Kafka broker and one PostgreSQL server for all the tests of a JVM: containers where a Docker engine answers, else
 * the embedded servers. Each starts when it is first asked for.
 */
public final class TestServers {
    private final Server kafka;
    private final Server postgres;
    private final Supplier<String> kafkaAddress;
    private final Supplier<Database> firstDatabase;
    private final AtomicInteger databases = new AtomicInteger();
    private final List<Runnable> closing = new CopyOnWriteArrayList<>();

    /** An address is asked for only once its server runs. */
    TestServers(Server kafka, Server postgres, Supplier<String> kafkaAddress, Supplier<Database> firstDatabase) {
        this.kafka = kafka;
        this.postgres = postgres;
        this.kafkaAddress = kafkaAddress;
        this.firstDatabase = firstDatabase;
    }

    public static TestServers shared() {
        return Shared.SERVERS;
    }

    /** The broker, to stop and start. */
    public Server kafka() {
        return kafka;
    }

    /** The database server, to stop and start. */
    public Server postgres() {
        return postgres;
    }

    public String bootstrapServers() {
        kafka().start();
        return kafkaAddress.get();
    }

    /** Closes a client that outlives its test when the JVM ends. One that is closed after its servers waits for them. */
    public void closeAtExit(Runnable close) {
        closing.add(close);
    }

    /** Closes the clients side by side, and then stops the servers. */
    void atExit(Runnable stopServers) {
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            CompletableFuture.allOf(closing.stream()
                            .map(close -> CompletableFuture.runAsync(close, task -> new Thread(task).start()))
                            .toArray(CompletableFuture<?>[]::new))
                    .whenComplete((done, failure) -> stopServers.run())
                    .join();
        }));
    }

    /** An empty database of the caller's own. */
    public Database newDatabase() {
        postgres().start();
        Database first = firstDatabase.get();
        String name = "test_" + databases.incrementAndGet();
        try (var connection = DriverManager.getConnection(first.url(), first.user(), first.password());
                var statement = connection.createStatement()) {
            statement.execute("create database " + name);
        } catch (SQLException e) {
            throw new IllegalStateException("cannot create a database on " + first, e);
        }
        return first.sibling(name);
    }

    /** Deletes every topic, and with it every group's offsets. Close the consumers first. */
    public void clearKafka() {
        try (Admin admin = Admin.create(Map.of("bootstrap.servers", bootstrapServers()))) {
            List<String> groups = admin.listGroups().all().get().stream()
                    .map(GroupListing::groupId)
                    .toList();
            for (var group : admin.describeConsumerGroups(groups).all().get().values()) {
                // A static member stays in its group after it closes, and would hold up the next test's consumers.
                if (!group.members().isEmpty()) {
                    admin.removeMembersFromConsumerGroup(group.groupId(), new RemoveMembersFromConsumerGroupOptions())
                            .all()
                            .get();
                }
            }
            admin.deleteConsumerGroups(groups).all().get();
            admin.deleteTopics(admin.listTopics().names().get()).all().get();
        } catch (ExecutionException | InterruptedException e) {
            throw new IllegalStateException("cannot clear Kafka", e);
        }
    }

    private static final class Shared {
        static final TestServers SERVERS =
                ContainerServers.available() ? new ContainerServers().servers() : new EmbeddedServers().servers();
    }
}
