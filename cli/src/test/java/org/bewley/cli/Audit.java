package org.bewley.cli;

import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.awaitility.core.ThrowingRunnable;
import org.bewley.cli.transport.GatewayClient;
import org.bewley.model.event.FaultEvent;
import org.bewley.model.wire.Json;
import tools.jackson.databind.node.ObjectNode;

/** What must hold after any mishap. */
record Audit(Traffic traffic, Supplier<GatewayClient> gateway, Subscribers subscribers) {
    /** Waits until every record is in one event, the events are those of `bewley locate`, and all subscribers know them. */
    void passes() {
        Outcome locate = Outcome.ofBewley("locate", "--json", "--grid", Traffic.GRID, traffic.files);
        assertThat(locate.status()).as(locate.err()).isZero();
        List<FaultEvent> located = locate.out()
                .lines()
                .map(line -> Json.read(line, FaultEvent.class))
                .toList();
        assertThat(located).anyMatch(event -> event.location() != null);

        eventually(() -> {
            List<FaultEvent> stored = stored();
            assertThat(stored.stream().flatMap(event -> event.records().stream()))
                    .map(FaultEvent.Source::id)
                    // A further window of a record has a dash in its id.
                    .filteredOn(id -> !id.contains("-"))
                    .containsExactlyInAnyOrderElementsOf(traffic.accepted);
            assertSameEvents(stored, located);
            for (FaultEvent event : stored) {
                assertThat(subscribers.ofTopic.get(event.id())).as("the topic").isEqualTo(event);
                assertThat(subscribers.ofStream.get(event.id()))
                        .as("the stream")
                        .isEqualTo(event);
            }
        });
    }

    /** The traffic's events, as the database holds them. */
    List<FaultEvent> stored() throws IOException, InterruptedException {
        String query = "events?limit=1000&from=" + traffic.day + "&to=" + traffic.day.plus(Duration.ofDays(1));
        return gateway.get()
                .get(query)
                .get("items")
                .valueStream()
                .map(item -> Json.mapper().treeToValue(item, FaultEvent.class))
                .toList();
    }

    /** The gateway may still be finding its database again. */
    static void eventually(ThrowingRunnable assertion) {
        await().atMost(BewleyProcess.PATIENCE)
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(300))
                .ignoreExceptionsInstanceOf(IOException.class)
                .untilAsserted(assertion);
    }

    /** Names the first event that differs, as a thousand would not fit on a screen. */
    static void assertSameEvents(List<FaultEvent> stored, List<FaultEvent> located) {
        List<String> ours = unnamed(stored);
        List<String> theirs = unnamed(located);
        for (int i = 0; i < Math.min(ours.size(), theirs.size()); i++) {
            assertThat(ours.get(i)).isEqualTo(theirs.get(i));
        }
        assertThat(ours.size()).isEqualTo(theirs.size());
    }

    /** The fleet numbers its revisions, and names an event after the record that came first. Here its line and time name it. */
    private static List<String> unnamed(List<FaultEvent> events) {
        Map<String, String> names =
                events.stream().collect(toMap(FaultEvent::id, event -> event.time() + " " + event.line()));
        return events.stream()
                .sorted(Comparator.comparing(FaultEvent::time).thenComparing(FaultEvent::line))
                .map(event -> {
                    ObjectNode json =
                            Json.mapper().<ObjectNode>valueToTree(event).without(List.of("id", "revision"));
                    json.findValues("causedBy")
                            .forEach(link -> ((ObjectNode) link)
                                    .put("id", names.get(link.get("id").asString())));
                    return json.toString();
                })
                .toList();
    }
}
