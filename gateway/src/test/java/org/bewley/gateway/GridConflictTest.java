package org.bewley.gateway;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.bewley.gateway.RunningFleet.EXAMPLES;
import static org.bewley.gateway.RunningFleet.FLEET;
import static org.bewley.gateway.RunningFleet.REPLICA;
import static org.bewley.gateway.RunningFleet.call;
import static org.bewley.gateway.RunningFleet.located;
import static org.bewley.gateway.RunningFleet.read;
import static org.bewley.gateway.RunningFleet.rerun;
import static org.bewley.gateway.RunningFleet.to;
import static org.bewley.gateway.RunningGateway.json;
import static org.bewley.gateway.RunningGateway.problem;
import static org.bewley.gateway.RunningGateway.send;

import java.io.IOException;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.bewley.backbone.Grids;
import org.bewley.engine.formats.grid.GridFile;
import org.bewley.engine.formats.grid.GridSource;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.jdbc.core.simple.JdbcClient;
import tools.jackson.databind.JsonNode;

/** The API changes a line's length, and the file its voltage. */
class GridConflictTest {
    private final Grids grids = FLEET.getBean(Grids.class);
    private final String original = Files.readString(EXAMPLES.resolve("grid.yaml"));
    private final String lengthened = original.replace("lengthKm: 130\n", "lengthKm: 130.65\n");
    private final String edited = original.replace("poleKv: 160", "poleKv: 161");
    private final String merged = lengthened.replace("poleKv: 160", "poleKv: 161");

    GridConflictTest() throws IOException {}

    /** Makes the example file the newest version and the base, whatever came before. */
    @BeforeEach
    @AfterEach
    void startAfresh() {
        GridSource source = parse(original);
        grids.replace(source.grid(), source.files(), "file");
    }

    @Test
    void anEditedFileIsHeldWhileFaultsAreLocatedByTheStoredGrid() {
        String event = located("overhead");
        int stored = put(lengthened);

        String log = Logged.during(() -> restartWith(edited));

        JsonNode conflict = conflict();
        assertThat(conflict.path("changedInFile").toString()).contains("\"ab\"");
        assertThat(conflict.path("changedInApi")).hasToString("[\"ab\"]");
        assertThat(log).contains(conflict.path("advice").asString(), "Version " + stored + " stays in use");
        assertThat(read("grid").path("conflict")).isEqualTo(conflict);
        assertThat(send(to(route(conflict) + "/files/grid.yaml")).body()).isEqualTo(edited);
        rerun(event);
        assertThat(read(event + "/revisions").at("/items/0/gridVersion").asInt())
                .isEqualTo(stored);
        restartWith(edited);
        assertThat(conflict()).isEqualTo(conflict);

        restartWith(original);
        assertInUse(lengthened);
        startAfresh();
        rerun(event);
    }

    @Test
    void choosingTheFileKeepsTheOtherVersionInTheList() {
        int stored = put(lengthened);
        restartWith(edited);
        JsonNode conflict = conflict();

        assertThat(problem(400, choose(conflict, "both"))).contains("FILE", "STORED");
        call(412, choose(conflict, "FILE").header("If-Match", "1"));
        call(200, choose(conflict, "FILE"));

        restartWith(edited);
        assertInUse(edited);
        assertThat(fileOf(stored)).isEqualTo(lengthened);
        assertThat(read("audit?action=grid.resolve").at("/items/0/detail/use").asString())
                .isEqualTo("FILE");
        call(404, choose(conflict, "STORED"));
    }

    @Test
    void choosingTheStoredGridHoldsUntilTheFileIsEditedAgain() {
        put(lengthened);
        restartWith(edited);
        JsonNode first = conflict();

        call(200, choose(first, "STORED"));
        restartWith(edited);
        assertInUse(lengthened);

        restartWith(edited.replace("poleKv: 161", "poleKv: 162"));
        call(404, choose(first, "FILE"));
        assertThat(conflict().path("id")).isNotEqualTo(first.path("id"));
    }

    @Test
    void aMergeByHandEndsTheConflictFromEitherSide() {
        put(lengthened);
        restartWith(edited);
        restartWith(merged);
        assertInUse(merged);

        startAfresh();
        put(lengthened);
        restartWith(edited);
        put(merged);
        restartWith(edited);
        assertInUse(merged);
    }

    @Test
    void aFileThatIsUnchangedOrEqualToTheStoredGridIsNoConflict() {
        put(lengthened);
        for (String same : List.of(original, "\uFEFF# Checked\r\n" + original.replace("\n", "\r\n"), lengthened)) {
            restartWith(same);
            assertInUse(lengthened);
        }
        restartWith(edited);
        assertInUse(edited);
    }

    @Test
    void versionsThatAnEarlierReleaseDescribedInLessDetailAreNoConflict() {
        int stored = put(lengthened);
        FLEET.getBean(JdbcClient.class).sql("""
                        update backbone.grid set description = jsonb_set(description::jsonb, '{lines,0,towers}', '[]')
                        where version >= ?""").param(stored - 1).update();

        for (String same : List.of(original, lengthened)) {
            restartWith(same);
            assertInUse(lengthened);
        }
        assertThat(grids.current().orElseThrow().grid())
                .isEqualTo(parse(lengthened).grid());
    }

    @Test
    void aLineThatTheApiRemovedDoesNotComeBackUnasked() {
        put(original.substring(0, original.lastIndexOf("\n  - id:") + 1));

        restartWith(edited);

        assertThat(conflict().path("changedInApi")).hasSize(1);
    }

    private void restartWith(String yaml) {
        GridSource source = parse(yaml);
        grids.offerFile(source.grid(), source.files());
    }

    private static GridSource parse(String yaml) {
        return GridSource.parse("grid.yaml", yaml.getBytes(UTF_8), new GridFile.Attachments() {
            @Override
            public byte[] read(String table) throws IOException {
                return Files.readAllBytes(locate(table));
            }

            @Override
            public Path locate(String name) {
                return EXAMPLES.resolve(name);
            }
        });
    }

    private static int put(String yaml) {
        return call(200, to(REPLICA, "grid").PUT(BodyPublishers.ofString(yaml)))
                .path("version")
                .asInt();
    }

    private static JsonNode conflict() {
        JsonNode conflicts = read("grid/conflicts").path("items");
        assertThat(conflicts).hasSize(1);
        return conflicts.path(0);
    }

    private static String route(JsonNode conflict) {
        return "grid/conflicts/" + conflict.path("id").asString();
    }

    private static HttpRequest.Builder choose(JsonNode conflict, String use) {
        return to(REPLICA, route(conflict) + "/resolution").POST(json(Map.of("use", use)));
    }

    private static String fileOf(int version) {
        return send(to("grid/versions/" + version + "/files/grid.yaml")).body();
    }

    private static void assertInUse(String yaml) {
        assertThat(read("grid/conflicts").path("items")).isEmpty();
        assertThat(fileOf(read("grid").path("version").asInt())).isEqualTo(yaml);
    }
}
