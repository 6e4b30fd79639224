package org.bewley.cli.commands;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import org.bewley.cli.Outcome;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TrainTest {
    private static final String GRID = """
            lines:
              - id: north
                kind: dc-bipole
                model: models/north.json
                sections:
                  - lengthKm: 300
                    overhead: {heightM: 30, poleSpacingM: 10, subconductors: 2, bundleSpacingM: 0.45,
                               conductorDiameterMm: 34, conductorOhmPerKm: 0.046, earthOhmM: 100}
                terminals:
                  - station: West
                    boundary: {reactorMh: 200}
                    recorders: [{id: W, channels: {UP: positive-voltage, UN: negative-voltage}}]
                  - {station: East, boundary: {reactorMh: 200}}
              - id: bare
                kind: dc-bipole
                sections: [{lengthKm: 300}]
                terminals: [{station: West}, {station: East}]
            """;

    @TempDir
    Path folder;

    private Path grid;

    @BeforeEach
    void writeGrid() throws IOException {
        grid = Files.writeString(folder.resolve("grid.yaml"), GRID);
    }

    @Test
    void writesTheModelThatTheGridNamesAndReportsBothKindsOfFeatures() {
        Outcome trained = Outcome.ofBewley("train", "--grid", grid, "--line", "north", "--faults", 500);
        assertThat(trained.status()).as(trained.err()).isZero();
        assertThat(trained.out())
                .containsPattern("paper +tiled")
                .containsPattern("Median error +[0-9.]+ km +[0-9.]+ km");
        assertThat(folder.resolve("models/north.json")).content().contains("\"version\":1", "TILED");
    }

    @Test
    void neverOverwritesAFileOfAnotherKind() {
        Outcome refused = Outcome.ofBewley("train", "--grid", grid, "--line", "north", "--out", grid);
        assertThat(refused.status()).isEqualTo(1);
        assertThat(refused.err()).contains("is not a model file");
        assertThat(grid).hasContent(GRID);
    }

    @Test
    void saysWhatIsWrongWithARequest() {
        assertThat(Outcome.ofBewley("train", "--grid", grid, "--line", "south").err())
                .contains("use one of north, bare");
        assertThat(Outcome.ofBewley("train", "--grid", grid, "--line", "bare").err())
                .contains("'overhead' or 'cable'");
        assertThat(Outcome.ofBewley("train", "--grid", grid, "--line", "north", "--rate", 10)
                        .status())
                .isEqualTo(2);
    }

    @Test
    void theBarFillsOnOneLine() {
        StringWriter err = new StringWriter();
        ProgressBar bar = new ProgressBar(new PrintWriter(err));
        for (int done = 0; done <= 2; done++) {
            bar.show("Work", done, 2);
        }
        assertThat(err.toString())
                .contains("\rWork [" + "#".repeat(15) + ".".repeat(15) + "] 50%\r")
                .endsWith("] 100%\n")
                .containsOnlyOnce("\n");
    }
}
