package org.bewley.engine.formats.grid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.bewley.engine.Lines;
import org.bewley.model.grid.Grid;
import org.bewley.model.grid.Tower;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FoundTableTest {
    private static final Grid GRID = new Grid(List.of(
            Lines.overhead()
                    .withTowers(List.of(
                            new Tower("T1", 12.1, null, null),
                            new Tower("T2", 12.5, null, null),
                            new Tower("T3", 12.9, null, null))),
            Lines.cable()));

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "line,time,distanceKm\noverhead,2026-03-01T12:00:05Z,12.5\n",
                "line,time,tower\noverhead,2026-03-01T20:00:05+08:00,t2",
                "line,time,distanceKm,tower\noverhead,2026-03-01T12:00:05Z,12.5,T1",
                "\ufeffPatrols\r\n\r\nDistance (km);Note;Time;Line\r\n12,5;\"a; b\";2026-03-01 12:00:05;Overhead\r\n;;;\r\n"
            })
    void readsATableHoweverItIsSaved(String text) throws IOException {
        assertThat(read(text)).singleElement().satisfies(entry -> {
            assertThat(entry.line().id()).isEqualTo("overhead");
            assertThat(entry.time()).isEqualTo(Instant.parse("2026-03-01T12:00:05Z"));
            assertThat(entry.km()).isEqualTo(12.5);
        });
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "overhed,2026-03-01T12:00:05Z,12,|has no line 'overhed'; did you mean 'overhead'?",
                "overhead,01/03/2026 12:00:05,12,|write the year first",
                "overhead,2026-03-01T12:00:05Z,12500,|is off line 'overhead', which is 140.000 km long",
                "overhead,2026-03-01T12:00:05Z,far,|'far' is not a number",
                "overhead,2026-03-01T12:00:05Z,,T77|has no tower 'T77'",
                "overhead,2026-03-01T12:00:05Z,12.8,T1|stands at 12.100 km",
                "overhead,2026-03-01T12:00:05Z,,|has no place",
                "overhead,2026-03-01T12:00:05Z,12,5,T2|more cells than the header",
                "cable,2026-03-01T12:00:05Z,,T1|has no tower table"
            })
    void namesTheLineOfEachMistake(String row, String words) {
        assertThatThrownBy(() -> read("line,time,distanceKm,tower\n\n" + row))
                .isInstanceOf(GridException.class)
                .hasMessageContainingAll("found.csv, line 3: ", words);
    }

    @Test
    void refusesATableWithoutItsHeader() {
        assertThatThrownBy(() -> read("overhead,2026-03-01T12:00:05Z,12.5"))
                .hasMessageContaining("begin with 'line,time,distanceKm'");
    }

    private List<FoundTable.Entry> read(String text) throws IOException {
        return FoundTable.read(Files.writeString(folder.resolve("found.csv"), text), GRID);
    }
}
