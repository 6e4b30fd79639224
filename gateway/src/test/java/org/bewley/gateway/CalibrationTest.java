package org.bewley.gateway;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;
import static org.bewley.gateway.RunningFleet.EXAMPLES;
import static org.bewley.gateway.RunningFleet.PATIENCE;
import static org.bewley.gateway.RunningFleet.REPLICA;
import static org.bewley.gateway.RunningFleet.call;
import static org.bewley.gateway.RunningFleet.read;
import static org.bewley.gateway.RunningFleet.settled;
import static org.bewley.gateway.RunningFleet.to;
import static org.bewley.gateway.RunningFleet.upload;
import static org.bewley.gateway.RunningGateway.json;
import static org.bewley.gateway.RunningGateway.send;

import java.io.IOException;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.file.Files;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.bewley.engine.formats.comtrade.ComtradeWriter;
import org.bewley.engine.formats.grid.GridFile;
import org.bewley.engine.simulation.Incident;
import org.bewley.engine.simulation.Instrument;
import org.bewley.engine.simulation.Scenario;
import org.bewley.engine.simulation.Simulator;
import org.bewley.model.event.FaultType;
import org.bewley.model.grid.Line;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class CalibrationTest {
    private static final String ROUTE = "lines/ring-2/calibration";

    @Test
    void learnsFromFindingsAndAppliesOnlyToTheGridThatItWasLearntOn() throws IOException {
        String yaml = Files.readString(EXAMPLES.resolve("grid.yaml"));
        assertThat(read(ROUTE).path("status").asString()).isEqualTo("NONE");
        List<String> events =
                IntStream.of(1, 2).mapToObj(CalibrationTest::foundFurtherOn).toList();
        JsonNode before = read(events.get(0));
        int otherRevision = read(events.get(1)).path("revision").asInt();
        try {
            JsonNode stale = learn();
            call(200, to("grid").PUT(BodyPublishers.ofString(yaml)));
            assertThat(read(ROUTE).path("status").asString()).isEqualTo("OUTDATED");
            assertThat(apply(409, stale).path("detail").asString()).contains("the grid has changed");

            JsonNode ready = learn();
            assertThat(ready.at("/proposal/errorAfterKm").asDouble())
                    .isLessThan(ready.at("/proposal/errorBeforeKm").asDouble() / 2);
            assertThat(apply(409, stale).path("detail").asString()).contains("not the line's latest");
            JsonNode applied = apply(200, ready);

            int version = applied.path("gridVersion").asInt();
            assertThat(applied.path("rerunEvents").asInt()).isEqualTo(2);
            assertThat(settled(events.get(0), before.path("revision").asInt())
                            .at("/location/distanceKm")
                            .asDouble())
                    .isCloseTo(61.5, within(0.5));
            settled(events.get(1), otherRevision);
            assertThat(send(to("grid/versions/" + version + "/files/grid.yaml")).body())
                    .startsWith(yaml.substring(0, 200))
                    .contains("correctionKmAt");
            assertThat(read("audit?action=grid.replace").at("/items/0/subject").asInt())
                    .isEqualTo(version);
            assertThat(read(ROUTE).path("status").asString()).isEqualTo("APPLIED");
            assertThat(apply(409, ready).path("detail").asString()).contains("applied already");
        } finally {
            call(200, to("grid").PUT(BodyPublishers.ofString(yaml)));
            events.forEach(event -> call(200, to(event + "/finding").DELETE()));
        }
    }

    @Test
    void aLineWithoutEventsHasNothingToApply() {
        call(404, to("lines/zz/calibration").POST(BodyPublishers.noBody()));
        String route = "lines/ring-1/calibration";
        call(202, to(route).POST(BodyPublishers.noBody()));
        JsonNode state = await().atMost(PATIENCE).until(() -> read(route), it -> it.hasNonNull("proposal"));

        assertThat(call(409, to(route + "/" + state.path("id") + "/apply").POST(BodyPublishers.noBody()))
                        .path("detail")
                        .asString())
                .contains("changes nothing");
    }

    /** A simulated fault at a multiple of 60 km, which the crew finds 1.5 km further on. */
    private static String foundFurtherOn(int multiple) {
        Line line = GridFile.read(EXAMPLES.resolve("grid.yaml")).line("ring-2").orElseThrow();
        Incident fault = new Incident.Fault(60.0 * multiple, FaultType.POLE_TO_POLE, 20);
        Scenario scenario = Scenario.of(line, fault, Instrument.of(200e3, 3))
                .at(Instant.parse("2020-01-0" + multiple + "T12:00:00Z"));
        String event = "events/"
                + Simulator.run(scenario).records().stream()
                        .map(record -> upload(ComtradeWriter.cff(record)))
                        .toList()
                        .get(1)
                        .path("eventId")
                        .asString();
        settled(event, 0);
        call(200, to(event + "/finding").PUT(json(Map.of("distanceKm", 60.0 * multiple + 1.5))));
        return event;
    }

    /** Asks one gateway, and reads the proposal from the other. */
    private static JsonNode learn() {
        call(202, to(REPLICA, ROUTE).POST(BodyPublishers.noBody()));
        JsonNode state = await().atMost(PATIENCE)
                .until(() -> read(ROUTE), it -> !it.path("status").asString().equals("LEARNING"));
        assertThat(state.path("status").asString()).isEqualTo("READY");
        return state;
    }

    private static JsonNode apply(int status, JsonNode state) {
        return call(status, to(ROUTE + "/" + state.path("id") + "/apply").POST(BodyPublishers.noBody()));
    }
}
