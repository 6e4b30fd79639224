package org.bewley.engine.formats.grid;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import org.bewley.model.grid.End;
import org.bewley.model.grid.Grid;
import org.bewley.model.grid.Line;
import org.bewley.model.grid.Section;
import org.bewley.model.grid.Tower;
import org.bewley.model.wire.Json;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TapsTest {
    private static final String GRID = """
            lines:
              - id: main
                kind: ac
                sections: [{lengthKm: 30}, {lengthKm: 70, conductorKm: 70.7}]
                terminals: [{station: A}, {station: B}]
                taps:
                  - id: spur
                    atKm: 40
                    towers: spur.csv
                    sections: [{lengthKm: 1.2}]
                    terminal: {station: C}
                  - {id: mill, atKm: 80, sections: [{lengthKm: 5}], terminal: {station: D}}
              - id: next
                kind: ac
                sections: [{lengthKm: 50}]
                terminals:
                  - {station: B, recorders: [{id: R, channels: {U: phase-a-voltage, I1: phase-a-current}}]}
                  - {station: E}
              - id: last
                kind: ac
                sections: [{lengthKm: 50}]
                terminals:
                  - {station: "B", recorders: [{id: R, channels: {U: phase-a-voltage, I2: phase-a-current}}]}
                  - {station: F}
            """;

    @Test
    void theWayIntoATapIsALineWithItsOwnSectionsAndTowers() {
        Line way = parse(GRID).lines().get(0).via("spur");

        assertThat(way.sections()).map(Section::lengthKm).containsExactly(30.0, 10.0, 1.2);
        assertThat(way.sections().get(1).conductorKm()).isEqualTo(10.1);
        assertThat(way.towers()).map(Tower::km).containsExactly(40.0, 40.4, 40.8, 41.2);
        assertThat(way.terminal(End.SECOND).station()).isEqualTo("C");
    }

    @Test
    void onlyATappedLineHasTapsInItsJson() {
        Grid grid = parse(GRID);

        assertThat(Json.read(Json.write(grid), Grid.class)).isEqualTo(grid);
        assertThat(Json.write(grid.lines().get(1))).doesNotContain("taps");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            atKm: 40                   | atKm: 100            | 8  | outside its line
            atKm: 40                   | atKm: -3             | 8  | atKm
            id: mill                   | id: Spur             | 12 | also on line 7
            station: D                 | station: c           | 12 | already has a terminal
            sections: [{lengthKm: 5}], | ''                   | 12 | sections
            '{station: B}]'            | '{station: Bee}]'    | 2  | unreachable
            I2:                        | I1:                  | 23 | also on line 17
            """)
    void aMistakeIsReportedWithItsLineNumber(String right, String wrong, int line, String words) {
        assertThat(catchThrowableOfType(GridException.class, () -> parse(GRID.replace(right, wrong)))
                        .mistakes())
                .anySatisfy(mistake -> {
                    assertThat(mistake.line()).isEqualTo(line);
                    assertThat(mistake.message()).contains(words);
                });
    }

    private static Grid parse(String grid) {
        return GridFile.parse(
                "grid.yaml", grid.getBytes(UTF_8), name -> "tower,km\nS1,0\nS2,0.4\nS3,0.8\nS4,1.2\n".getBytes(UTF_8));
    }
}
