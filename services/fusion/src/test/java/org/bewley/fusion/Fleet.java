package org.bewley.fusion;

import static org.awaitility.Awaitility.await;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Metrics;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.awaitility.core.ThrowingRunnable;
import org.bewley.backbone.Subscriptions;
import org.bewley.embedded.Database;
import org.bewley.embedded.Server;
import org.bewley.engine.methods.Method;
import org.bewley.ingestion.IngestionService;
import org.bewley.locator.LocatorService;
import org.bewley.model.event.FaultEvent;
import org.bewley.model.wire.Json;
import org.bewley.model.wire.Topics;
import org.bewley.testing.TestServers;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.support.GenericApplicationContext;
import org.springframework.core.env.MapPropertySource;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.datasource.DriverManagerDataSource;

/** Services on the real broker and database, with topics and tables of their own, seen as an outsider sees them. */
final class Fleet implements AutoCloseable {
    static final Duration PATIENCE = Duration.ofSeconds(90);

    final JdbcClient jdbc;
    private final String prefix;
    private final String bootstrap;
    private final Map<String, String> settings;
    final Database database = TestServers.shared().newDatabase();
    private final List<ConfigurableApplicationContext> processes = new ArrayList<>();
    private final KafkaProducer<String, byte[]> producer;
    private final List<Method> methods;
    private final Path grid;
    private final Duration timeout;

    Fleet(Path grid, Duration timeout, Method... methods) {
        this(TestServers.shared().bootstrapServers(), UUID.randomUUID() + ".", Map.of(), grid, timeout, methods);
    }

    /** On other brokers, with further settings for every process. */
    Fleet(
            String bootstrap,
            String prefix,
            Map<String, String> settings,
            Path grid,
            Duration timeout,
            Method... methods) {
        this.bootstrap = bootstrap;
        this.prefix = prefix;
        this.settings = settings;
        this.grid = grid;
        this.timeout = timeout;
        this.methods = List.of(methods);
        jdbc = JdbcClient.create(new DriverManagerDataSource(database.url(), database.user(), database.password()));
        producer = new KafkaProducer<>(
                Map.of("bootstrap.servers", bootstrap, "max.request.size", 16 << 20),
                new StringSerializer(),
                new ByteArraySerializer());
    }

    /** Starts some services together, as one process would. */
    ConfigurableApplicationContext start(Class<?>... services) {
        return start(Map.of(), services);
    }

    ConfigurableApplicationContext start(Map<String, String> ownSettings, Class<?>... services) {
        ConfigurableApplicationContext process = launch(ownSettings, services);
        until(process.getBean(Subscriptions.class)::assigned);
        return process;
    }

    /** Does not wait for the consumers. */
    ConfigurableApplicationContext launch(Map<String, String> ownSettings, Class<?>... services) {
        Map<String, Object> overrides = new HashMap<>(settings);
        overrides.putAll(ownSettings);
        ConfigurableApplicationContext process = new SpringApplicationBuilder(services)
                .initializers(context -> context.getEnvironment()
                        .getPropertySources()
                        .addFirst(new MapPropertySource("overrides", overrides)))
                .web(WebApplicationType.NONE)
                .registerShutdownHook(false)
                .initializers((GenericApplicationContext context) ->
                        methods.forEach(method -> context.registerBean(method.id(), Method.class, () -> method)))
                .run(
                        "--spring.main.banner-mode=off",
                        "--logging.level.root=WARN",
                        "--spring.kafka.bootstrap-servers=" + bootstrap,
                        "--spring.kafka.consumer.heartbeat-interval=200ms",
                        "--spring.datasource.url=" + database.url(),
                        "--spring.datasource.username=" + database.user(),
                        "--spring.datasource.password=" + database.password(),
                        "--spring.datasource.hikari.connection-timeout=1000",
                        "--bewley.kafka.prefix=" + prefix,
                        "--bewley.kafka.partitions=2",
                        "--bewley.grid=" + grid,
                        "--bewley.methods=" + methods.stream().map(Method::id).collect(Collectors.joining(",")),
                        "--bewley.fusion.timeout=" + timeout);
        processes.add(process);
        return process;
    }

    ConfigurableApplicationContext startAll() {
        return start(IngestionService.class, LocatorService.class, FusionService.class);
    }

    /** Everything goes to the first partition, so that each message is behind the one before. */
    void send(String topic, byte[] value) {
        send(new ProducerRecord<>(prefix + topic, 0, null, value));
    }

    void publish(byte[] record, int partition) {
        send(new ProducerRecord<>(prefix + Topics.RAW, partition, null, record));
    }

    void publish(byte[] value, Map<String, String> headers) {
        ProducerRecord<String, byte[]> message = new ProducerRecord<>(prefix + Topics.RAW, 0, null, value);
        headers.forEach((name, text) -> message.headers().add(name, text.getBytes(StandardCharsets.UTF_8)));
        send(message);
    }

    void publish(byte[] record) {
        publish(record, 0);
    }

