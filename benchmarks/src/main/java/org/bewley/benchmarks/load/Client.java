package org.bewley.benchmarks.load;

import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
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
import org.bewley.benchmarks.load.Weather.Payload;
import org.bewley.model.event.FaultEvent;
import org.bewley.model.wire.Json;
import org.bewley.model.wire.Topics;

/** The recorders and a subscriber: publishes records, and notes when it hears of each reaching each milestone. */
final class Client implements AutoCloseable {
    private static final int MAX_RECORD_BYTES = 64 << 20;

    private final KafkaProducer<byte[], byte[]> producer;
    private final KafkaConsumer<byte[], byte[]> consumer;
    private final Instant deadline;
    private final Map<Step, CompletableFuture<Long>> heardNanos = new ConcurrentHashMap<>();
    private final AtomicInteger revisions = new AtomicInteger();

    private record Step(String recordId, Milestone milestone) {}

    Client(String kafka, Instant deadline) {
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
        producer.partitionsFor(Topics.RAW);
        consumer = new KafkaConsumer<>(
                Map.of("bootstrap.servers", kafka, "auto.offset.reset", "earliest"),
                new ByteArrayDeserializer(),
                new ByteArrayDeserializer());
        consumer.assign(consumer.partitionsFor(Topics.EVENTS).stream()
                .map(partition -> new TopicPartition(Topics.EVENTS, partition.partition()))
                .toList());
        new Thread(this::listen, "subscriber").start();
    }

    /** Returns once Kafka has them all, with the time at which sending began. */
    long publish(List<Payload> records) throws InterruptedException, ExecutionException {
        long startNanos = System.nanoTime();
        for (Future<?> sent : records.stream()
                .map(record -> producer.send(new ProducerRecord<>(Topics.RAW, record.bytes())))
                .toList()) {
            sent.get();
        }
        return startNanos;
    }

    /** How long after the start the last of the records reached the milestone. */
    Duration await(Milestone milestone, Collection<Payload> records, long startNanos)
            throws InterruptedException, ExecutionException, TimeoutException {
        long lastNanos = startNanos;
        try {
            for (Payload record : records) {
                long leftMs = Duration.between(Instant.now(), deadline).toMillis();
                lastNanos = Math.max(lastNanos, heard(record.id(), milestone).get(leftMs, TimeUnit.MILLISECONDS));
            }
        } catch (TimeoutException e) {
            long behind = records.stream()
                    .filter(record -> !heard(record.id(), milestone).isDone())
                    .count();
            throw new TimeoutException(behind + " of " + records.size() + " records were not " + milestone);
        }
        return Duration.ofNanos(lastNanos - startNanos);
    }

    int revisions() {
        return revisions.get();
    }

    private CompletableFuture<Long> heard(String recordId, Milestone milestone) {
        return heardNanos.computeIfAbsent(new Step(recordId, milestone), step -> new CompletableFuture<>());
    }

    private void listen() {
        try {
            while (true) {
                for (var message : consumer.poll(Duration.ofMinutes(1))) {
                    note(System.nanoTime(), Json.read(message.value(), FaultEvent.class));
                }
            }
        } catch (WakeupException closing) {
            consumer.close();
        }
    }

    private void note(long nanos, FaultEvent event) {
        revisions.incrementAndGet();
        for (Milestone milestone : Milestone.values()) {
            if (milestone.reachedBy(event)) {
                event.records().forEach(record -> heard(record.id(), milestone).complete(nanos));
            }
        }
    }

    @Override
    public void close() {
        consumer.wakeup();
        producer.close(Duration.ZERO);
    }
}
