package org.bewley.gateway;

import static org.assertj.core.api.Assertions.assertThat;
import static org.bewley.gateway.RunningGateway.CLIENT;
import static org.bewley.gateway.RunningGateway.DATABASE;
import static org.bewley.gateway.RunningGateway.anonymous;
import static org.bewley.gateway.RunningGateway.expect;
import static org.bewley.gateway.RunningGateway.json;
import static org.bewley.gateway.RunningGateway.problem;
import static org.bewley.gateway.RunningGateway.request;
import static org.bewley.gateway.RunningGateway.send;
import static org.bewley.model.event.Verdict.DISTURBANCE;
import static org.bewley.model.event.Verdict.EXTERNAL_FAULT;
import static org.bewley.model.event.Verdict.LINE_FAULT;
import static org.bewley.model.event.Verdict.NO_EVENT;
import static org.bewley.model.event.Verdict.UNDETERMINED;

import java.net.http.HttpRequest;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.bewley.engine.formats.grid.GridFile;
import org.bewley.model.event.Conclusion;
import org.bewley.model.event.EventLink;
import org.bewley.model.event.FaultEvent;
import org.bewley.model.event.FaultPhases;
import org.bewley.model.event.Location;
import org.bewley.model.event.Verdict;
import org.bewley.model.grid.End;
import org.bewley.model.grid.Line;
import org.bewley.model.grid.Tap;
import org.bewley.model.grid.Tower;
import org.bewley.model.recording.Warning;
import org.bewley.model.wire.Json;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import tools.jackson.databind.JsonNode;

/** Plays a fusion service that, as in version 1, knows nothing of acknowledgements. */
class AlarmsTest {
    private static final Contract OPEN_API = new Contract(expect(200, anonymous("/v3/api-docs")));

    @BeforeEach
    @AfterEach
    void removeEvents() {
        DATABASE.sql("""
                truncate fusion.event, fusion.revision, fusion.analysis, fusion.line, gateway.acknowledgement,
                         gateway.earlier_acknowledgement, gateway.finding, gateway.empty_patrol""").update();
    }

    @Test
    void noiseThatTurnsIntoAFaultAlarmsAgainAndKeepsItsHistory() {
        store(event("a", 1, NO_EVENT, null));
        acknowledge(Map.of("note", "only noise"));
        assertThat(ids("acknowledged=false")).isEmpty();

        store(event("a", 2, LINE_FAULT, at(50, null)));

        assertThat(ids("acknowledged=false")).containsExactly("a");
        assertThat(read("events/a/review").path("acknowledgement").isNull()).isTrue();
        JsonNode review = acknowledge(Map.of("note", "crew sent"));
        assertThat(review.at("/acknowledgement/note").asString()).isEqualTo("crew sent");
        assertThat(review.path("earlierAcknowledgements").findValuesAsString("note"))
                .containsExactly("only noise");
        assertThat(ids("acknowledged=true")).containsExactly("a");
    }

    @Test
    void aPlaceIsHeldToTheIntervalThatWasSeenHoweverSmallItsSteps() {
        store(event("a", 1, LINE_FAULT, at(50, null)));
        acknowledge(Map.of());

        store(event("a", 2, LINE_FAULT, at(50.8, null)));
        assertThat(ids("acknowledged=false")).isEmpty();
        store(event("a", 3, LINE_FAULT, at(51.6, null)));
        assertThat(ids("acknowledged=false")).containsExactly("a");
        store(event("a", 4, LINE_FAULT, at(50.1, null)));
        assertThat(ids("acknowledged=false")).isEmpty();
    }

    @Test
    void anAcknowledgementThatANewerAnswerOvertookDoesNotSilenceIt() {
        store(event("a", 1, DISTURBANCE, at(50, null)));
        store(event("a", 2, LINE_FAULT, at(50, null)));
        store(event("a", 3, LINE_FAULT, at(50.5, null)));

        assertThat(acknowledge(Map.of("revision", 1)).path("earlierAcknowledgements"))
                .hasSize(1);
        assertThat(ids("acknowledged=false")).containsExactly("a");
        assertThat(acknowledge(Map.of("revision", 2))
                        .at("/acknowledgement/revision")
                        .asInt())
                .isEqualTo(2);
        assertThat(ids("acknowledged=false")).isEmpty();
        assertThat(problem(400, request("events/a/acknowledgement").POST(json(Map.of("revision", 4)))))
                .contains("from 1 to 3");
    }

