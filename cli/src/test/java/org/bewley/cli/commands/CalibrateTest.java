package org.bewley.cli.commands;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.bewley.cli.Outcome;
import org.bewley.engine.formats.grid.GridFile;
import org.bewley.model.event.FaultEvent;
import org.bewley.model.wire.Json;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The crews find each simulated fault 400 m further on than it is, as after a detour that the grid file lacks. */
class CalibrateTest {
    private static final String GRID = """
            lines:
              - id: north  # surveyed in 1998
                kind: dc-bipole
                poleKv: 160
                towers: towers.csv
                sections:
                  - lengthKm: 100
                    conductorKm: 100
                    overhead: {heightM: 30, poleSpacingM: 10, conductorDiameterMm: 34, conductorOhmPerKm: 0.046}
                terminals:
                  - station: West
                    boundary: &reactor {reactorMh: 100}
                    recorders: [{id: W, channels: &poles {UP: positive-voltage, UN: negative-voltage}}]
                  - {station: East, boundary: *reactor, recorders: [{id: E, channels: *poles}]}
              - {id: idle, kind: ac, sections: [{lengthKm: 50}], terminals: [{station: West}, {station: South}]}
            """;

    private static final String FOUND = """
            line,time,distanceKm
            north,2026-01-21 12:00:00,21.4
            north,2026-01-22 12:00:00,42.4
            north,2026-01-23 12:00:00,63.4
            """;

    private static Path folder = Path.of("");

    @BeforeAll
    static void simulateThreeFaults(@TempDir Path temporary) throws IOException {
        folder = temporary;
        write("towers.csv", "tower,km\nT1,0\nT2,100\n");
        Path built = write("built.yaml", GRID);
        for (int day = 1; day <= 3; day++) {
            Outcome simulated = Outcome.ofBewley(
                    "simulate",
                    "--grid=" + built,
                    "--line=north",
                    "--km=" + 21 * day,
                    "--time=2026-01-2" + day + "T12:00:00Z",
                    "--out=" + folder.resolve("history/" + day));
            assertThat(simulated.status()).as(simulated.err()).isZero();
        }
    }

    @Test
    void writesAGridFileThatLocatesBetterFromAnotherFolder() throws IOException {
        Path learnt = Files.createDirectory(folder.resolve("other")).resolve("learnt.yaml");

        Outcome outcome = calibrate(bareGrid("grid.yaml"), FOUND, learnt);

        assertThat(outcome.status()).as(outcome.err()).isZero();
        assertThat(outcome.out())
                .contains("Line north: 3 events", "Correction from found places: kept", "Line idle: no events")
                .containsPattern("Root mean square +[34]\\d\\d m +\\d\\d? m");
        assertThat(learnt).content().contains("# surveyed in 1998", "*poles");
        String located = Outcome.ofBewley("locate", "--json", "--grid", learnt, folder.resolve("history/2"))
                .out();
        assertThat(Objects.requireNonNull(Json.read(located, FaultEvent.class).location())
                        .distanceKm())
                .isCloseTo(42.4, within(0.08));
    }

    @Test
    void mayReplaceItsInputAndGivesTheSameAgain() throws IOException {
        Path grid = bareGrid("own.yaml");

        calibrate(grid, FOUND, grid);
        String once = Files.readString(grid);
        calibrate(grid, FOUND, grid);

        assertThat(GridFile.read(grid).lines().get(0).calibration().corrections())
                .isNotEmpty();
        assertThat(grid).hasContent(once);
    }

    @Test
    void namesARowThatHasNoEventAndLearnsFromTheRest() throws IOException {
        Path learnt = folder.resolve("partly.yaml");

        Outcome outcome = calibrate(
                bareGrid("grid.yaml"),
                FOUND + "north,2026-01-23 13:00:00,80\nnorth,2026-01-21 12:00:00,21.4\nidle,2026-01-21 12:00:00,5\n",
                learnt);

        assertThat(outcome.status()).isEqualTo(1);
        assertThat(outcome.err().lines()).hasSize(2);
        assertThat(outcome.err())
                .contains("found.csv, line 5: line north has no event within 10 s", "nearest is at 2026-01-23T12:00")
                .contains("found.csv, line 7: no record is of line idle");
        assertThat(learnt).content().contains("correctionKmAt");
    }

    @Test
    void writesNothingAfterAMistakeAndNeverOverAFileOfAnotherKind() throws IOException {
        Path grid = bareGrid("grid.yaml");
        Path unwritten = folder.resolve("unwritten.yaml");

        for (Outcome refused : List.of(
                calibrate(grid, FOUND + "south,2026-01-23 13:00:00,80\n", unwritten),
                calibrate(grid, FOUND, folder.resolve("missing/learnt.yaml")),
                calibrate(grid, FOUND, folder.resolve("found.csv")),
                calibrate(grid, FOUND, folder))) {
            assertThat(refused.status()).isEqualTo(1);
            assertThat(refused.out()).isEmpty();
        }

        assertThat(unwritten).doesNotExist();
        assertThat(folder.resolve("found.csv")).hasContent(FOUND);
    }

    /** Without geometry only the quick methods run. */
    private static Path bareGrid(String name) throws IOException {
        return write(name, GRID.replaceFirst(" +overhead:.*\n", ""));
    }

    private static Outcome calibrate(Path grid, String found, Path output) throws IOException {
        return Outcome.ofBewley(
                "calibrate",
                "--grid=" + grid,
                "--found=" + write("found.csv", found),
                "--output=" + output,
                folder.resolve("history"));
    }

    private static Path write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }
}
