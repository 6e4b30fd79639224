package org.bewley.backbone;

import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.kafka.listener.BatchAcknowledgingConsumerAwareMessageListener;
import org.springframework.kafka.listener.BatchInterceptor;
import org.springframework.kafka.listener.ConsumerAwareRebalanceListener;
import org.springframework.kafka.listener.KafkaMessageListenerContainer;
import org.springframework.kafka.support.Acknowledgment;

/** This process's member of one consumer group. */
final class Subscription
        implements BatchAcknowledgingConsumerAwareMessageListener<String, byte[]>,
                BatchInterceptor<String, byte[]>,
                ConsumerAwareRebalanceListener {
    private static final Logger LOG = LoggerFactory.getLogger(Subscription.class);

    /** One failure may be no more than a connection that had gone stale. */
    private static final int FAILURES_BEFORE_LEAVING = 2;

    private enum Membership {
        MEMBER,
        LEAVING,
        LEFT
    }

    /** Handles a batch, or throws to have it offered again. */
    interface Handler {
        void take(List<ConsumerRecord<String, byte[]>> records);
    }

    private final String group;
    private final String topic;
    private final Handler handler;
    private final int stallTimeoutsPerBatch;
    private final @Nullable Checkpoints checkpoints;
    private final Commits commits = new Commits();
    private final Progress progress = new Progress();
    private volatile boolean joined;
    private volatile int databaseFailures;
    private volatile Membership membership = Membership.MEMBER;

    Subscription(
            String group, String topic, Handler handler, int stallTimeoutsPerBatch, @Nullable Checkpoints checkpoints) {
        this.group = group;
        this.topic = topic;
        this.handler = handler;
        this.stallTimeoutsPerBatch = stallTimeoutsPerBatch;
        this.checkpoints = checkpoints;
    }

    String group() {
        return group;
    }

    String topic() {
        return topic;
    }

    OffsetAndMetadata toCommit(long offset) {
        return checkpoints == null ? new OffsetAndMetadata(offset) : Checkpoints.marked(offset);
    }

    boolean hasJoined() {
        return joined;
    }

    @Override
    public void onMessage(
            List<ConsumerRecord<String, byte[]>> batch,
            @Nullable Acknowledgment acknowledgment,
            @Nullable Consumer<?, ?> consumer) {
        progress.begin();
        try {
            handler.take(batch);
            if (checkpoints != null) {
                checkpoints.advance(batch, Objects.requireNonNull(consumer));
            }
        } catch (RuntimeException e) {
            databaseFailures = Outage.isOfTheDatabase(e) ? Math.min(databaseFailures + 1, FAILURES_BEFORE_LEAVING) : 0;
            throw e;
        }
        commits.add(Objects.requireNonNull(acknowledgment));
    }

    @Override
    public ConsumerRecords<String, byte[]> intercept(
            ConsumerRecords<String, byte[]> records, Consumer<String, byte[]> consumer) {
        commits.beforeBatch();
        return records;
    }

    /** Called after every poll and the handling of what it brought, with all its tries. */
    @Override
    public void clearThreadState(Consumer<?, ?> consumer) {
        progress.finish();
        databaseFailures = 0;
        commits.afterPoll();
        if (checkpoints != null && membership == Membership.MEMBER) {
            checkpoints.checkIfDue(consumer);
        }
    }

    @Override
    public void onPartitionsAssigned(Collection<TopicPartition> partitions) {
        joined = true;
    }

    @Override
    public void onPartitionsRevokedBeforeCommit(Consumer<?, ?> consumer, Collection<TopicPartition> partitions) {
        commits.release();
        forget(partitions);
    }

    @Override
    public void onPartitionsLost(Collection<TopicPartition> partitions) {
        commits.forget();
        forget(partitions);
    }

    private void forget(Collection<TopicPartition> partitions) {
        if (checkpoints != null) {
            checkpoints.forget(partitions);
        }
    }

    /** A member that reaches Kafka but not PostgreSQL would keep its partitions from the replicas that reach both. */
    void follow(boolean databaseAnswers, KafkaMessageListenerContainer<?, ?> container) {
        if (membership == Membership.MEMBER && !databaseAnswers && databaseFailures >= FAILURES_BEFORE_LEAVING) {
            LOG.warn("{} leaves its partitions to other replicas until PostgreSQL answers", group);
            membership = Membership.LEAVING;
            container.stop(() -> membership = Membership.LEFT);
        } else if (membership == Membership.LEFT && databaseAnswers) {
            joined = false;
            container.start();
            membership = Membership.MEMBER;
        }
    }

    Optional<String> stall(Duration timeout, KafkaMessageListenerContainer<?, ?> container) {
        Duration perBatch = timeout.multipliedBy(stallTimeoutsPerBatch);
        if (membership != Membership.MEMBER) {
            return Optional.of(group + " has left its group, as PostgreSQL does not answer");
        } else if (!container.isRunning()) {
            return Optional.of(group + " has stopped; restart the service");
        } else if (progress.isSlowerThan(perBatch)) {
            return Optional.of(group + " has been at the same messages for over " + perBatch.toSeconds() + " s");
        } else if (secondsSinceHeartbeat(container) > timeout.toSeconds()) {
            return Optional.of(group + " has not reached Kafka for over " + timeout.toSeconds() + " s");
        }
        return Optional.empty();
    }

    /** A consumer sends no heartbeat while it finds no coordinator. */
    private static double secondsSinceHeartbeat(KafkaMessageListenerContainer<?, ?> container) {
        return container.metrics().values().stream()
                .flatMap(metrics -> metrics.values().stream())
                .filter(metric -> metric.metricName().name().equals("last-heartbeat-seconds-ago"))
                .mapToDouble(metric -> ((Number) metric.metricValue()).doubleValue())
                .max()
                .orElse(0);
    }
}