    @Test
    void aGatewayOfVersionOneCannotSilenceAnAnswerThatItDidNotSee() {
        store(event("a", 1, NO_EVENT, null));
        store(event("a", 2, LINE_FAULT, at(50, null)));

        for (int attempt = 0; attempt < 2; attempt++) {
            DATABASE.sql("""
                    update fusion.event set acknowledged = true where id = 'a' and not acknowledged;
                    insert into gateway.acknowledgement (event_id, revision, actor) values ('a', 1, 'old')
                    on conflict do nothing""").update();

            assertThat(ids("acknowledged=false")).containsExactly("a");
        }
    }

    @Test
    void theDatabaseJudgesAsTheModelDoes() {
        List<FaultEvent> answers = new ArrayList<>();
        for (Verdict verdict : Verdict.values()) {
            for (Location place : Arrays.asList(null, at(50, null), at(51, null), at(51.1, null), at(50, "mill"))) {
                answers.add(event("a", 1, verdict, place));
            }
        }

        List<Boolean> judged = DATABASE.sql("""
                        with answer as (select * from unnest(?::text[]) with ordinality given (body, n))
                        select fusion.goes_beyond(fusion.readable(later.body::json), fusion.readable(earlier.body::json))
                        from answer later, answer earlier order by later.n, earlier.n""")
                .param(answers.stream().map(Json::write).toArray(String[]::new))
                .query(Boolean.class)
                .list();

        List<Conclusion> conclusions = answers.stream().map(Conclusion::of).toList();
        assertThat(judged)
                .isEqualTo(conclusions.stream()
                        .flatMap(later -> conclusions.stream().map(later::goesBeyond))
                        .toList());
    }

    @Test
    void foldsNeighboursUnderTheirCauseOnWhateverPageItIs() {
        store(external("a", "c"));
        store(event("b", 1, LINE_FAULT, at(10, null)));
        store(event("c", 1, LINE_FAULT, at(50, null)));
        store(external("d", "c"));
        store(external("e", "not-stored-yet"));

        assertThat(ids("")).containsExactly("e", "d", "c", "b", "a");
        assertThat(ids("fold=true")).containsExactly("e", "c", "b");
        JsonNode second = read("events?fold=true&limit=1&cursor="
                + read("events?fold=true&limit=1").path("next").asString());
        assertThat(second.at("/folded/c"))
                .extracting(event -> event.path("id").asString())
                .containsExactly("a", "d");
        assertThat(ids("fold=true&line=next")).containsExactly("e", "d", "a");
        assertThat(ids("fold=true&verdict=EXTERNAL_FAULT,NO_EVENT&from=2020-01-01"))
                .containsExactly("e", "d", "a");
        assertThat(send(request("events/export.csv?line=next")).body()).contains(",c,tee,");
    }

    @Test
    @Timeout(120)
    void theStreamTakesTheListsFilters() throws Exception {
        store(event("a", 1, NO_EVENT, null));
        store(external("b", "a"));
        store(event("a", 2, LINE_FAULT, at(50, null)));
        store(event("c", 1, UNDETERMINED, null));
        String filters = "line=tee&verdict=LINE_FAULT,UNDETERMINED&status=FINAL&acknowledged=false&to=2030-01-01";

        try (Stream<String> lines = CLIENT.send(
                        request("events/stream?after=0&include=review&" + filters)
                                .build(),
                        BodyHandlers.ofLines())
                .body()) {
            Iterator<JsonNode> data = lines.filter(line -> line.matches("data: ?\\{\".*"))
                    .map(line -> Json.mapper().readTree(line.substring("data:".length())))
                    .iterator();

            assertThat(data.next().path("revision").asInt()).isEqualTo(2);
            assertThat(data.next().path("id").asString()).isEqualTo("c");
            call(request("events/b/acknowledgement").POST(json(Map.of())));
            acknowledge(Map.of());
            assertThat(data.next().path("eventId").asString()).isEqualTo("a");
        }
    }

