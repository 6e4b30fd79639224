package org.bewley.engine.formats.grid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.bewley.model.grid.Sequence;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SequenceReaderTest {
    @ParameterizedTest
    @CsvSource({
        "0.03, 0.32, 0.3, 0.92, 11.3",
        "0.1, 0.52, 0.38, 1.4, 8.5",
        "0.02, 0.29, 0.4, 1.37,",
        "0.02, 0.12, 0.1, 0.06, 200"
    })
    void readsOverheadLinesAndCables(
            double r1, double x1, double r0, double x0, @Nullable Double c1, @TempDir Path folder) throws IOException {
        Sequence typed = new Sequence(r1, x1, r0, x0, c1);

        assertThat(GridFile.read(grid(typed, folder))
                        .lines()
                        .get(0)
                        .sections()
                        .get(0)
                        .sequence())
                .isEqualTo(typed);
    }

    @ParameterizedTest
    @CsvSource({
        "3, 32, 30, 92, 11.3, 'by its length, which gives 0.3200'",
        "0.16, 0.83, 0.6, 2.2, , per mile",
        "0.05, 0.515, 0.48, 1.48, 18.2, per mile",
        "0.03, 0.32, 0.3, 0.92, 3.55, microsiemens",
        "0.32, 0.03, 0.92, 0.3, , swapped",
        "0.00001, 0.00013, 0.0001, 0.0004, , per unit",
        "0.03, 0.32, 0.09, 0.2, , mutual",
        "0.03, 0.32, 30, 92, , whole line"
    })
    void namesTheLineAndTheCureOfAnOrdinaryMistake(
            double r1, double x1, double r0, double x0, @Nullable Double c1, String cure, @TempDir Path folder)
            throws IOException {
        Path grid = grid(new Sequence(r1, x1, r0, x0, c1), folder);

        assertThatThrownBy(() -> GridFile.read(grid))
                .isInstanceOfSatisfying(
                        GridException.class,
                        refusal -> assertThat(refusal.mistakes())
                                .singleElement()
                                .satisfies(mistake -> {
                                    assertThat(mistake.line()).isEqualTo(7);
                                    assertThat(mistake.message()).contains(cure);
                                }));
    }

    private static Path grid(Sequence typed, Path folder) throws IOException {
        return Files.writeString(folder.resolve("grid.yaml"), """
                version: 1
                lines:
                  - id: ab
                    kind: ac
                    sections:
                      - lengthKm: 100
                        sequence: {r1OhmPerKm: %s, x1OhmPerKm: %s, r0OhmPerKm: %s, x0OhmPerKm: %s%s}
                    terminals: [{station: Alder}, {station: Birch}]
                """.formatted(
                        typed.r1OhmPerKm(),
                        typed.x1OhmPerKm(),
                        typed.r0OhmPerKm(),
                        typed.x0OhmPerKm(),
                        typed.c1NfPerKm() == null ? "" : ", c1NfPerKm: " + typed.c1NfPerKm()));
    }
}
