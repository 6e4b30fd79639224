package org.bewley.notifier;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.bewley.model.event.Candidate;
import org.bewley.model.event.Conclusion;
import org.bewley.model.event.Estimate;
import org.bewley.model.event.FaultEvent;
import org.bewley.model.event.FaultPhases;
import org.bewley.model.event.Location;
import org.bewley.model.grid.Tower;
import org.bewley.model.recording.Warning;
import org.bewley.model.wire.Json;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class WordingTest {
    private static final Wording WORDING = new Wording("https://bewley.example/");

    @Test
    void givesTheCrewTheTapThePhasesAndTheOtherPlaces() {
        Tower tower = new Tower("T126", 50, 46.2, -100.4);
        Notice notice = Answer.faultAt(50.012)
                .with("/faultPhases", FaultPhases.BCG)
                .with("/location/tap", "mill")
                .with("/location/tower", tower)
                .with("/location/patrol", new Location.Patrol(new Tower("T125", 49.6, null, null), tower))
                .with("/location/alternatives", List.of(new Estimate(61, 60.5, 61.5)))
                .with("/warnings", List.of(new Warning("CLOCK_OFFSET", "Birch's clock is 41 us ahead")))
                .reported();

        assertThat(WORDING.text(notice)).isEqualTo("""
                Line fault on ab: 50.01 km from Alder on tap mill, tower T126, BCG (other places are possible)

                Line: ab
                Time: 2026-03-01 00:00:40.216 UTC
                Phases: BCG
                Place: 50.01 km from Alder on tap mill, 79.99 km from Birch (overhead)
                95% interval: 49.76 to 50.27 km
                Nearest tower: T126 at 46.200000, -100.400000
                Patrol: T125 to T126
                Also possible: 61.00 km (60.50 to 61.50 km)
                Warning: Birch's clock is 41 us ahead
                Event: e1, revision 1
                https://bewley.example/#/events/e1
                """);
    }

    @Test
    void aBodyHoldsTheWholeEventWhereItFits() {
        Notice notice = Answer.faultAt(50).reported();

        JsonNode body = Json.mapper().readTree(WebhookBody.of(notice, WORDING));

        assertThat(Json.mapper().treeToValue(body.get("data"), FaultEvent.class))
                .isEqualTo(notice.event());
        assertThat(body.get("shortened").asBoolean()).isFalse();
    }

    @Test
    void aBodyStaysUnderTheLimitAndKeepsThePlace() {
        String endless = "楚".repeat(30_000);
        Notice notice = Answer.faultAt(50)
                .with("/location/fromStation", endless)
                .with(
                        "/warnings",
                        IntStream.range(0, 40)
                                .mapToObj(n -> new Warning("W" + n, endless))
                                .toList())
                .with("/candidates", List.of(Candidate.unanswered("zone", Candidate.Status.FAILED, endless)))
                .reported();

        byte[] bytes = WebhookBody.of(notice, WORDING);

        assertThat(bytes).hasSizeLessThan(20_000);
        JsonNode body = Json.mapper().readTree(bytes);
        assertThat(body.get("shortened").asBoolean()).isTrue();
        assertThat(Conclusion.of(Json.mapper().treeToValue(body.get("data"), FaultEvent.class)))
                .isEqualTo(Conclusion.of(notice.event()));
    }
}
