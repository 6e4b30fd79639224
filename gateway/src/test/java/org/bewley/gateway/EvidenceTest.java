package org.bewley.gateway;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.bewley.gateway.RunningFleet.FLEET;
import static org.bewley.gateway.RunningFleet.located;
import static org.bewley.gateway.RunningFleet.payloads;
import static org.bewley.gateway.RunningFleet.read;
import static org.bewley.gateway.RunningFleet.to;
import static org.bewley.gateway.RunningGateway.CLIENT;
import static org.bewley.gateway.RunningGateway.problem;

import java.net.http.HttpResponse.BodyHandlers;
import java.time.Instant;
import java.util.List;
import org.bewley.engine.formats.payload.Payloads;
import org.bewley.model.event.Candidate;
import org.bewley.model.event.Evidence;
import org.bewley.model.wire.Cbor;
import org.bewley.model.wire.Json;
import org.junit.jupiter.api.Test;
import org.springframework.jdbc.core.simple.JdbcClient;
import tools.jackson.databind.JsonNode;

class EvidenceTest {
    private final String event = located("overhead");

    @Test
    void theFirstFrontIsWhereTheVoltageCollapses() {
        JsonNode plot = read(event + "/plot");
        assertThat(plot.at("/line/towers")).isNotEmpty();
        assertThat(plot.at("/line/sections/0/waveSpeedKmPerMs").asDouble()).isBetween(290.0, 299.8);
        assertThat(plot.path("records").findValuesAsString("end")).containsExactly("FIRST", "SECOND");
        for (JsonNode record : plot.path("records")) {
            double frontUs = record.path("firstFrontUs").asDouble();
            JsonNode span = read(event + "/plot/" + record.path("id").asString() + "?fromUs=" + (frontUs - 30)
                    + "&toUs=" + (frontUs + 30));

            assertThat(record.path("fronts").findValues("timeUs"))
                    .map(JsonNode::asDouble)
                    .contains(frontUs);
            assertThat(span.path("signal").asString()).isEqualTo("line-mode-voltage");
            JsonNode volts = span.path("values");
            assertThat(volts.get(0).asDouble()).isCloseTo(Math.sqrt(2) * 160e3, within(15e3));
            assertThat(volts.get(volts.size() - 1).asDouble())
                    .isLessThan(0.8 * volts.get(0).asDouble());
        }
    }

    @Test
    void aFittedCurveIsOnItsRecordsTimeAxis() {
        JsonNode record = read(event + "/plot").at("/records/0");
        String id = record.path("id").asString();
        Instant start = Instant.parse(record.path("origin").asString()).minusNanos(2500);
        Candidate fitted = Candidate.declined("morphology", "a stand-in for a method that fits")
                .withEvidence(Evidence.NONE.withCurves(
                        List.of(new Evidence.Curve(id, "UP", start, 1e6, new float[] {1, 2, 3}))));
        FLEET.getBean(JdbcClient.class)
                .sql(
                        "update fusion.candidate set candidate = ? where method = 'morphology' and 'events/' || event_id = ?")
                .params(Cbor.write(fitted), event)
                .update();

        assertThat(read(event + "/plot/" + id + "?signal=UP").at("/fits/0/timeUs"))
                .hasToString("[-2.5,-1.5,-0.5]");
        assertThat(read(event + "/plot/" + id + "?signal=UN").path("fits")).isEmpty();
        assertThat(problem(400, to(event + "/plot/" + id + "?signal=U"))).contains("UP");
        assertThat(problem(400, to(event + "/plot/" + id + "?fromUs=NaN"))).contains("a number");
    }

    @Test
    void keepsEveryRevision() {
        JsonNode revisions = read(event + "/revisions").path("items");

        assertThat(revisions.get(0).path("event")).isEqualTo(read(event));
        assertThat(revisions).hasSize(revisions.get(0).path("revision").asInt());
    }

    @Test
    void givesARecordBackAsItWasSent() throws Exception {
        byte[] sent = payloads("overhead").get(0);

        var answer =
                CLIENT.send(to("records/" + Payloads.id(sent) + "/original").build(), BodyHandlers.ofByteArray());

        assertThat(answer.body()).isEqualTo(sent);
        assertThat(answer.headers().firstValue("Content-Disposition").orElseThrow())
                .startsWith("attachment")
                .contains(".zip");
        assertThat(read("audit?action=record.upload").findValuesAsString("subject"))
                .contains(Payloads.id(sent));
    }

    @Test
    void showsAWrongClockFromBothSides() {
        JsonNode wrong = read(located("wrong-clock"));
        double aheadUs = wrong.at("/candidates/0/evidence/clockOffsetUs").asDouble();
        JsonNode recorders = read("recorders").path("items");

        assertThat(Math.abs(aheadUs)).isGreaterThan(10);
        assertThat(offsetUs(recorders.get(0), wrong)).containsExactly(-aheadUs);
        assertThat(offsetUs(recorders.get(1), wrong)).containsExactly(aheadUs);
        assertThat(recorders.get(1).at("/lastRecord/eventId").isString()).isTrue();
        assertThat(recorders.get(1).path("channels").findValuesAsString("name")).contains("UP", "UN");
        assertThat(recorders.get(2).path("lastRecord").isNull()).isTrue();
    }

    @Test
    void showsClocksASecondApartThatNoMethodMeasured() {
        JdbcClient database = FLEET.getBean(JdbcClient.class);
        database.sql("""
                insert into ingestion.event values ('apart', 1);
                insert into ingestion.record (id, status, hints, line, recorder, station, onset, event_id, original, recording)
                select side, 'ACCEPTED', '{}', 'ab', upper(side) || '-AB', side, at, 'apart', '',
                       (select recording from ingestion.record where line = 'ab' limit 1)
                from (values ('Alder', '2001-01-01T00:00:00Z'), ('Birch', '2001-01-01T00:00:01Z')) given (side, at);
                insert into fusion.event (id, revision, generation, status, line, time, verdict, merged_into, body)
                values ('apart', 1, 1, 'FINAL', 'ab', '2001-01-01', 'NO_EVENT', 'hidden from the other tests',
                        '{"schemaVersion": 1, "id": "apart", "revision": 1, "time": "2001-01-01T00:00:00Z"}')""").update();

        JsonNode apart = Json.mapper().createObjectNode().put("id", "apart");
        assertThat(offsetUs(read("recorders").at("/items/1"), apart)).containsExactly(1e6);

        // The far record changes, and only the event's revision tells of it.
        database.sql("""
                update ingestion.record set onset = '2000-12-31T23:59:59Z' where id = 'Alder';
                insert into fusion.revision (event_id, revision, generation, body)
                select id, revision, generation, body from fusion.event where id = 'apart'""").update();
        try {
            assertThat(offsetUs(read("recorders").at("/items/1"), apart)).containsExactly(2e6);
        } finally {
            database.sql("delete from fusion.revision where event_id = 'apart'").update();
        }
    }

    private static List<Double> offsetUs(JsonNode recorder, JsonNode event) {
        return recorder.path("clockOffsets")
                .valueStream()
                .filter(offset -> offset.path("eventId").equals(event.path("id")))
                .map(offset -> offset.path("offsetUs").asDouble())
                .toList();
    }
}
