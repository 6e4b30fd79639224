package org.bewley.backbone;

import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.config.TopicConfig;
import org.bewley.model.wire.Topics;
import org.springframework.kafka.config.TopicBuilder;
import org.springframework.kafka.core.KafkaAdmin;

/** Creates the topics that are missing. */
final class TopicSetup {
    private final KafkaAdmin admin;
    private final KafkaSettings settings;
    private volatile boolean done;

    TopicSetup(KafkaAdmin admin, KafkaSettings settings) {
        this.admin = admin;
        this.settings = settings;
    }

    void ensure() {
        if (!done) {
            admin.createOrModifyTopics(Topics.ALL.stream().map(this::describe).toArray(NewTopic[]::new));
            done = true;
        }
    }

    NewTopic describe(String name) {
        int maxBytes = name.equals(Topics.RAW) ? settings.maxRawMessageBytes() : settings.maxMessageBytes();
        TopicBuilder topic = TopicBuilder.name(settings.named(name))
                .partitions(settings.partitions())
                .config(TopicConfig.MAX_MESSAGE_BYTES_CONFIG, String.valueOf(maxBytes))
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
}
