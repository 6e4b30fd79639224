package org.bewley.benchmarks.load;

import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.WakeupException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.bewley.benchmarks.load.LoadGenerator.Payload;
import org.bewley.embedded.DataFolder;
import org.bewley.embedded.EmbeddedKafka;
import org.bewley.embedded.Loopback;
import org.bewley.model.event.FaultEvent;
import org.bewley.model.wire.Json;
import org.bewley.model.wire.Topics;

/**
 * The recorders and a subscriber: publishes records, and notes when each revision comes. It shares the cores with what it
 * measures, so it reads the revisions only when it is asked for a time.
 */
final class Client implements AutoCloseable {
    private static final int MAX_RECORD_BYTES = 64 << 20;

    /** More than the calls after which Java compiles a method, so the client's own start is not timed. */
    private static final int WARM_UP_ROUNDS = 500;

    private final KafkaProducer<byte[], byte[]> producer;
    private final KafkaConsumer<byte[], byte[]> consumer;
    private final String outward;
    private final Instant deadline;
    private final BlockingQueue<ReceivedRevision> unread = new LinkedBlockingQueue<>();
    private final Map<RecordStage, Long> heardNanos = new HashMap<>();
    private final AtomicInteger revisions = new AtomicInteger();

    private record ReceivedRevision(long nanos, byte[] revision) {}

    private record RecordStage(String recordId, Milestone milestone) {}

    Client(String kafka, Instant deadline) {
        this(kafka, Topics.RAW, Topics.EVENTS, deadline);
    }

    private Client(String kafka, String outward, String inward, Instant deadline) {
        this.outward = outward;
        this.deadline = deadline;
        producer = new KafkaProducer<>(
                Map.of(
                        "bootstrap.servers",
                        kafka,
                        "linger.ms",
                        0,
                        "batch.size",
                        256 << 10,
                        "send.buffer.bytes",
                        -1,
                        "max.request.size",
                        MAX_RECORD_BYTES,
                        "buffer.memory",
                        MAX_RECORD_BYTES),
                new ByteArraySerializer(),
                new ByteArraySerializer());
        producer.partitionsFor(outward);
        consumer = new KafkaConsumer<>(
                Map.of("bootstrap.servers", kafka, "auto.offset.reset", "earliest"),
                new ByteArrayDeserializer(),
                new ByteArrayDeserializer());
        consumer.assign(consumer.partitionsFor(inward).stream()
                .map(partition -> new TopicPartition(inward, partition.partition()))
                .toList());
        new Thread(this::listen, "subscriber").start();
    }

    /** Has Java compile the client on a broker of its own, as a real recorder and subscriber would be long running. */
    static void warmUp(Payload record) throws IOException, InterruptedException, ExecutionException {
        DataFolder data = DataFolder.open(Files.createTempDirectory("bewley-client"));
        EmbeddedKafka kafka = new EmbeddedKafka(data, Loopback.freePort(), Map.of("auto.create.topics.enable", true));
        kafka.start();
        try (Client client = new Client(kafka.bootstrapServers(), "echo", "echo", Instant.MAX)) {
            for (int round = 0; round < WARM_UP_ROUNDS; round++) {
                client.publish(List.of(record));
                client.unread.take();
            }
        } finally {
            kafka.stop();
            data.delete();
        }
    }

    /** Returns once Kafka has them all, with the time at which sending began. */
    long publish(List<Payload> records) throws InterruptedException, ExecutionException {
        long startNanos = System.nanoTime();
        for (Future<?> sent : records.stream()
                .map(record -> producer.send(new ProducerRecord<>(outward, record.bytes())))
                .toList()) {
            sent.get();
        }
        return startNanos;
    }

    /** How long after the start the last of the records reached the milestone. */
    Duration await(Milestone milestone, Collection<Payload> records, long startNanos)
            throws InterruptedException, TimeoutException {
        long lastNanos = startNanos;
        for (Payload record : records) {
            RecordStage step = new RecordStage(record.id(), milestone);
            while (!heardNanos.containsKey(step)) {
                long leftMs = Duration.between(Instant.now(), deadline).toMillis();
                ReceivedRevision next = unread.poll(leftMs, TimeUnit.MILLISECONDS);
                if (next == null) {
                    long behind = records.stream()
                            .filter(one -> !heardNanos.containsKey(new RecordStage(one.id(), milestone)))
                            .count();
                    throw new TimeoutException(behind + " of " + records.size() + " records were not " + milestone);
                }
                note(next);
            }
            lastNanos = Math.max(lastNanos, heardNanos.getOrDefault(step, startNanos));
        }
        return Duration.ofNanos(lastNanos - startNanos);
    }

    int revisions() {
        return revisions.get();
    }

    private void listen() {
        try {
            while (true) {
                for (var message : consumer.poll(Duration.ofMinutes(1))) {
                    unread.add(new ReceivedRevision(System.nanoTime(), message.value()));
                    revisions.incrementAndGet();
                }
            }
        } catch (WakeupException closing) {
            consumer.close();
        }
    }

    private void note(ReceivedRevision arrival) {
        FaultEvent event = Json.read(arrival.revision(), FaultEvent.class);
        for (Milestone milestone : Milestone.values()) {
            if (milestone.reachedBy(event)) {
                event.records()
                        .forEach(record ->
                                heardNanos.putIfAbsent(new RecordStage(record.id(), milestone), arrival.nanos()));
            }
        }
    }

    @Override
    public void close() {
        consumer.wakeup();
        producer.close(Duration.ZERO);
    }
}
