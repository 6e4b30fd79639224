package org.bewley.backbone;

import static org.apache.kafka.common.config.TopicConfig.MAX_MESSAGE_BYTES_CONFIG;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.ApiException;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.InvalidConfigurationException;
import org.apache.kafka.common.errors.InvalidRequestException;
import org.apache.kafka.common.errors.PolicyViolationException;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.common.errors.TimeoutException;
import org.bewley.model.wire.Topics;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.kafka.config.TopicBuilder;
import org.springframework.kafka.core.KafkaAdmin;

/** Creates the topics that are missing, and checks those that exist. */
final class TopicSetup {
    private static final Logger LOG = LoggerFactory.getLogger(TopicSetup.class);

    /** The largest messages that managed brokers commonly allow, largest first. */
    private static final List<Integer> USUAL_CAPS = List.of(8 << 20, 2 << 20, 1 << 20, 1_000_000);

    /** As long as the producer itself waits for a topic. */
    private static final Duration PATIENCE = Duration.ofSeconds(10);

    /** How soon a topic that someone has deleted or changed is noticed. */
    private static final Duration CHECK_INTERVAL = Duration.ofMinutes(1);

    private final KafkaAdmin client;
    private final KafkaSettings settings;
    private final boolean overwrite;
    private final CountDownLatch exist = new CountDownLatch(1);
    private final Map<String, Integer> limits = new ConcurrentHashMap<>();
    private final Set<String> said = ConcurrentHashMap.newKeySet();
    private volatile long dueNanos = System.nanoTime();

    /** With {@code overwrite}, the settings replace those of existing topics at the start. */
    TopicSetup(KafkaAdmin client, KafkaSettings settings, boolean overwrite) {
        this.client = client;
        this.settings = settings;
        this.overwrite = overwrite;
    }

    void ensure() {
        if (System.nanoTime() - dueNanos < 0) {
            return;
        }
        try (TopicAdmin admin = new TopicAdmin(client, PATIENCE)) {
            for (String topic : Topics.ALL) {
                admin.describe(settings.named(topic))
                        .ifPresentOrElse(
                                existing -> check(admin, topic, existing),
                                () -> withLargestLimit(topic, bytes -> admin.create(describe(topic, bytes))));
            }
        }
        exist.countDown();
        dueNanos = System.nanoTime() + CHECK_INTERVAL.toNanos();
    }

    /** Returns once every topic exists, or fails as an outage. */
    void await() {
        try {
            if (exist.getCount() > 0 && !exist.await(PATIENCE.toMillis(), TimeUnit.MILLISECONDS)) {
                throw new TimeoutException("the topics are not ready; the log of create-topics says why");
            }
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        }
    }

    /** As far as it is known. */
    int maxMessageBytes(String topic) {
        return limits.getOrDefault(topic, wantedBytes(topic));
    }

    NewTopic describe(String name, int maxBytes) {
        TopicBuilder topic = TopicBuilder.name(settings.named(name))
                .partitions(settings.partitions())
                .config(MAX_MESSAGE_BYTES_CONFIG, String.valueOf(maxBytes))
                .config(
                        TopicConfig.RETENTION_MS_CONFIG,
                        String.valueOf(settings.retention().toMillis()))
                // Retention counts from arrival, whatever the clock of a substation's computer says.
                .config(TopicConfig.MESSAGE_TIMESTAMP_TYPE_CONFIG, "LogAppendTime");
        Integer replication = settings.replication();
        if (replication != null) {
            // One broker may be away; with any more, a record would be acknowledged on too few disks.
            topic.replicas(replication)
                    .config(TopicConfig.MIN_IN_SYNC_REPLICAS_CONFIG, String.valueOf(Math.max(1, replication - 1)));
        }
        return topic.build();
    }

    private int wantedBytes(String topic) {
        return topic.equals(Topics.RAW) ? settings.maxRawMessageBytes() : settings.maxMessageBytes();
    }

