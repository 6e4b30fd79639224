package org.bewley.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.bewley.cli.Fixtures.assertKept;

import java.io.IOException;
import java.util.Map;
import javax.sql.DataSource;
import org.bewley.embedded.Database;
import org.bewley.engine.Methods;
import org.bewley.model.event.Candidate;
import org.bewley.model.event.FaultPhases;
import org.bewley.model.wire.Analysis;
import org.bewley.model.wire.Answer;
import org.bewley.model.wire.Cbor;
import org.bewley.model.wire.Grouped;
import org.bewley.testing.TestServers;
import org.flywaydb.core.Flyway;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.datasource.DriverManagerDataSource;
import tools.jackson.databind.JsonNode;

/** As {@link VersionOneTest}, for what came after. A simulated fault lies at 37 km, on a tap, and the next line saw it too. */
class VersionTwoTest {
    private static final Fixtures FIXTURES = Fixtures.ofVersion(2);

    @Test
    void theGridFileMeansWhatItDid() throws IOException {
        FIXTURES.assertGridKept();
    }

    @ParameterizedTest
    @ValueSource(classes = {Analysis.class, Grouped.class, Answer.class})
    void aMessageKeepsEveryField(Class<?> type) throws IOException {
        FIXTURES.assertMessageKept(type);
    }

    @ParameterizedTest
    @ValueSource(strings = {"fault.json", "neighbour.json"})
    void anEventKeepsEveryField(String name) throws IOException {
        FIXTURES.assertEventKept(name);
    }

    @Test
    void theSamplesOfAnAnalysisStillShowItsFault() throws IOException {
        Analysis analysis = Cbor.read(FIXTURES.bytes("analysis.cbor"), Analysis.class);

        Candidate answer = Methods.byId("network").orElseThrow().answer(analysis.event());

        assertThat(answer.tap()).isEqualTo("cove");
        assertThat(answer.distanceKm()).isBetween(36.0, 38.0);
        assertThat(answer.faultPhases()).isEqualTo(FaultPhases.BG);
    }

    @Test
    void theRowsAreServedAndTheFaultIsLocatedAgain() throws Exception {
        Database database = TestServers.shared().newDatabase();
        DataSource source = new DriverManagerDataSource(database.url(), database.user(), database.password());
        Flyway.configure().dataSource(source).target("13").load().migrate();
        FIXTURES.restore("rows.sql.gz", database);
        JsonNode fault = FIXTURES.json("fault.json");
        JsonNode neighbour = FIXTURES.json("neighbour.json");
        String path = "events/" + fault.get("id").asString();
        String neighbourPath = "events/" + neighbour.get("id").asString();

        try (InProcessFleet fleet = new InProcessFleet(database, "version-2.", Map.of("bewley.methods", "network"))) {
            assertKept(fault, fleet.get(path), "fault");
            assertKept(neighbour, fleet.get(neighbourPath), "neighbour");
            assertThat(fleet.get(path + "/review").at("/finding/tap").asString())
                    .isEqualTo("cove");
            assertThat(fleet.get(neighbourPath + "/review")
                            .at("/nothingFound/by")
                            .asString())
                    .isEqualTo("admin");
            assertThat(fleet.get(path + "/plot").get("records")).hasSize(3);
            assertThat(fleet.get(path + "/lightning").findValuesAsString("peakKa"))
                    .containsExactly("-31.0");
            assertThat(fleet.get("lines/tee").findValues("conductorStretch")).isNotEmpty();

            JdbcClient.create(source)
                    .sql("insert into backbone.rerun (event_id, line) values (?, 'tee')")
                    .param(fault.get("id").asString())
                    .update();

            await().atMost(BewleyProcess.PATIENCE).untilAsserted(() -> {
                JsonNode again = fleet.get(path);
                assertThat(again.get("revision").asInt())
                        .isGreaterThan(fault.get("revision").asInt());
                assertThat(again.get("status").asString()).isEqualTo("FINAL");
            });
            assertThat(fleet.get(path).at("/location/tap").asString()).isEqualTo("cove");
        }
    }
}
