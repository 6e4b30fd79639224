package org.bewley.engine.formats.grid;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import java.nio.file.NoSuchFileException;
import java.util.stream.Stream;
import org.bewley.model.grid.Line;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class GridMergeTest {
    private static final String AB =
            "{id: ab, kind: ac, sections: [{lengthKm: 100}], terminals: [{station: Ёлки}, {station: B}]}";
    private static final String ADDED = """
            lines:
              - id: cd  # drafted
                kind: ac
                sections:
                  - lengthKm: 50
                terminals:
                  - station: C
                  - station: D  # no record
            """;
    private static final GridFile.Attachments NO_FILES = name -> {
        throw new NoSuchFileException(name);
    };

    static Stream<String> indentedFiles() {
        return Stream.of(
                "lines:\n  - " + AB + " # kept\n",
                "lines:\n- " + AB + " # kept",
                "lines:\r\n      - " + AB + "\r\n\r\n# kept\r\nversion: 1\r\n",
                ADDED.replace("cd", "ab").replace("drafted", "kept") + "version: 1\n");
    }

    @ParameterizedTest
    @MethodSource("indentedFiles")
    void keepsTheCommentsOfBothFiles(String present) {
        GridSource merged = merge(present.getBytes(UTF_16));

        assertThat(merged.grid().lines()).map(Line::id).containsExactly("ab", "cd");
        assertThat(new String(merged.files().get("grid.yaml"), UTF_8)).contains("# kept", "# drafted", "# no record");
    }

    @Test
    void addsToAListInBrackets() {
        GridSource merged = merge(("{lines: [" + AB + "]}").getBytes(UTF_8));

        assertThat(merged.grid().lines())
                .map(line -> line.terminals().get(0).station())
                .containsExactly("Ёлки", "C");
    }

    @Test
    void refusesAnIdThatIsTaken() {
        assertThatExceptionOfType(GridException.class)
                .isThrownBy(() -> merge(ADDED.getBytes(UTF_8)))
                .withMessageContaining("draft.yaml: the grid has a line 'cd' already");
    }

    private static GridSource merge(byte[] present) {
        return GridMerge.of(
                GridSource.parse("grid.yaml", present, NO_FILES),
                GridSource.parse("draft.yaml", ADDED.getBytes(UTF_8), NO_FILES),
                NO_FILES);
    }
}
