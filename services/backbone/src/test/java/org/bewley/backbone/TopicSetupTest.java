package org.bewley.backbone;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.apache.kafka.clients.admin.NewTopic;
import org.bewley.model.wire.Topics;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.context.properties.source.MapConfigurationPropertySource;
import org.springframework.kafka.core.KafkaAdmin;

class TopicSetupTest {
    @ParameterizedTest
    @CsvSource({"1, 1", "2, 1", "3, 2"})
    void aWriteNeedsAllReplicasButOne(short replication, String inSync) {
        KafkaSettings settings = new Binder(
                        new MapConfigurationPropertySource(Map.of("kafka.replication", replication)))
                .bindOrCreate("kafka", KafkaSettings.class);

        NewTopic topic = new TopicSetup(new KafkaAdmin(Map.of()), settings, false).describe(Topics.RAW, 1 << 20);

        assertThat(topic.replicationFactor()).isEqualTo(replication);
        assertThat(topic.configs()).containsEntry("min.insync.replicas", inSync);
    }
}
