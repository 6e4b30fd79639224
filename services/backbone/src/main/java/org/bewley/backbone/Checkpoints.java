package org.bewley.backbone;

import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.jdbc.core.simple.JdbcClient;

/**
 * How far one consumer has come, kept in the database beside its work. A checkpoint is written after the work and before
 * Kafka's offset, so one that lies behind shows that the database has lost commits. Used only on the consumer's thread.
 */
final class Checkpoints {
    private static final Logger LOG = LoggerFactory.getLogger(Checkpoints.class);

    /** Faults are rare, so a loss must be found without a new message. It costs one query of a few rows. */
    private static final Duration CHECK_INTERVAL = Duration.ofSeconds(2);

    /** Bounds how long a check keeps the consumer from polling. */
    private static final Duration KAFKA_TIMEOUT = Duration.ofSeconds(5);

    /** On the offsets that have a checkpoint. Version 1 commits offsets without one, and so do Kafka's tools. */
    private static final String MARK = "checkpointed";

    private final String group;
    private final AfterLoss afterLoss;
    private final JdbcClient jdbc;
    private final Recovery recovery;

    /** For each partition, the least that its checkpoint can be if nothing is lost. */
    private final Map<TopicPartition, Long> expected = new HashMap<>();

    private long checkedNanos = System.nanoTime() - CHECK_INTERVAL.toNanos();

    Checkpoints(String group, AfterLoss afterLoss, JdbcClient jdbc, Recovery recovery) {
        this.group = group;
        this.afterLoss = afterLoss;
        this.jdbc = jdbc;
        this.recovery = recovery;
    }

    /** An offset as a consumer with checkpoints commits it. */
    static OffsetAndMetadata marked(long offset) {
        return new OffsetAndMetadata(offset, MARK);
    }

    /** Leaves a checkpoint that is behind where it is, so that new work does not hide a loss. */
    void advance(List<ConsumerRecord<String, byte[]>> handled, Consumer<?, ?> consumer) {
        adoptNewPartitions(consumer);
        Map<TopicPartition, Long> next = new HashMap<>();
        handled.forEach(
                record -> next.put(new TopicPartition(record.topic(), record.partition()), record.offset() + 1));
        next.keySet().retainAll(expected.keySet());
        next.forEach((partition, offset) -> {
            move(partition, expected.getOrDefault(partition, 0L), offset);
            expected.merge(partition, offset, Math::max);
        });
    }

    void forget(Collection<TopicPartition> partitions) {
        partitions.forEach(expected::remove);
    }

    /** Called between polls. */
    void checkIfDue(Consumer<?, ?> consumer) {
        if (System.nanoTime() - checkedNanos < CHECK_INTERVAL.toNanos()) {
            return;
        }
        try {
            adoptNewPartitions(consumer);
            Map<TopicPartition, Long> behind = behind();
            if (!behind.isEmpty()) {
                LOG.error(
                        "The database has lost commits: it holds the work of {} up to {}, not {}. It is mended from Kafka",
                        group,
                        behind,
                        expected);
                recovery.run();
                behind.forEach((partition, offset) -> resume(consumer, partition, offset));
            }
        } catch (RuntimeException e) {
            LOG.warn("{} cannot check its checkpoints: {}", group, Outage.reason(e));
        }
        checkedNanos = System.nanoTime();
    }

    private void resume(Consumer<?, ?> consumer, TopicPartition partition, long stored) {
        if (afterLoss == AfterLoss.READ_AGAIN) {
            consumer.seek(partition, stored);
            expected.put(partition, stored);
        } else {
            move(partition, stored, expected.getOrDefault(partition, stored));
        }
    }

    private Map<TopicPartition, Long> behind() {
        Map<Integer, Long> stored = new HashMap<>();
        jdbc.sql("select partition, next_offset from backbone.checkpoint where consumer_group = ?")
                .param(group)
                .query(row -> {
                    stored.put(row.getInt(1), row.getLong(2));
                });
        Map<TopicPartition, Long> behind = new HashMap<>();
        expected.forEach((partition, least) -> {
            long offset = stored.getOrDefault(partition.partition(), 0L);
            if (offset < least) {
                behind.put(partition, offset);
            }
        });
        return behind;
    }

    /** A first checkpoint is Kafka's offset. So is one that another has moved the offset from, and one beyond the partition's end, which is of a topic that has been made anew. */
    private void adoptNewPartitions(Consumer<?, ?> consumer) {
        Set<TopicPartition> fresh = new HashSet<>(consumer.assignment());
        fresh.removeAll(expected.keySet());
        if (fresh.isEmpty()) {
            return;
        }
        Map<TopicPartition, OffsetAndMetadata> committed = consumer.committed(fresh, KAFKA_TIMEOUT);
        consumer.endOffsets(fresh, KAFKA_TIMEOUT).forEach((partition, end) -> {
            OffsetAndMetadata done = committed.get(partition);
            long offset = done == null ? 0 : Math.min(done.offset(), end);
            boolean movedByAnother = done != null && !MARK.equals(done.metadata());
            jdbc.sql("""
                    insert into backbone.checkpoint as stored values (?, ?, ?) on conflict (consumer_group, partition)
                    do update set next_offset = excluded.next_offset where stored.next_offset > ? or ?
                    """)
                    .params(group, partition.partition(), offset, end, movedByAnother)
                    .update();
            expected.put(partition, offset);
        });
    }

    /** A crash that undoes this is taken for a loss, which is harmless, so it need not wait for the disk. */
    private void move(TopicPartition partition, long from, long to) {
        jdbc.sql("""
                insert into backbone.checkpoint as stored
                select :group, :partition, case when :from = 0 then :to else 0 end from set_config('synchronous_commit', 'off', true)
                on conflict (consumer_group, partition)
                do update set next_offset = :to where stored.next_offset between :from and :to
                """)
                .param("group", group)
                .param("partition", partition.partition())
                .param("from", from)
                .param("to", to)
                .update();
    }
}