    @Test
    void aCrewReportsATowerOfATapOrThatItFoundNothing() {
        storeTappedLine();
        store(event("a", 1, LINE_FAULT, at(41, "mill")));

        assertThat(report(Map.of("tower", "m2")).at("/finding/distanceKm").asDouble())
                .isEqualTo(42);
        assertThat(report(Map.of("tower", "T001", "tap", "mill"))
                        .at("/finding/tap")
                        .asString())
                .isEqualTo("mill");
        assertThat(report(Map.of("tower", "T001")).path("finding").has("tap")).isFalse();
        assertThat(report(Map.of("distanceKm", 39, "tap", "mill"))
                        .path("finding")
                        .has("tap"))
                .isFalse();
        assertThat(problem(400, request("events/a/finding").PUT(json(Map.of("distanceKm", 41, "tap", "mil")))))
                .contains("[mill]");

        JsonNode nothing = report(Map.of("nothingFound", true, "note", "fog"));

        assertThat(nothing.path("finding").isNull()).isTrue();
        assertThat(nothing.at("/nothingFound/note").asString()).isEqualTo("fog");
        assertThat(send(request("events/export.csv")).body().lines())
                .satisfiesExactly(
                        names -> assertThat(names)
                                .endsWith(
                                        "findingNote,patrolFromTower,patrolToTower,faultPhases,tap,causedByEvent,causedByLine,foundTap,nothingFound"),
                        row -> assertThat(row).endsWith("fog,P1,P2,AG,mill,,,,true"));
        assertThat(report(Map.of("distanceKm", 5)).path("nothingFound").isNull())
                .isTrue();
    }

    private static void storeTappedLine() {
        Line line = GridFile.read(Path.of(System.getProperty("bewley.root"), "examples/grid.yaml"))
                .line("ab")
                .orElseThrow();
        Tap tap = new Tap("mill", 40, line.sections(), line.terminal(End.SECOND))
                .withTowers(List.of(new Tower("T001", 1, null, null), new Tower("M2", 2, null, null)), List.of());
        DATABASE.sql("insert into fusion.line values ('tee', ?::json)")
                .param(Json.write(line.withTaps(List.of(tap))))
                .update();
        DATABASE.sql("insert into fusion.analysis values ('a', 1, 1, 'tee', '{}')")
                .update();
    }

    private static Location at(double km, String tap) {
        Location.Patrol patrol =
                new Location.Patrol(new Tower("P1", km - 1, null, null), new Tower("P2", km + 1, null, null));
        return new Location("Alder", km, km - 1, km + 1, "Birch", 130 - km, "overhead", null, patrol, List.of(), tap);
    }

    private static FaultEvent event(String id, int revision, Verdict verdict, Location place) {
        return event(id, revision, "tee", verdict, place, null);
    }

    private static FaultEvent external(String id, String cause) {
        return event(id, 1, "next", EXTERNAL_FAULT, null, new EventLink(cause, "tee"));
    }

    /** Later letters are later events. Each has a text that PostgreSQL's JSON operators refuse. */
    private static FaultEvent event(
            String id, int revision, String line, Verdict verdict, Location place, EventLink cause) {
        return new FaultEvent(
                1,
                id,
                revision,
                FaultEvent.Status.FINAL,
                line,
                Instant.parse("2026-03-01T00:00:00Z").plusSeconds(id.charAt(0)),
                verdict,
                null,
                null,
                null,
                place,
                List.of(),
                List.of(new Warning("GAPS", "U\0 and \\u0000")),
                List.of(),
                FaultPhases.AG,
                cause);
    }

    private static void store(FaultEvent event) {
        DATABASE.sql("""
                        with latest as (
                            insert into fusion.event (id, revision, generation, status, line, time, verdict, caused_by, body)
                            values (?, ?, 1, 'FINAL', ?, ?, ?, ?::text, ?::json)
                            on conflict (id) do update
                            set (revision, verdict, body) = (excluded.revision, excluded.verdict, excluded.body)
                            returning id, revision, generation, body)
                        insert into fusion.revision (event_id, revision, generation, body) select * from latest""")
                .params(
                        event.id(),
                        event.revision(),
                        event.line(),
                        event.time().atOffset(ZoneOffset.UTC),
                        event.verdict().name())
                .param(event.causedBy() == null ? null : event.causedBy().id())
                .param(Json.write(event))
                .update();
    }

    private static JsonNode acknowledge(Map<String, ?> body) {
        return call(request("events/a/acknowledgement").POST(json(body)));
    }

    private static JsonNode report(Map<String, ?> body) {
        return call(request("events/a/finding").PUT(json(body)));
    }

    private static List<String> ids(String query) {
        return read("events?" + query)
                .path("items")
                .valueStream()
                .map(event -> event.path("id").asString())
                .toList();
    }

    private static JsonNode read(String path) {
        return call(request(path));
    }

    private static JsonNode call(HttpRequest.Builder request) {
        JsonNode body = expect(200, request);
        OPEN_API.check(request.build(), 200, body);
        return body;
    }
}
