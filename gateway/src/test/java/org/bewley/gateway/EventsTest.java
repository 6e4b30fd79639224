package org.bewley.gateway;

import static org.assertj.core.api.Assertions.assertThat;
import static org.bewley.gateway.RunningGateway.CLIENT;
import static org.bewley.gateway.RunningGateway.DATABASE;
import static org.bewley.gateway.RunningGateway.get;
import static org.bewley.gateway.RunningGateway.problem;
import static org.bewley.gateway.RunningGateway.request;

import java.net.http.HttpRequest;
import java.net.http.HttpResponse.BodyHandlers;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

class EventsTest {
    @BeforeEach
    void storeEvents() {
        DATABASE.sql("""
                truncate fusion.event, fusion.revision;
                insert into fusion.event (id, revision, generation, status, line, time, verdict, merged_into, body)
                select id, 1, 1, 'FINAL', line, time::timestamptz, verdict, merged, json_build_object('id', id)
                from (values ('a', 'ab', '2026-03-01T00:00:00Z', 'LINE_FAULT', null),
                             ('b', 'ab', '2026-03-02T00:00:00.000001Z', 'DISTURBANCE', null),
                             ('c', 'cd', '2026-03-02T00:00:00.000001Z', 'LINE_FAULT', null),
                             ('d', 'ab', '2026-03-03T00:00:00Z', 'LINE_FAULT', null),
                             ('e', 'ab', '2026-03-03T00:00:01Z', 'LINE_FAULT', 'd'),
                             ('f', 'ab', '2026-03-03T00:00:02Z', 'LINE_FAULT', 'e'))
                     as given (id, line, time, verdict, merged)""").update();
    }

    /** These rows hold only an id, which the other tests' routes could not read as events. */
    @AfterEach
    void removeEvents() {
        DATABASE.sql("truncate fusion.event, fusion.revision").update();
    }

    @ParameterizedTest
    @CsvSource({
        "line=&from=&to=&verdict=&limit=&cursor=, dcba",
        "line=ab, dba",
        "line=ab&verdict=line_fault, da",
        "'verdict=DISTURBANCE,line_fault', dcba",
        "verdict=DISTURBANCE&verdict=NO_EVENT&status=final&acknowledged=false, b",
        "status=PRELIMINARY, ''",
        "from=2026-03-02&to=2026-03-03, cb",
        "from=2026-03-03T08:00:00+08:00, d",
        "line=ab%27%20or%20%271%27=%271, ''"
    })
    void filtersNewestFirst(String query, String ids) {
        assertThat(String.join("", get("events?" + query).findValuesAsString("id")))
                .isEqualTo(ids);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "LINE_FAULT,DISTURBANCE"})
    void pagesThroughEqualTimesWithoutGapOrRepeat(String verdicts) {
        List<String> ids = new ArrayList<>();
        String cursor = "";
        for (int i = 0; i < 4; i++) {
            JsonNode page = get("events?limit=1&verdict=" + verdicts + "&cursor=" + cursor);
            ids.addAll(page.findValuesAsString("id"));
            assertThat(page.get("next").isNull()).isEqualTo(i == 3);
            cursor = page.get("next").asString();
        }
        assertThat(ids).containsExactly("d", "c", "b", "a");
    }

    @ParameterizedTest
    @CsvSource({
        "limit=1001, 1 to 1000",
        "limit=0, 1 to 1000",
        "from=yesterday, from is",
        "to=2026-03-01T00:00:00, with its zone",
        "verdict=FAULT, LINE_FAULT",
        "cursor=abc, earlier page",
        "lines=ab, lines",
        "line=ab&line=cd, a single value",
        "line=%00, NUL"
    })
    void explainsABadParameter(String query, String words) {
        assertThat(problem(400, request("events?" + query))).contains(words);
    }

    @Test
    void aCursorAndAnEndTimeBothHold() {
        String afterD = get("events?limit=1").path("next").asString();
        String afterC = get("events?limit=2").path("next").asString();

        assertThat(get("events?to=2026-03-02&cursor=" + afterD).findValuesAsString("id"))
                .containsExactly("a");
        assertThat(get("events?to=2026-03-04&cursor=" + afterC).findValuesAsString("id"))
                .containsExactly("b", "a");
    }

    @Test
    void findsAnEventByItsIdOrByOneMergedIntoIt() {
        assertThat(get("events/a").path("id").asString()).isEqualTo("a");
        assertThat(get("events/f").path("id").asString()).isEqualTo("d");
        assertThat(problem(404, request("events/z"))).contains("no event z");
    }

    @Test
    @Timeout(120)
    void streamsNewRevisionsAndResumesAfterTheLastSeen() throws Exception {
        storeRevision("old");
        long seen;
        try (Stream<String> lines = open(request("events/stream"))) {
            Iterator<String> data =
                    lines.filter(line -> line.startsWith("data:")).iterator();
            seen = storeRevision("楚雄");
            assertThat(data.next()).isEqualTo("data: \"楚雄\"");
        }
        long missed = storeRevision("missed");
        try (Stream<String> lines = open(request("events/stream").header("Last-Event-ID", "" + seen))) {
            assertThat(lines.filter(line -> line.matches("(id|data):.*"))
                            .map(line -> line.replace("id: ", "id:"))
                            .limit(3))
                    .containsExactly("id:" + seen, "id:" + missed, "data: \"missed\"");
        }
    }

    private static Stream<String> open(HttpRequest.Builder request) throws Exception {
        var answer = CLIENT.send(request.build(), BodyHandlers.ofLines());
        assertThat(answer.headers().firstValue("Content-Type").orElseThrow()).startsWith("text/event-stream");
        return answer.body();
    }

    private static long storeRevision(String id) {
        long position = DATABASE.sql("""
                        insert into fusion.revision (event_id, revision, generation, body)
                        values (?, 1, 1, to_json(?::text)) returning position""").params(id, id).query(Long.class).single();
        DATABASE.sql("notify bewley_revisions").update();
        return position;
    }
}
