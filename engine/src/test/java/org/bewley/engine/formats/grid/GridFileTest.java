package org.bewley.engine.formats.grid;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.bewley.engine.Shared;
import org.bewley.engine.formats.grid.GridException.Mistake;
import org.bewley.model.grid.Boundary;
import org.bewley.model.grid.Calibration;
import org.bewley.model.grid.ChannelRole;
import org.bewley.model.grid.End;
import org.bewley.model.grid.Grid;
import org.bewley.model.grid.Line;
import org.bewley.model.grid.LineKind;
import org.bewley.model.grid.Operation;
import org.bewley.model.grid.Recorder;
import org.bewley.model.grid.Tower;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GridFileTest {

    private static final String GRID = """
            version: 1
            lines:
              - id: 007
                kind: dc-bipole
                towers: towers.csv
                zoneThreshold: 12
                sections:
                  - lengthKm: 1300.5
                    overhead: {heightM: 30, poleSpacingM: 10, conductorDiameterMm: 33.75}
                terminals:
                  - station: Alder
                    boundary: &end {reactorMh: 30, converter: {mh: 16.7, ohm: 0.3}}
                    recorders:
                      - id: A
                        channels: &poles {UP: positive-voltage, UN: negative-voltage}
                        inverted: [UN]
                        timeZone: Asia/Shanghai
                        encoding: GBK
                        delayUs: 0.4
                  - station: Birch
                    boundary: {<<: *end, reactorMh: 50}
                    recorders:
                      - {id: B, channels: *poles}
            """;

    private static final String TOWERS = "tower,km,latitude,longitude\n#1,0.5,46.25,-101.5\n#2,1.234,46.5,-101.75\n";

    @Test
    void aRecorderMayBeDeclaredSynchronised(@TempDir Path place) throws IOException {
        Path file = Files.writeString(place.resolve("relays.yaml"), """
                lines:
                  - id: ab
                    kind: ac
                    sections: {lengthKm: 130}
                    terminals:
                      - {station: Alder, recorders: {id: A, synchronised: Yes, channels: {IA: phase-a-current}}}
                      - {station: Birch, recorders: {id: B, channels: {IA: phase-a-current}}}
                """);

        assertThat(GridFile.read(file).lines().get(0).terminals())
                .map(terminal -> terminal.recorders().get(0).synchronised())
                .containsExactly(true, false);
    }

    @Test
    void readsFactsAnchorsMergesAndDefaults() {
        Line line = parse(GRID, TOWERS).line("007").orElseThrow();

        Recorder recorder = line.terminal(End.FIRST).recorders().get(0);
        assertThat(recorder.inverted()).containsExactly("UN");
        assertThat(recorder.timeZone()).isEqualTo(ZoneId.of("Asia/Shanghai"));
        assertThat(recorder.encoding()).isEqualTo("GBK");
        assertThat(recorder.delayUs()).isEqualTo(0.4);
        assertThat(line.settings().zoneThreshold()).isEqualTo(12);
        assertThat(line.terminal(End.SECOND).boundary())
                .isEqualTo(new Boundary(50, new Boundary.Converter(16.7, 0.3, null, null), null, null));
        assertThat(line.terminal(End.SECOND).recorders().get(0).channels())
                .containsEntry("UP", ChannelRole.POSITIVE_VOLTAGE);
        assertThat(line.sections().get(0).overhead().earthOhmM()).isEqualTo(100);
        assertThat(line.sections().get(0).overhead().conductorOhmPerKm()).isCloseTo(0.0459, within(0.002));
        assertThat(line.towers())
                .containsExactly(new Tower("#1", 0.5, 46.25, -101.5), new Tower("#2", 1.234, 46.5, -101.75));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "lengthKm | LENGTH_KM",
                "dc-bipole | DC Bipole",
                "positive-voltage | POSITIVE_VOLTAGE",
                "1300.5 | 1300,5",
                "1300.5 | 1,300.5",
                "1300.5 | \"1 300.5\"",
                "[UN] | un",
                "Asia/Shanghai | asia/shanghai",
                "Alder | “Alder”",
                "'kind: ' | 'kind:\t'",
                "version: 1 | x-note: anything"
            })
    void readsOtherSpellingsAlike(String usual, String other) {
        assertThat(parse(GRID.replace(usual, other), TOWERS)).isEqualTo(parse(GRID, TOWERS));
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "x-UTF-16LE-BOM", "GBK"})
    void readsWhatWindowsSaves(String encoding) {
        String grid = GRID.replace("Alder", "楚雄换流站");
        byte[] saved = grid.replace("\n", "\r\n").getBytes(Charset.forName(encoding));

        assertThat(GridFile.parse("grid.yaml", saved, name -> TOWERS.getBytes(Charset.forName(encoding))))
                .isEqualTo(parse(grid, TOWERS));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "lengthKm | lenghtKm | 8 | did you mean 'lengthKm'?",
                "lengthKm | length | 8 | did you mean 'lengthKm'?",
                "1300.5 | 1,300 | 8 | two ways",
                "1300.5 | 1300500 | 8 | check the unit",
                "1300.5 | .nan | 8 | not a number",
                "16.7 | 16,7 | 12 | decimal point",
                "dc-bipole | bipole | 4 | did you mean 'dc-bipole'?",
                "negative-voltage | negativ-voltage | 15 | did you mean 'negative-voltage'?",
                "[UN] | [IN] | 16 | not among",
                "Asia/Shanghai | CST | 17 | unknown timeZone",
                "Birch | B\ufffdrch | 20 | damaged letter",
                "GBK | runes | 18 | runes",
                "id: B | id: a | 23 | also on line 14",
                "Birch | Alder | 11 | both terminals",
                "\"heightM: 30, \" | \"\" | 9 | needs a value for 'heightM'",
                "zoneThreshold: 12 | KIND: ac | 6 | given twice",
                "version: 1 | version: 2 | 1 | version 1",
                "*poles | *pols | 23 | undefined alias",
                "\"    kind\" | \"\tkind\" | 4 | indent with spaces",
            })
    void reportsAMistakeOnceWithItsLine(String right, String wrong, int line, String words) {
        assertThat(mistakes(GRID.replace(right, wrong), TOWERS)).singleElement().satisfies(mistake -> {
            assertThat(mistake.line()).isEqualTo(line);
            assertThat(mistake.message()).contains(words);
        });
    }

    @Test
    void takesTheEncodingThatTheFirstLineStates() {
        String grid = "# encoding: Shift_JIS\n" + GRID.replace("Alder", "阿南");

        assertThat(GridFile.parse(
                        "grid.yaml", grid.getBytes(Charset.forName("Shift_JIS")), name -> TOWERS.getBytes(UTF_8)))
                .isEqualTo(parse(grid.substring(grid.indexOf('\n')), TOWERS));
    }

    @Test
    void reportsEveryMistakeInOneRun() {
        assertThat(mistakes(GRID.replace("kind", "knid").replace("0.4", "soon"), TOWERS + "\n#3,9000,46,-101\n"))
                .extracting(mistake -> mistake.file() + ":" + mistake.line())
                .containsExactly("grid.yaml:4", "grid.yaml:19", "towers.csv:5");
    }

    @Test
    void tellsRecordersWithOneIdApartByTheirStations() {
        String grid =
                GRID.replace("id: A", "id: B\n            station: North").replace("{id: B", "{station: South, id: B");

        assertThat(parse(grid, TOWERS).lines().get(0).terminals())
                .extracting(terminal -> terminal.recorders().get(0).station())
                .containsExactly("North", "South");
    }

    @Test
    void refusesFilesBeyondTheLimits() {
        StringBuilder multiplied = new StringBuilder("x-0: &m0 {}\n");
        for (int i = 1; i < 12; i++) {
            multiplied.append("x-%d: &m%d {<<: [%s]}\n".formatted(i, i, ("*m" + (i - 1) + ",").repeat(9)));
        }

        assertThat(mistakes("lines: " + "[".repeat(100_000), "").toString()).contains("nested more than 20");
        assertThat(mistakes("lines: &a {<<: *a}", "").toString()).contains("into itself");
        assertThat(mistakes(multiplied + "lines: *m11", "").toString()).contains("aliases are followed");
        assertThat(mistakes("#".repeat(GridFile.MAX_BYTES + 1), "").toString()).contains("4 MB");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"sep=;\r\nTOWER;KM;Lat;Lon\r\n#1;0,5;46,25;-101,5\r\n;;;\r\n#2;1,234;46,5;-101,75", """
                Survey of "2024"

                Type\tLongitude\tLatitude\tDistance (m)\tTower No.
                \t101.75 W\t46.5° N\t1 234\t#2
                angle\t101.5W\t46.25N\t500\t#1
                """, """
                # surveyed, 2024
                "tower", "km", "latitude", "longitude",
                "#1", "0,5", 46.25, -101.5,
                #2, 1.2340, 46.5, −101.75,
                """})
    void readsTowerTablesAsSpreadsheetsSaveThem(String table) {
        assertThat(parse(GRID, table)).isEqualTo(parse(GRID, TOWERS));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "tower,km,latitude,longitude | #0,0,46,-101 | no header",
                "longitude | longtude | no 'longitude' column",
                "0.5 | 0,5 | more cells",
                "46.25,-101.5 | -101.5,46.25 | order of the columns",
                "46.25 | '' | one coordinate",
                "0.5 | '' | not a number"
            })
    void refusesTowerTablesThatCouldBeMisread(String right, String wrong, String words) {
        assertThat(mistakes(GRID, TOWERS.replace(right, wrong)).toString()).contains(words);
    }

    @Test
    void passesOverFencesAndRowsOfUnitsAndTotals() {
        String table = TOWERS.replaceFirst("\n", "\n,km,deg,deg\n") + "Total,0.5,92.25,-202.5\n";
        assertThat(parse("```yaml\n" + GRID + "```\n", "```csv\n" + table + "```\n"))
                .isEqualTo(parse(GRID, TOWERS));
        assertThat(mistakes(GRID, table.replace(",km,deg", ",m,deg")).toString())
                .contains("line 2");
    }

    @Test
    void findsFilesBesideTheGridFile(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("grid.yaml"), GRID.replace("zoneThreshold: 12", "model: a.net"));
        assertThatThrownBy(() -> GridFile.read(file)).hasMessageContaining("line 5: the tower table 'towers.csv' does");
        Files.writeString(folder.resolve("Towers.CSV"), TOWERS);

        Line line = GridFile.read(file).lines().get(0);

        assertThat(line.towers()).hasSize(2);
        assertThat(line.settings().model()).isEqualTo(folder.resolve("a.net").toString());
    }

    @Test
    void readsWhatIsKnownOfALineInService() {
        String grid = GRID.replace(
                        "zoneThreshold: 12",
                        "operation: Metallic return\n    calibration: {conductor_stretch: {value: 1.004, sigma: 0.0002}}")
                .replace("lengthKm: 1300.5", "lengthKm: 1300.5\n        conductorKm: 1310")
                .replace(
                        "station: Birch",
                        "station: Birch\n        calibration: {UP.delayUs: {value: -0.4, sigma: 0.1}}");

        Line line = parse(grid, "tower;km;Elevation (m);Sag (m);conductorM\nb;0,9;n/a;;\na;0,5;1 204,5;12,5;402\n")
                .lines()
                .get(0);

        assertThat(line.operation()).isEqualTo(Operation.METALLIC_RETURN);
        assertThat(line.sections().get(0).conductorKm()).isEqualTo(1310);
        assertThat(line.calibration().get("conductorStretch")).contains(new Calibration.Value(1.004, 0.0002));
        assertThat(line.terminal(End.SECOND).calibration().get("UP.delayUs"))
                .contains(new Calibration.Value(-0.4, 0.1));
        assertThat(line.towers())
                .containsExactly(new Tower("a", 0.5, null, null, 1204.5, 12.5, 402.0), new Tower("b", 0.9, null, null));
    }

    @Test
    void aMonopoleNeedsNoPoleSpacingAndHasOnePole() {
        String grid = GRID.replace("dc-bipole", "dc-monopole").replace("poleSpacingM: 10, ", "");

        assertThat(parse(grid.replace("UP: positive-voltage", "IN: negative-current"), TOWERS)
                        .lines()
                        .get(0)
                        .kind())
                .isEqualTo(LineKind.DC_MONOPOLE);
        assertThat(mistakes(grid, TOWERS)).singleElement().asString().contains("one conductor");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "'lengthKm: 1300.5' | 'lengthKm: 1300.5\n        conductorKm: 2601' | 9 | 15% over",
                "'kind: dc-bipole' | 'kind: ac\n    operation: bipolar' | 5 | only a dc-bipole",
                "'zoneThreshold: 12' | 'calibration: {conductorStretch: {value: 0.4, sigma: 0}}' | 6 | from 0.9 to 1.1",
                "'zoneThreshold: 12' | 'calibration: {delayUs: {value: 0.4}}' | 6 | sigma"
            })
    void refusesImpossibleFactsOfService(String usual, String other, int line, String advice) {
        assertThat(mistakes(GRID.replace(usual, other), TOWERS)).singleElement().satisfies(mistake -> {
            assertThat(mistake.line()).isEqualTo(line);
            assertThat(mistake.message()).contains(advice);
        });
    }

    @ParameterizedTest
    @CsvSource({
        "elevationM, 6000, a rise of 5590 m",
        "elevationM, 9000, give metres",
        "sagM, 300, sagM of 300 m",
        "conductorM, 0.41, span of 400 m"
    })
    void refusesASpanThatCannotBeBuilt(String column, String cell, String advice) {
        assertThat(mistakes(GRID, "tower,km," + column + "\na,0," + cell + "\nb,0.4,410\n"))
                .singleElement()
                .satisfies(mistake -> {
                    assertThat(mistake.line()).isEqualTo(2);
                    assertThat(mistake.message()).contains(advice);
                });
    }

    @Test
    void readsTheReferenceGrids() {
        assertThat(GridFile.read(Shared.path("service/grid.yaml")).lines()).hasSize(24);
        assertThat(GridFile.read(Shared.path("cases/measured.yaml")).lines()).hasSize(6);
        assertThat(GridFile.read(Shared.path("field/grid.yaml")).lines()).hasSize(4);
        assertThat(GridFile.read(Shared.path("cases/grid.yaml")).lines()).hasSize(6);
    }

    @Property(seed = "1", tries = 500)
    void damageEndsInAGridOrInMistakes(@ForAll long seed) {
        Random random = new Random(seed);
        boolean table = random.nextInt(4) == 0;
        try {
            Grid grid = table ? parse(GRID, damaged(TOWERS, random)) : parse(damaged(GRID, random), TOWERS);
            assertThat(grid.lines().get(0).lengthKm()).isPositive();
        } catch (GridException e) {
            assertThat(e.mistakes()).isNotEmpty();
        }
    }

    private static String damaged(String text, Random random) {
        int from = random.nextInt(text.length());
        int to = Math.min(text.length(), from + random.nextInt(random.nextBoolean() ? 3 : 300));
        String junk = "[]{}:,-&*!|>\"'\\%#\n\t\0 9e";
        return text.substring(0, from) + junk.charAt(random.nextInt(junk.length())) + text.substring(to);
    }

    private static Grid parse(String grid, String towers) {
        return GridFile.parse("grid.yaml", grid.getBytes(UTF_8), name -> towers.getBytes(UTF_8));
    }

    private static List<Mistake> mistakes(String grid, String towers) {
        return catchThrowableOfType(GridException.class, () -> parse(grid, towers))
                .mistakes();
    }
}
