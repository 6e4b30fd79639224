package org.bewley.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.bewley.cli.Fixtures.assertKept;

import java.io.IOException;
import java.util.Map;
import org.bewley.embedded.Database;
import org.bewley.engine.Methods;
import org.bewley.engine.Shared;
import org.bewley.model.wire.Analysis;
import org.bewley.model.wire.Answer;
import org.bewley.model.wire.Cbor;
import org.bewley.model.wire.Grouped;
import org.bewley.testing.TestServers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** What version 1 wrote must still be read. If one of these fails, mend the code: the fixtures never change. */
class VersionOneTest {
    private static final Fixtures FIXTURES = Fixtures.ofVersion(1);

    @Test
    void theGridFileMeansWhatItDid() throws IOException {
        FIXTURES.assertGridKept();
    }

    @ParameterizedTest
    @ValueSource(classes = {Analysis.class, Grouped.class, Answer.class})
    void aMessageKeepsEveryField(Class<?> type) throws IOException {
        FIXTURES.assertMessageKept(type);
    }

    @Test
    void anEventKeepsEveryField() throws IOException {
        FIXTURES.assertEventKept("event.json");
    }

    @Test
    void theSamplesOfAnAnalysisStillShowItsFault() throws IOException {
        Analysis analysis = Cbor.read(FIXTURES.bytes("analysis.cbor"), Analysis.class);

        assertThat(Methods.byId("wave-timing")
                        .orElseThrow()
                        .answer(analysis.observation())
                        .distanceKm())
                .isBetween(107.0, 108.2);
    }

    /** It holds one whole event, which a crew has confirmed, the first record of another, and a rejected record. */
    @Test
    void theDatabaseIsServedAndCarriesOn() throws Exception {
        Database database = TestServers.shared().newDatabase();
        FIXTURES.restore("database.sql.gz", database);
        JsonNode whole = FIXTURES.json("event.json");
        String path = "events/" + whole.get("id").asString();

        try (InProcessFleet fleet = new InProcessFleet(database, "version-1.", Map.of())) {
            assertKept(whole, fleet.get(path), "event");
            assertThat(fleet.get(path + "/review").at("/finding/distanceKm").asDouble())
                    .isEqualTo(107.583);
            assertThat(fleet.get(path + "/plot").get("records")).hasSize(2);
            assertThat(fleet.get("records?status=REJECTED").get("items")).hasSize(1);
            assertThat(fleet.get("tokens").findValuesAsString("name")).contains("control-room");

            fleet.send(Shared.root().resolve("examples/records/overhead/birch-ab.cfg"));

            assertThat(fleet.awaitEvents(4))
                    .hasSize(2)
                    .anySatisfy(
                            event -> assertThat(event.at("/location/distanceKm").asDouble())
                                    .isBetween(58.0, 58.7));
        }
    }
}
