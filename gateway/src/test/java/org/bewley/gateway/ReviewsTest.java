package org.bewley.gateway;

import static org.assertj.core.api.Assertions.assertThat;
import static org.bewley.gateway.RunningFleet.call;
import static org.bewley.gateway.RunningFleet.located;
import static org.bewley.gateway.RunningFleet.read;
import static org.bewley.gateway.RunningFleet.rerun;
import static org.bewley.gateway.RunningFleet.to;
import static org.bewley.gateway.RunningGateway.json;
import static org.bewley.gateway.RunningGateway.problem;
import static org.bewley.gateway.RunningGateway.send;

import java.io.StringReader;
import java.net.http.HttpRequest.BodyPublishers;
import java.util.List;
import java.util.Map;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.bewley.model.wire.Json;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

class ReviewsTest {
    private final String event = located("overhead");
    private final String id = event.substring("events/".length());

    @Test
    void theFirstAcknowledgementStandsAndLeavesTheEventAsItWas() {
        JsonNode before = read(event);
        assertThat(read("events?acknowledged=false&line=ab").path("items")).contains(before);

        call(200, to(event + "/acknowledgement").POST(json(Map.of("note", "crew sent"))));
        JsonNode again = call(200, to(event + "/acknowledgement").POST(BodyPublishers.noBody()));

        assertThat(again.at("/acknowledgement/note").asString()).isEqualTo("crew sent");
        assertThat(read("audit?action=event.acknowledge&subject=" + id).findValuesAsString("actor"))
                .containsExactly("admin");
        JsonNode page = read("events?acknowledged=true&include=review");
        assertThat(page.path("items")).contains(before);
        assertThat(page.path("reviews").path(id)).isEqualTo(again);
        JsonNode revised = rerun(event);
        assertThat(read("events?acknowledged=false").path("items")).doesNotContain(revised);
    }

    @Test
    void aFindingShowsEachMethodsErrorAndMovesTheCount() {
        double locatedKm = read(event).at("/location/distanceKm").asDouble();
        call(200, to(event + "/finding").PUT(json(Map.of("distanceKm", locatedKm + 1.5))));

        JsonNode statistics = read("lines/ab/statistics?binKm=0.1");

        assertThat(statistics.at("/findings/0/errorsKm/fused").asDouble()).isEqualTo(-1.5);
        assertThat(statistics.path("methods").findValuesAsString("method")).contains("fused", "wave-timing");
        assertThat(statistics.at("/methods/0/withinInterval").asInt()).isZero();
        assertThat(statistics.path("bins"))
                .anyMatch(bin -> Math.abs(bin.path("fromKm").asDouble() + 0.05 - locatedKm - 1.5) <= 0.05);
        assertThat(statistics.at("/proposal/lengthKm").asDouble()).isGreaterThan(130);
        assertThat(read("lines/ab/statistics?to=2000-01-01").path("bins")).isEmpty();

        assertThat(call(200, to(event + "/finding").DELETE()).path("finding").isNull())
                .isTrue();
        assertThat(read("lines/ab/statistics").path("findings")).isEmpty();
        assertThat(read("audit?limit=2").findValuesAsString("action"))
                .containsExactly("finding.remove", "finding.record");
    }

    @Test
    void anEngineersPlaceStandsBesideTheAnswerUntilItIsWithdrawn() {
        JsonNode before = read(event);
        String place = event + "/manual-location";
        Map<String, Object> front = Map.of("recordId", before.at("/records/0/id"), "timeUs", 1.25);
        call(200, to(place).PUT(json(Map.of("distanceKm", 12, "reason", "a first guess"))));

        JsonNode saved = call(
                        200,
                        to(place)
                                .PUT(json(
                                        Map.of("distanceKm", 60.5, "reason", "a precursor", "fronts", List.of(front)))))
                .path("manualLocation");

        assertThat(saved.path("distanceKm").asDouble()).isEqualTo(60.5);
        assertThat(saved.path("by").asString()).isEqualTo("admin");
        assertThat(saved.at("/fronts/0/timeUs").asDouble()).isEqualTo(1.25);
        assertThat(read(event)).isEqualTo(before);
        assertThat(read("audit?action=manual-location.record&subject=" + id).findValuesAsString("reason"))
                .containsExactly("a precursor", "a first guess");
        assertThat(problem(400, to(place).PUT(json(Map.of("distanceKm", 60, "reason", " ")))))
                .contains("reason");
        assertThat(problem(400, to(place).PUT(json(Map.of("distanceKm", 600, "reason", "far")))))
                .contains("from Alder");
        assertThat(problem(
                        400,
                        to(place)
                                .PUT(json(
                                        Map.of("distanceKm", 60, "reason", "twice", "fronts", List.of(front, front))))))
                .contains("front 2");
        rerun(event);
        assertThat(read(event + "/review").path("manualLocation")).isEqualTo(saved);

        assertThat(call(200, to(place).DELETE()).path("manualLocation").isNull())
                .isTrue();
        assertThat(read("audit?action=manual-location.remove").path("items")).hasSize(1);
    }

    @Test
    void refusesAPlaceThatIsNotOnTheLine() {
        assertThat(problem(400, to(event + "/finding").PUT(json(Map.of("distanceKm", 1300)))))
                .contains("from Alder");
        assertThat(problem(400, to(event + "/finding").PUT(json(Map.of("tower", "T0815")))))
                .contains("one tower of line ab");
        assertThat(problem(400, to(event + "/finding").PUT(json(Map.of())))).contains("either");
        assertThat(problem(400, to(event + "/finding").PUT(json(Map.of("distanceKm", 1, "note", "x".repeat(2001))))))
                .contains("2000");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            =1+1                  | '=1+1
            ` @SUM(A1)`           | `' @SUM(A1)`
            a;-2                  | a;'-2
            绝缘子, "cracked" <b>' | 绝缘子, "cracked" <b>'""")
    void aNoteStaysTextInASpreadsheet(String note, String cell) throws Exception {
        JsonNode tower = read(event).at("/location/tower");
        call(200, to(event + "/finding").PUT(json(Map.of("tower", tower.path("name"), "note", note))));

        String csv = send(to("events/export.csv?line=ab")).body();

        CSVRecord row = CSVFormat.RFC4180.builder().setHeader().get().parse(new StringReader(csv.substring(1))).stream()
                .filter(one -> one.get("id").equals(id))
                .findFirst()
                .orElseThrow();
        assertThat(row.get("findingNote")).isEqualTo(cell);
        assertThat(row.get("foundKm")).isEqualTo(tower.path("km").asString());
        assertThat(row.get("longitude")).isEqualTo(tower.path("longitude").asString());
        assertThat(read(event + "/review").at("/finding/note").asString()).isEqualTo(note);
    }

    @Test
    void aMapHasEachEventAtItsTower() {
        JsonNode tower = read(event).at("/location/tower");

        JsonNode map = Json.mapper().readTree(send(to("events/export.geojson")).body());

        assertThat(map.path("type").asString()).isEqualTo("FeatureCollection");
        assertThat(map.path("features"))
                .filteredOn(feature -> feature.path("id").asString().equals(id))
                .singleElement()
                .satisfies(feature -> assertThat(feature.at("/geometry/coordinates"))
                        .containsExactly(tower.path("longitude"), tower.path("latitude")));
        assertThat(problem(400, to("events/export.csv?limit=1"))).contains("limit");
    }
}