    /** Makes a request with the wanted limit, and then with each lower cap until the broker allows it. */
    private void withLargestLimit(String topic, IntConsumer request) {
        int wanted = wantedBytes(topic);
        int[] sizes = IntStream.concat(
                        IntStream.of(wanted),
                        USUAL_CAPS.stream().mapToInt(Integer::intValue).filter(cap -> cap < wanted))
                .toArray();
        for (int i = 0; ; i++) {
            try {
                request.accept(sizes[i]);
                limits.put(topic, sizes[i]);
                return;
            } catch (PolicyViolationException | InvalidConfigurationException | InvalidRequestException e) {
                if (i == sizes.length - 1) {
                    throw e;
                }
            }
        }
    }

    /** A topic that exists is used, even if Bewley may neither read nor change its settings. */
    private void check(TopicAdmin admin, String topic, TopicDescription existing) {
        try {
            Config config = admin.config(existing.name());
            ConfigEntry limit = config.get(MAX_MESSAGE_BYTES_CONFIG);
            if (limit != null && limit.value() != null) {
                limits.put(topic, Integer.valueOf(limit.value()));
            }
            doubts(existing, config, admin.brokers()).forEach(doubt -> sayOnce(existing.name(), doubt));
            if (existing.partitions().size() < settings.partitions()) {
                admin.addPartitions(existing.name(), settings.partitions());
            }
            if (overwrite && exist.getCount() > 0) {
                withLargestLimit(topic, bytes -> admin.set(existing.name(), replacements(topic, bytes, existing)));
            } else if (limit != null && limit.source() != ConfigEntry.ConfigSource.DYNAMIC_TOPIC_CONFIG) {
                raiseInheritedLimit(admin, topic);
            }
        } catch (RetriableException e) {
            throw e;
        } catch (ApiException e) {
            sayOnce(existing.name(), "cannot be checked or changed, and is used as it is: " + Outage.reason(e));
        }
    }

    /** Nobody chose the limit of a topic that the broker made by itself. */
    private void raiseInheritedLimit(TopicAdmin admin, String topic) {
        int inherited = maxMessageBytes(topic);
        if (inherited < wantedBytes(topic)) {
            withLargestLimit(
                    topic,
                    bytes -> admin.set(
                            settings.named(topic),
                            Map.of(MAX_MESSAGE_BYTES_CONFIG, String.valueOf(Math.max(bytes, inherited)))));
        }
    }

    /** A topic with too few replicas must not be told to wait for more than it has. */
    private Map<String, String> replacements(String topic, int maxBytes, TopicDescription existing) {
        Map<String, String> configs = new HashMap<>(describe(topic, maxBytes).configs());
        if (hasTooFewReplicas(existing)) {
            configs.remove(TopicConfig.MIN_IN_SYNC_REPLICAS_CONFIG);
        }
        return configs;
    }

    private List<String> doubts(TopicDescription topic, Config config, int brokers) {
        List<String> doubts = new ArrayList<>();
        if (hasTooFewReplicas(topic) || (settings.replication() == null && replicas(topic) == 1 && brokers > 1)) {
            doubts.add("has only " + replicas(topic) + " replica(s), so a broker's failure can stop or lose it;"
                    + " add replicas with kafka-reassign-partitions.sh");
        }
        ConfigEntry cleanup = config.get(TopicConfig.CLEANUP_POLICY_CONFIG);
        if (cleanup != null && String.valueOf(cleanup.value()).contains(TopicConfig.CLEANUP_POLICY_COMPACT)) {
            doubts.add("is compacted, which drops messages that share a key; set its cleanup.policy to delete");
        }
        return doubts;
    }

    private boolean hasTooFewReplicas(TopicDescription topic) {
        Integer wanted = settings.replication();
        return wanted != null && replicas(topic) < wanted;
    }

    private static int replicas(TopicDescription topic) {
        return topic.partitions().stream()
                .mapToInt(partition -> partition.replicas().size())
                .min()
                .orElse(0);
    }

    private void sayOnce(String topic, String finding) {
        if (said.add(topic + finding)) {
            LOG.warn("The topic {} {}", topic, finding);
        }
    }
}
