package org.bewley.gateway;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.bewley.gateway.RunningFleet.FLEET;
import static org.bewley.gateway.RunningFleet.PATIENCE;
import static org.bewley.gateway.RunningFleet.call;
import static org.bewley.gateway.RunningFleet.located;
import static org.bewley.gateway.RunningFleet.read;
import static org.bewley.gateway.RunningFleet.to;

import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.util.Map;
import org.bewley.backbone.Publisher;
import org.bewley.model.wire.Topics;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class LightningTest {
    /** At tower T147, at the time of the example's fault. */
    private static final String CAUSE =
            "0 2026 3 7 3 7 19 320000000 46.1500 -100.2800 -31 1 7 11 25 0.4 0.2 1.1 8 20 5.5 0 1 0 1\n";

    @Test
    void strokesThatComeLaterByUploadOrKafkaAreFoundOnce() {
        String strokes = located("overhead") + "/lightning";
        assertThat(read(strokes).path("items")).isEmpty();

        JsonNode report = call(200, upload("", CAUSE + "0 2026 3\n" + CAUSE + CAUSE.replace("46.15", "47.15")));
        FLEET.getBean(Publisher.class)
                .send(
                        Topics.LIGHTNING,
                        null,
                        "when,lat,lon\n2026-03-07 04:07:19.3201,46.152,-100.28\nsoon,1,2".getBytes(UTF_8),
                        Map.of("bewley-time", "when", "bewley-timeZone", "+01:00"))
                .join();

        assertThat(report.path("strokes").asInt()).isEqualTo(3);
        assertThat(report.at("/firstBadRows/0/line").asInt()).isEqualTo(2);
        await().atMost(PATIENCE).until(() -> read(strokes).path("items").size() == 2);
        assertThat(read(strokes).findValuesAsString("tower")).containsOnly("T147", "T148");
    }

    @Test
    void refusesWhatIsNoStrokeFileWithTheCure() {
        assertThat(call(422, upload("", "hello")).path("detail").asString()).contains("Name a table's columns");
        assertThat(call(422, upload("?timeZone=Mars", "time,lat,lon"))
                        .path("detail")
                        .asString())
                .contains("Mars");
    }

    /** With the content type that curl gives any body. */
    private static HttpRequest.Builder upload(String query, String text) {
        return to("lightning" + query)
                .header("Content-Type", "application/x-www-form-urlencoded")
                .POST(BodyPublishers.ofString(text));
    }
}