    /** Returns once ingestion has tried the record twice in vain. */
    void publishAndSeeItFail(byte[] record) {
        MeterRegistry meters = new SimpleMeterRegistry();
        Metrics.addRegistry(meters);
        try {
            publish(record);
            until(() -> meters.counter("bewley.retries", "group", "bewley.ingestion")
                            .count()
                    >= 2);
        } finally {
            Metrics.removeRegistry(meters);
        }
    }

    static void without(Server server, Runnable meanwhile) {
        server.stop();
        try {
            meanwhile.run();
        } finally {
            server.start();
        }
    }

    private void send(ProducerRecord<String, byte[]> message) {
        try {
            producer.send(message).get();
        } catch (InterruptedException | ExecutionException e) {
            throw new AssertionError(e);
        }
    }

    /** How many messages a group has committed. */
    long committed(String group) {
        try (Admin admin = Admin.create(Map.of("bootstrap.servers", bootstrap))) {
            return admin
                    .listConsumerGroupOffsets(prefix + group)
                    .partitionsToOffsetAndMetadata()
                    .get()
                    .values()
                    .stream()
                    .mapToLong(OffsetAndMetadata::offset)
                    .sum();
        } catch (InterruptedException | ExecutionException e) {
            throw new AssertionError(e);
        }
    }

    /** Commits an offset as a replica of version 1 does, which keeps no checkpoint. The group must have no member. */
    void commitWithoutCheckpoint(String group, String topic, long offset)
            throws InterruptedException, ExecutionException {
        try (Admin admin = Admin.create(Map.of("bootstrap.servers", bootstrap))) {
            admin.alterConsumerGroupOffsets(
                            prefix + group,
                            Map.of(new TopicPartition(prefix + topic, 0), new OffsetAndMetadata(offset)))
                    .all()
                    .get();
        }
    }

    int members(String group) throws InterruptedException, ExecutionException {
        try (Admin admin = Admin.create(Map.of("bootstrap.servers", bootstrap))) {
            return admin.describeConsumerGroups(List.of(prefix + group))
                    .all()
                    .get()
                    .get(prefix + group)
                    .members()
                    .size();
        }
    }

    /** All that a topic holds now. */
    List<ConsumerRecord<String, byte[]>> read(String topic) {
        try (var consumer = new KafkaConsumer<>(
                Map.of("bootstrap.servers", bootstrap, "fetch.max.wait.ms", 20),
                new StringDeserializer(),
                new ByteArrayDeserializer())) {
            List<TopicPartition> partitions =
                    List.of(new TopicPartition(prefix + topic, 0), new TopicPartition(prefix + topic, 1));
            consumer.assign(partitions);
            consumer.seekToBeginning(partitions);
            Map<TopicPartition, Long> ends = consumer.endOffsets(partitions);
            List<ConsumerRecord<String, byte[]>> messages = new ArrayList<>();
            while (partitions.stream().anyMatch(partition -> consumer.position(partition) < ends.get(partition))) {
                consumer.poll(Duration.ofMillis(100)).forEach(messages::add);
            }
            return messages;
        }
    }

    /** The stored events within a minute of a time, earliest first. */
    List<FaultEvent> eventsNear(Instant time) {
        return jdbc.sql(
                        "select body from fusion.event where merged_into is null and abs(extract(epoch from time) - ?) < 60 order by time")
                .param(time.getEpochSecond())
                .query((row, n) -> Json.read(row.getString(1), FaultEvent.class))
                .list();
    }

    FaultEvent awaitEvent(Instant near, Predicate<FaultEvent> condition) {
        return await().atMost(PATIENCE)
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(50))
                .until(() -> eventsNear(near).stream().filter(condition).findFirst(), Optional::isPresent)
                .orElseThrow();
    }

    FaultEvent awaitFinal(Instant near, int records) {
        return awaitEvent(
                near,
                event -> event.status() == FaultEvent.Status.FINAL
                        && event.records().size() == records);
    }

    /** What a subscriber has been told of an event, once the outbox is empty. */
    List<FaultEvent> published(String eventId) {
        awaitEmptyOutbox();
        return read(Topics.EVENTS).stream()
                .filter(message -> eventId.equals(message.key()))
                .map(message -> Json.read(message.value(), FaultEvent.class))
                .toList();
    }

    void awaitEmptyOutbox() {
        until(() -> count("backbone.outbox") == 0);
    }

    int count(String rows, Object... parameters) {
        return jdbc.sql("select count(*) from " + rows)
                .params(parameters)
                .query(Integer.class)
                .single();
    }

    static void until(Callable<Boolean> condition) {
        await().atMost(PATIENCE)
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(50))
                .until(condition);
    }

    /** A broker may not yet know what the others do. */
    static void untilAsserted(ThrowingRunnable assertion) {
        await().atMost(PATIENCE).ignoreExceptions().untilAsserted(assertion);
    }

    static String header(ConsumerRecord<?, ?> message, String name) {
        return new String(message.headers().lastHeader(name).value(), StandardCharsets.UTF_8);
    }

    @Override
    public void close() {
        processes.forEach(ConfigurableApplicationContext::close);
        producer.close();
    }
}
