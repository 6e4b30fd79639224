package org.bewley.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.DriverManager;
import java.util.Locale;
import java.util.Map;
import java.util.zip.GZIPInputStream;
import org.bewley.embedded.Database;
import org.bewley.engine.Methods;
import org.bewley.engine.Shared;
import org.bewley.engine.formats.grid.GridFile;
import org.bewley.model.event.FaultEvent;
import org.bewley.model.wire.Analysis;
import org.bewley.model.wire.Answer;
import org.bewley.model.wire.Cbor;
import org.bewley.model.wire.Grouped;
import org.bewley.model.wire.Json;
import org.bewley.testing.TestServers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** What version 1 wrote must still be read. If one of these fails, mend the code: the fixtures never change. */
class VersionOneTest {
    private static final Path FIXTURES = Shared.root().resolve("cli/src/test/resources/version-1");

    @Test
    void theGridFileMeansWhatItDid() throws IOException {
        assertKept(
                tree(bytes("grid.json")),
                tree(Json.write(GridFile.read(FIXTURES.resolve("grid.yaml"))).getBytes(UTF_8)),
                "grid");
    }

    @ParameterizedTest
    @ValueSource(classes = {Analysis.class, Grouped.class, Answer.class})
    void aMessageKeepsEveryField(Class<?> type) throws IOException {
        byte[] old = bytes(type.getSimpleName().toLowerCase(Locale.ROOT) + ".cbor");

        byte[] rewritten = Cbor.write(Cbor.read(old, type));

        assertKept(Cbor.read(old, JsonNode.class), Cbor.read(rewritten, JsonNode.class), type.getSimpleName());
    }

    @Test
    void anEventKeepsEveryField() throws IOException {
        byte[] old = bytes("event.json");

        assertKept(tree(old), tree(Json.write(Json.read(old, FaultEvent.class)).getBytes(UTF_8)), "event");
    }

    @Test
    void theSamplesOfAnAnalysisStillShowItsFault() throws IOException {
        Analysis analysis = Cbor.read(bytes("analysis.cbor"), Analysis.class);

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
        try (InputStream dump = new GZIPInputStream(Files.newInputStream(FIXTURES.resolve("database.sql.gz")));
                var connection = DriverManager.getConnection(database.url(), database.user(), database.password());
                var statement = connection.createStatement()) {
            statement.execute(new String(dump.readAllBytes(), UTF_8));
        }
        JsonNode whole = tree(bytes("event.json"));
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

    /** Fields may have been added. */
    private static void assertKept(JsonNode old, JsonNode now, String path) {
        if (old.isObject()) {
            old.forEachEntry((name, value) -> assertKept(value, now.path(name), path + "." + name));
        } else if (old.isArray()) {
            assertThat(now).as(path).hasSameSizeAs(old);
            for (int i = 0; i < old.size(); i++) {
                assertKept(old.get(i), now.path(i), path + "[" + i + "]");
            }
        } else {
            assertThat((Object) now).as(path).isEqualTo(old);
        }
    }

    private static JsonNode tree(byte[] json) {
        return Json.mapper().readTree(json);
    }

    private static byte[] bytes(String fixture) throws IOException {
        return Files.readAllBytes(FIXTURES.resolve(fixture));
    }
}
