package org.bewley.engine.formats.grid;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.bewley.model.grid.Calibration;
import org.bewley.model.grid.Grid;
import org.bewley.model.grid.Line;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GridEditorTest {
    private static final String GRID = """
            # Surveyed in 2024 \uD83D\uDE00
            lines:
              - id: ab  # the old line
                kind: dc-bipole
                towers: &table towers.csv
                model: models/ab.json
                sections: [{lengthKm: 100}]
                terminals:
                  - {station: \u0401\u043b\u043a\u0438, boundary: &reactor {reactorMh: 30}}
                  - station: Birch
                    boundary: *reactor  # the same

              # Not in service yet
              - {id: cd, kind: ac, towers: *table, sections: [{lengthKm: 100}], terminals: [{station: C}, {station: D},],}
            """;

    @TempDir
    Path folder;

    @Test
    void addsTheCalibrationsAndChangesNothingElse() throws IOException {
        String edited = edit(GRID.getBytes(UTF_8), 1.004, true);

        assertThat(edited)
                .isEqualTo(GRID.replace("30}}", "30}, calibration: {delayUs: {value: 1.004, sigma: 0.5}}}")
                        .replace("# the same\n", """
                                # the same
                                        calibration:
                                          delayUs: {value: -1.004, sigma: 0.5}
                                    calibration:
                                      conductorStretch: {value: 1.004, sigma: 0.0002}
                                      correctionKmAt12.500: {value: -0.03, sigma: 0.02}
                                """));
    }

    @Test
    void calibratingAgainReplacesTheValues() throws IOException {
        String once = edit(GRID.getBytes(UTF_8), 1.004, true);

        assertThat(edit(once.getBytes(UTF_8), 1.007, true)).isEqualTo(once.replace("1.004", "1.007"));
    }

    @Test
    void writesUtf8WithTheSameLineEnds() throws IOException {
        String plain = edit(GRID.getBytes(UTF_8), 1.004, true);
        String cyrillic = "# encoding: cp1251\n" + GRID.substring(GRID.indexOf("lines:"));

        assertThat(edit(GRID.replace("\n", "\r\n").getBytes(UTF_16), 1.004, true))
                .isEqualTo(plain.replace("\n", "\r\n"));
        assertThat(edit(cyrillic.getBytes(Charset.forName("cp1251")), 1.004, true))
                .isEqualTo("# encoding: utf-8\n" + plain.substring(plain.indexOf("lines:")));
    }

    @ParameterizedTest
    @ValueSource(strings = {"""
            lines:
            - id: ab
              kind: ac
              sections: {lengthKm: 100}
              terminals:
              - station: A
              - station: B""", """
            {"lines": [{"id": "ab", "kind": "ac", "sections": [{"lengthKm": 100}],
              "terminals": [{"station": "A"}, {"station": "B"}
              ]
            }]}
            """, """
            lines:
              Calibration:
              id: ab
              kind: ac
              sections: {lengthKm: 100}
              terminals: [{station: A}, {station: B}]
            version: 1
            """})
    void keepsOtherLayouts(String yaml) throws IOException {
        assertThat(edit(yaml.getBytes(UTF_8), 1.004, true)).contains("conductorStretch");
    }

    @Test
    void aLineThatIsMergedIntoAnotherDoesNotPassItsCalibrationOn() throws IOException {
        String twins = """
                lines:
                  - &first {id: ab, kind: ac, sections: [{lengthKm: 100}], terminals: [{station: A}, {station: B}]}
                  - {<<: *first, id: ab-2}
                """;

        assertThat(edit(twins.getBytes(UTF_8), 1.004, false)).containsOnlyOnce("conductorStretch");
    }

    @Test
    void towerTablesAndModelsAreFoundFromAnotherFolder() throws IOException {
        Path from = write(GRID.getBytes(UTF_8));
        Path to = Files.createDirectory(folder.resolve("else where")).resolve("learnt.yaml");
        GridSource source = GridSource.read(from);

        GridEditor.Edited edited = GridEditor.edit(source, source.grid(), from, to);

        assertThat(edited.keptLayout()).isTrue();
        assertThat(GridFile.read(Files.write(to, edited.yaml()))).isEqualTo(source.grid());
    }

    /** Calibrates the first line, and checks that the result reads as that grid. */
    private String edit(byte[] yaml, double value, boolean keptLayout) throws IOException {
        Path file = write(yaml);
        GridSource source = GridSource.read(file);
        Grid wanted = new Grid(source.grid().lines().stream()
                .map(line -> line.id().equals("ab") ? calibrated(line, value) : line)
                .toList());
        GridEditor.Edited edited = GridEditor.edit(source, wanted, file, file);
        assertThat(edited.keptLayout()).isEqualTo(keptLayout);
        assertThat(GridFile.read(Files.write(file, edited.yaml()))).isEqualTo(wanted);
        return new String(edited.yaml(), UTF_8);
    }

    private Path write(byte[] yaml) throws IOException {
        Files.writeString(folder.resolve("towers.csv"), "tower,km\nT1,0\nT2,100\n");
        return Files.write(folder.resolve("grid.yaml"), yaml);
    }

    private static Line calibrated(Line line, double value) {
        return line.withCalibration(Calibration.NONE
                        .with(Calibration.CONDUCTOR_STRETCH, new Calibration.Value(value, 2e-4))
                        .withCorrections(Map.of(12.5, new Calibration.Value(-0.03, 0.02))))
                .withTerminals(List.of(
                        line.terminals().get(0).withCalibration(delay(value)),
                        line.terminals().get(1).withCalibration(delay(-value))));
    }

    private static Calibration delay(double us) {
        return Calibration.NONE.with(Calibration.DELAY_US, new Calibration.Value(us, 0.5));
    }
}
