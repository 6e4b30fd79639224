package org.bewley.backbone;

import io.micrometer.core.instrument.Metrics;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.context.SmartLifecycle;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.kafka.KafkaException.Level;
import org.springframework.kafka.core.ConsumerFactory;
import org.springframework.kafka.listener.ContainerProperties;
import org.springframework.kafka.listener.DefaultErrorHandler;
import org.springframework.kafka.listener.KafkaMessageListenerContainer;
import org.springframework.kafka.listener.MessageListener;
import org.springframework.util.backoff.FixedBackOff;

/** The consumers of one process. Each has its own thread, and commits its offsets only after its handler has returned. */
public final class Subscriptions implements SmartLifecycle {
    private static final Logger LOG = LoggerFactory.getLogger(Subscriptions.class);

    /** A rebalance waits for every member to poll, so this is well within the 30 s that a takeover may last. */
    private static final Duration LONGEST_POLL_GAP = Duration.ofSeconds(10);

    /** Long work counts as stalled after this many stall timeouts: five minutes by default. */
    private static final int LONG_WORK_TIMEOUTS = 10;

    private final ConsumerFactory<String, byte[]> consumers;
    private final Publisher publisher;
    private final KafkaSettings settings;
    private final Supplier<JdbcClient> database;
    private final List<KafkaMessageListenerContainer<String, byte[]>> containers = new CopyOnWriteArrayList<>();
    private final Map<Subscription, KafkaMessageListenerContainer<String, byte[]>> members = new ConcurrentHashMap<>();
    private final Set<String> optionalGroups = ConcurrentHashMap.newKeySet();
    private volatile boolean running;

    Subscriptions(
            ConsumerFactory<String, byte[]> consumers,
            Publisher publisher,
            KafkaSettings settings,
            Supplier<JdbcClient> database) {
        this.consumers = consumers;
        this.publisher = publisher;
        this.settings = settings;
        this.database = database;
    }

    /**
     * Adds a consumer, to start with the process.
     *
     * @param maxBatch the most messages in one call; a batch is whatever is waiting, and is never waited for
     * @param handler must be idempotent, as any message may come again
     */
    public void add(String group, String topic, int maxBatch, Consumer<List<Message>> handler) {
        add(new Subscription(group, topic, delivery(group, topic, handler)::take, 1, null), maxBatch);
    }

    /** Adds a consumer that stores its work in the database, and notices when the database has lost some of it. */
    public void add(String group, String topic, int maxBatch, AfterLoss afterLoss, Consumer<List<Message>> handler) {
        JdbcClient jdbc = database.get();
        Checkpoints checkpoints =
                new Checkpoints(settings.named(group), afterLoss, jdbc, new Recovery(jdbc, Metrics.globalRegistry));
        add(new Subscription(group, topic, delivery(group, topic, handler)::take, 1, checkpoints), maxBatch);
    }

    /** Adds a consumer that the process can serve without, so that its state plays no part in readiness. */
    public void addOptional(String group, String topic, int maxBatch, Consumer<List<Message>> handler) {
        optionalGroups.add(group);
        add(group, topic, maxBatch, handler);
    }

    /** Adds a consumer that stays in its group however long a batch takes, as when a model is trained. */
    public void addForLongWork(String group, String topic, int maxBatch, Consumer<List<Message>> handler) {
        Object allowedMs = consumers.getConfigurationProperties().get(ConsumerConfig.MAX_POLL_INTERVAL_MS_CONFIG);
        Duration patience = allowedMs == null
                ? LONGEST_POLL_GAP
                : Duration.ofMillis(Math.min(LONGEST_POLL_GAP.toMillis(), Long.parseLong(allowedMs.toString()) / 3));
        BackgroundDelivery background = new BackgroundDelivery(group, delivery(group, topic, handler), patience);
        add(new Subscription(group, topic, background::take, LONG_WORK_TIMEOUTS, null), maxBatch);
    }

    private Delivery delivery(String group, String topic, Consumer<List<Message>> handler) {
        PieceReader pieces = new PieceReader(consumers, settings.named(group), settings.named(topic));
        Consumer<List<Message>> ofWholeMessages = batch -> {
            List<Message> whole = PieceWriter.INNER_TOPICS.contains(topic) ? pieces.wholeMessages(batch) : batch;
            if (!whole.isEmpty()) {
                handler.accept(whole);
            }
        };
        return new Delivery(group, ofWholeMessages, publisher, Metrics.globalRegistry);
    }

    private void add(Subscription member, int maxBatch) {
        ContainerProperties properties = properties(member.group(), member.topic(), member);
        properties.setConsumerRebalanceListener(member);
        properties.setOffsetAndMetadataProvider((listener, offset) -> member.toCommit(offset));
        Properties overrides = properties.getKafkaConsumerProperties();
        overrides.setProperty(ConsumerConfig.MAX_POLL_RECORDS_CONFIG, String.valueOf(maxBatch));
        if (settings.instance() != null) {
            overrides.setProperty(ConsumerConfig.GROUP_INSTANCE_ID_CONFIG, settings.instance());
        }
        KafkaMessageListenerContainer<String, byte[]> container = register(member.group(), properties);
        container.setBatchInterceptor(member);
        members.put(member, container);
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
        return members.keySet().stream().collect(Collectors.toMap(Subscription::group, Subscription::topic));
    }

    /** Has consumers leave their groups while the database is away, and join again when it is back. */
    synchronized void follow(boolean databaseAnswers) {
        if (running) {
            members.forEach((member, container) -> member.follow(databaseAnswers, container));
        }
    }

    Stream<String> stalls(Duration timeout) {
        return members.entrySet().stream()
                .filter(member -> !optionalGroups.contains(member.getKey().group()))
                .flatMap(member -> member.getKey().stall(timeout, member.getValue()).stream())
                .filter(stall -> running);
    }

    /** Whether every consumer has joined its group and is still running. */
    public boolean assigned() {
        return members.keySet().stream()
                        .allMatch(member -> member.hasJoined() || optionalGroups.contains(member.group()))
                && containers.stream()
                        .allMatch(
                                container -> container.isRunning() || optionalGroups.contains(container.getBeanName()));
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
    public synchronized void stop(Runnable whenStopped) {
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
    public synchronized void stop() {
        running = false;
        containers.forEach(KafkaMessageListenerContainer::stop);
    }

    @Override
    public boolean isRunning() {
        return running;
    }
}
