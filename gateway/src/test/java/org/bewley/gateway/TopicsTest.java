package org.bewley.gateway;

import static org.assertj.core.api.Assertions.assertThat;
import static org.bewley.gateway.RunningFleet.FLEET;
import static org.bewley.gateway.RunningFleet.PREFIX;
import static org.bewley.gateway.RunningFleet.call;
import static org.bewley.gateway.RunningFleet.located;
import static org.bewley.gateway.RunningFleet.read;
import static org.bewley.gateway.RunningFleet.to;
import static org.bewley.gateway.RunningGateway.anonymous;
import static org.bewley.gateway.RunningGateway.expect;
import static org.bewley.gateway.RunningGateway.send;

import java.net.http.HttpRequest.BodyPublishers;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.bewley.engine.formats.RefusedException;
import org.bewley.model.event.Candidate;
import org.bewley.model.event.FaultType;
import org.bewley.model.event.Verdict;
import org.bewley.model.wire.Json;
import org.bewley.testing.TestServers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;
import tools.jackson.databind.node.StringNode;

/** Holds the fleet's real messages to the AsyncAPI document and the JSON Schema that the gateway serves. */
@Timeout(240)
class TopicsTest {
    private static final String MESSAGES = "/components/messages/";

    private final JsonNode document = expect(200, anonymous(FLEET, "/v3/asyncapi"));
    private final Contract contract = new Contract(document);

    @Test
    void everyRevisionFitsAndIsTheOneThatTheApiGives() {
        String path = located("overhead");
        String last = send(to(path)).body();
        Contract standalone = new Contract(expect(200, anonymous(FLEET, "/v3/schemas/event.schema.json")));

        for (var message : until("events", last)) {
            JsonNode event = Json.mapper().readTree(message.value());
            assertThat(contract.mistakes(MESSAGES + "Revision/payload", event)).isEmpty();
            assertThat(standalone.mistakes("", event)).isEmpty();
            assertThat(message.key()).isEqualTo(event.path("id").asString());
        }
        JsonNode wrong = Json.mapper().readTree(last.replace("\"lowKm\"", "\"low\""));
        assertThat(standalone.mistakes("", wrong)).isNotEmpty();
    }

    @Test
    void aRejectedRecordFitsOnBothItsTopics() {
        String text = "not a record";
        call(
                202,
                to("records")
                        .header("Content-Disposition", "attachment; filename=a.cff")
                        .POST(BodyPublishers.ofString(text)));

        for (var message : until("raw", text)) {
            assertThat(contract.mistakes(MESSAGES + "RawRecord/headers", headers(message)))
                    .isEmpty();
        }
        for (var message : until("rejected", text)) {
            assertThat(contract.mistakes(MESSAGES + "RejectedRecord/headers", headers(message)))
                    .isEmpty();
            assertThat(contract.mistakes(MESSAGES + "RejectedRecord/bindings/kafka/key", new StringNode(message.key())))
                    .isEmpty();
        }
        assertThat(read("records?status=REJECTED").findValuesAsString("fileName"))
                .contains("a.cff");
    }

    @Test
    void namesEveryKindOfRejectionVerdictAndStatus() {
        Map.of(
                        "RejectionHeaders/properties/bewley-status", RefusedException.Kind.values(),
                        "Verdict", Verdict.values(),
                        "FaultType", FaultType.values(),
                        "Candidate/properties/status", Candidate.Status.values())
                .forEach((pointer, values) -> assertThat(document.at("/components/schemas/" + pointer + "/enum"))
                        .isEqualTo(Json.mapper().valueToTree(values)));
    }

    /** A channel's messages from its first, at least up to the one with a value. */
    private List<ConsumerRecord<String, String>> until(String channel, String value) {
        Map<String, Object> settings =
                Map.of("bootstrap.servers", TestServers.shared().bootstrapServers(), "auto.offset.reset", "earliest");
        List<ConsumerRecord<String, String>> messages = new ArrayList<>();
        try (var consumer = new KafkaConsumer<>(settings, new StringDeserializer(), new StringDeserializer())) {
            consumer.assign(List.of(new TopicPartition(
                    PREFIX + document.at("/channels/" + channel + "/address").asString(), 0)));
            while (messages.stream().noneMatch(message -> message.value().equals(value))) {
                consumer.poll(Duration.ofSeconds(1)).forEach(messages::add);
            }
        }
        return messages;
    }

    private static JsonNode headers(ConsumerRecord<String, String> message) {
        ObjectNode headers = Json.mapper().createObjectNode();
        message.headers()
                .forEach(header -> headers.put(header.key(), new String(header.value(), StandardCharsets.UTF_8)));
        return headers;
    }
}
