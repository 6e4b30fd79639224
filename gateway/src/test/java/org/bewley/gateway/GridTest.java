package org.bewley.gateway;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.bewley.gateway.RunningFleet.EXAMPLES;
import static org.bewley.gateway.RunningFleet.REPLICA;
import static org.bewley.gateway.RunningFleet.call;
import static org.bewley.gateway.RunningFleet.located;
import static org.bewley.gateway.RunningFleet.read;
import static org.bewley.gateway.RunningFleet.rerun;
import static org.bewley.gateway.RunningFleet.to;
import static org.bewley.gateway.RunningGateway.problem;
import static org.bewley.gateway.RunningGateway.send;

import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.bewley.engine.formats.payload.Payloads;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class GridTest {
    private static final String FIRST = "grid/versions/1/files/";

    private final String yaml = send(to(FIRST + "grid.yaml")).body();
    private final String towers = send(to(FIRST + "ab-towers.csv")).body();

    @Test
    void aRerunUsesTheNewVersionAndKeepsTheOldRevisions() throws Exception {
        String event = located("overhead");
        JsonNode before = read(event);
        assertThat(yaml).isEqualTo(Files.readString(EXAMPLES.resolve("grid.yaml")));

        int version = call(
                        200,
                        to(REPLICA, "grid")
                                .PUT(BodyPublishers.ofString(yaml.replace("lengthKm: 130\n", "lengthKm: 130.65\n"))))
                .path("version")
                .asInt();
        try {
            assertThat(read("grid").at("/description/lines/0/lengthKm").asDouble())
                    .isEqualTo(130.65);
            assertThat(read(event)).isEqualTo(before);

            assertThat(rerun(event).at("/location/distanceKm").asDouble())
                    .isCloseTo(1.005 * before.at("/location/distanceKm").asDouble(), within(0.1));
            JsonNode revisions = read(event + "/revisions");
            assertThat(revisions.at("/items/0/gridVersion").asInt()).isEqualTo(version);
            assertThat(revisions.findValues("event")).contains(before);
            assertThat(read("audit?action=grid.replace").at("/items/0/subject").asString())
                    .isEqualTo("" + version);
        } finally {
            call(200, to("grid").PUT(BodyPublishers.ofString(yaml)));
        }
        assertThat(rerun(event).path("location")).isEqualTo(before.path("location"));
    }

    @Test
    void takesTowerTablesFromAFormWhateverTheirFolder() {
        JsonNode checked =
                call(200, form(Map.of("new.yml", yaml.replace("ab-towers.csv", "tables/AB.csv"), "ab.csv", towers)));

        assertThat(checked.path("files")).hasToString("[\"new.yml\",\"tables/AB.csv\"]");
        assertThat(read("grid/versions").at("/items/0/version").asInt())
                .isLessThan(checked.path("version").asInt());
        assertThat(problem(400, form(Map.of("grid.yaml", yaml, "stray.csv", towers))))
                .contains("does not name stray.csv");
    }

    @Test
    void storesAWorkbookAsItWasSentAndWarnsOnTheLinesEvents() throws Exception {
        String event = located("overhead");
        // Its towers cover only the line's first 400 m.
        byte[] workbook = Files.readAllBytes(EXAMPLES.resolve("../engine/src/test/resources/towers/two-lines.xlsx"));
        Map<String, String> files = Map.of(
                "grid.yaml", yaml.replace("ab-towers.csv", "ab.xlsx"), "ab.xlsx", new String(workbook, ISO_8859_1));

        int version = call(200, form("grid", files)).path("version").asInt();
        try {
            assertThat(send(to("grid/versions/" + version + "/files/ab.xlsx")).body())
                    .isEqualTo(new String(workbook, UTF_8));
            assertThat(rerun(event).path("warnings").toString()).contains("TOWER_TABLE", "ends at 0.400 km");
        } finally {
            call(200, form("grid", Map.of("grid.yaml", yaml, "ab-towers.csv", towers)));
        }
        assertThat(rerun(event).path("warnings").toString()).doesNotContain("TOWER_TABLE");
    }

    @Test
    void draftsALineFromARejectedRecordAndAddsItToTheFile() throws Exception {
        Path example = EXAMPLES.resolve("records/overhead");
        String configuration = Files.readString(example.resolve("alder-ab.cfg"));
        String id = RunningFleet.upload(Payloads.zip(Map.of(
                        "a.cfg", configuration.replace("ALDER-AB", "DRAFTED").getBytes(UTF_8),
                        "a.dat", Files.readAllBytes(example.resolve("alder-ab.dat")))))
                .path("id")
                .asString();
        assertThat(problem(400, to("grid/draft?lengthKm=130000&records=" + id))).contains("kilometres");

        String draft = read("grid/draft?lengthKm=130&line=new&records=" + id)
                .path("yaml")
                .asString();
        assertThat(draft).contains("id: DRAFTED", "UP: positive-voltage");
        // With its own recorder, it would bring an event into the fleet that the other tests share.
        String line = draft.replace("DRAFTED", "ANOTHER");
        int version = call(200, to("grid/lines").POST(BodyPublishers.ofString(line)))
                .path("version")
                .asInt();
        try {
            assertThat(send(to("grid/versions/" + version + "/files/grid.yaml")).body())
                    .startsWith(yaml)
                    .contains("id: ANOTHER");
            assertThat(read("lines/ab").path("towers")).isNotEmpty();
            assertThat(read("lines/new").path("lengthKm").asDouble()).isEqualTo(130);
            assertThat(problem(422, to("grid/lines").POST(BodyPublishers.ofString(line))))
                    .contains("'new' already");
        } finally {
            call(200, to("grid").PUT(BodyPublishers.ofString(yaml)));
        }
    }

    @Test
    void neverReadsAFileOfItsOwnMachine() {
        String local = yaml.replace(
                "ab-towers.csv",
                EXAMPLES.resolve("ab-towers.csv").toAbsolutePath().toString());

        assertThat(problem(422, to("grid").PUT(BodyPublishers.ofString(local)))).contains("it was not sent");
    }

    @Test
    void aMistakeOrAStaleVersionChangesNothing() {
        JsonNode before = read("grid");

        JsonNode refusal =
                call(422, to("grid").PUT(BodyPublishers.ofString(yaml.replace("poleKv: 160", "poleKv: high"))));
        call(412, to("grid").header("If-Match", "\"0\"").PUT(BodyPublishers.ofString(yaml)));

        assertThat(yaml.lines().toList().get(refusal.at("/mistakes/0/line").asInt() - 1))
                .contains("poleKv");
        assertThat(read("grid")).isEqualTo(before);
    }

    private static HttpRequest.Builder form(Map<String, String> files) {
        return form("grid?dryRun=true", files);
    }

    /** Each character of a file stands for one byte. */
    private static HttpRequest.Builder form(String route, Map<String, String> files) {
        StringBuilder body = new StringBuilder();
        files.forEach((name, text) -> body.append(
                "--cut\r\nContent-Disposition: form-data; name=f; filename=" + name + "\r\n\r\n" + text + "\r\n"));
        return to(route)
                .header("Content-Type", "multipart/form-data; boundary=cut")
                .PUT(BodyPublishers.ofString(body + "--cut--\r\n", ISO_8859_1));
    }
}
