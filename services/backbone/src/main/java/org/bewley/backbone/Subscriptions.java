package org.bewley.backbone;

import io.micrometer.core.instrument.Metrics;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.common.TopicPartition;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.context.SmartLifecycle;
import org.springframework.kafka.KafkaException.Level;
import org.springframework.kafka.core.ConsumerFactory;
import org.springframework.kafka.listener.BatchAcknowledgingMessageListener;
import org.springframework.kafka.listener.ConsumerAwareRebalanceListener;
import org.springframework.kafka.listener.ContainerProperties;
import org.springframework.kafka.listener.DefaultErrorHandler;
import org.springframework.kafka.listener.KafkaMessageListenerContainer;
import org.springframework.kafka.listener.MessageListener;
import org.springframework.util.backoff.FixedBackOff;

/** The consumers of one process. Each has its own thread, and commits its offsets only after its handler has returned. */
public final class Subscriptions implements SmartLifecycle {
    private static final Logger LOG = LoggerFactory.getLogger(Subscriptions.class);

    private final ConsumerFactory<String, byte[]> consumers;
    private final Publisher publisher;
    private final KafkaSettings settings;
    private final List<KafkaMessageListenerContainer<String, byte[]>> containers = new CopyOnWriteArrayList<>();
    private final Map<String, String> topicOfGroup = new ConcurrentHashMap<>();
    private final Set<String> joined = ConcurrentHashMap.newKeySet();
    private volatile boolean running;

    Subscriptions(ConsumerFactory<String, byte[]> consumers, Publisher publisher, KafkaSettings settings) {
        this.consumers = consumers;
        this.publisher = publisher;
        this.settings = settings;
    }

    /**
     * Adds a consumer, to start with the process.
     *
     * @param maxBatch the most messages in one call; a batch is whatever is waiting, and is never waited for
     * @param handler must be idempotent, as any message may come again
     */
    public void add(String group, String topic, int maxBatch, Consumer<List<Message>> handler) {
        Delivery delivery = new Delivery(group, handler, publisher, Metrics.globalRegistry);
        Commits commits = new Commits();
        BatchAcknowledgingMessageListener<String, byte[]> listener = (batch, acknowledgment) -> {
            delivery.take(batch);
            commits.add(Objects.requireNonNull(acknowledgment));
        };
        ContainerProperties properties = properties(group, topic, listener);
        properties.setConsumerRebalanceListener(new ConsumerAwareRebalanceListener() {
            @Override
            public void onPartitionsAssigned(Collection<TopicPartition> partitions) {
                joined.add(group);
            }

            @Override
            public void onPartitionsRevokedBeforeCommit(
                    org.apache.kafka.clients.consumer.Consumer<?, ?> consumer, Collection<TopicPartition> partitions) {
                commits.release();
            }

            @Override
            public void onPartitionsLost(Collection<TopicPartition> partitions) {
                commits.forget();
            }
        });
        Properties overrides = properties.getKafkaConsumerProperties();
        overrides.setProperty(ConsumerConfig.MAX_POLL_RECORDS_CONFIG, String.valueOf(maxBatch));
        if (settings.instance() != null) {
            overrides.setProperty(ConsumerConfig.GROUP_INSTANCE_ID_CONFIG, settings.instance());
        }
        register(group, properties).setBatchInterceptor(commits);
        topicOfGroup.put(group, topic);
    }

    /**
     * Shows this process what comes on a topic while it runs, whatever its replicas see. That suits hints only: no offset
     * is kept, and a message that the listener fails on is passed over.
     */
    public void observe(String name, String topic, Consumer<Message> listener) {
        MessageListener<String, byte[]> forgiving = record -> {
            try {
                listener.accept(Message.of(record));
            } catch (RuntimeException e) {
                LOG.debug("{} passed over a message", name, e);
            }
        };
        ContainerProperties properties = properties(name + "." + UUID.randomUUID(), topic, forgiving);

        properties.setAssignmentCommitOption(ContainerProperties.AssignmentCommitOption.NEVER);
        properties.getKafkaConsumerProperties().setProperty(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "latest");
        register(name, properties);
    }

    private ContainerProperties properties(String group, String topic, Object listener) {
        ContainerProperties properties = new ContainerProperties(settings.named(topic));
        properties.setGroupId(settings.named(group));
        properties.setClientId(settings.named(group));
        // Messages wake a poll at once. The timeout is how a consumer notices it is idle, or that it should stop.
        properties.setPollTimeout(Commits.IDLE_TIME.toMillis() + 10);
        properties.setAckMode(ContainerProperties.AckMode.MANUAL);
        properties.setMessageListener(listener);
        properties.setAuthExceptionRetryInterval(Outage.RETRY_INTERVAL);
        return properties;
    }

    private KafkaMessageListenerContainer<String, byte[]> register(String name, ContainerProperties properties) {
        KafkaMessageListenerContainer<String, byte[]> container =
                new KafkaMessageListenerContainer<>(consumers, properties);
        container.setBeanName(name);
        container.setCommonErrorHandler(retryForEver());
        containers.add(container);
        return container;
    }

    /** The topic that each group of this process reads. */
    Map<String, String> topicOfGroup() {
        return Map.copyOf(topicOfGroup);
    }

    /** Whether every consumer has joined its group and is still running. */
    public boolean assigned() {
        return joined.containsAll(topicOfGroup.keySet())
                && containers.stream().allMatch(KafkaMessageListenerContainer::isRunning);
    }

    /** Spring's default gives a message up after ten tries, and some exceptions after one. */
    private static DefaultErrorHandler retryForEver() {
        DefaultErrorHandler handler = new DefaultErrorHandler(
                (record, failure) -> {
                    throw new IllegalStateException("a message is never skipped", failure);
                },
                new FixedBackOff(Outage.RETRY_INTERVAL.toMillis(), FixedBackOff.UNLIMITED_ATTEMPTS));
        handler.setClassifications(Map.of(), true);
        handler.setLogLevel(Level.DEBUG);
        return handler;
    }

    @Override
    public void start() {
        containers.forEach(KafkaMessageListenerContainer::start);
        running = true;
    }

    /** Stops the consumers side by side, as each may have a batch to finish. */
    @Override
    public void stop(Runnable whenStopped) {
        running = false;
        AtomicInteger left = new AtomicInteger(containers.size() + 1);
        Runnable countDown = () -> {
            if (left.decrementAndGet() == 0) {
                whenStopped.run();
            }
        };
        containers.forEach(container -> container.stop(countDown));
        countDown.run();
    }

    @Override
    public void stop() {
        running = false;
        containers.forEach(KafkaMessageListenerContainer::stop);
    }

    @Override
    public boolean isRunning() {
        return running;
    }
}
