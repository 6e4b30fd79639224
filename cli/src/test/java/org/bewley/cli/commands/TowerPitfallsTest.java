package org.bewley.cli.commands;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.bewley.cli.Outcome;
import org.bewley.engine.Shared;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TowerPitfallsTest {
    private static final Path EXAMPLES = Shared.root().resolve("examples");

    @ParameterizedTest
    @CsvSource({
        "towers-lat-lon-swapped, '46.14991, 9.71931', true",
        "towers-miles-as-km, '46.14991, -100.28069', true",
        "towers-xy-columns, '46.14991, -100.28069', false"
    })
    void namesTheRightTowerAndSaysWhatWasCorrected(String pitfall, String coordinates, boolean corrected) {
        Path folder = Shared.path("pitfalls/" + pitfall);

        Outcome located = locate(folder.resolve("grid.yaml"), folder);

        assertThat(located.status()).isZero();
        assertThat(located.out()).contains("T147 at " + coordinates);
        assertThat(located.out().contains("The tower table")).isEqualTo(corrected);
    }

    @ParameterizedTest
    @ValueSource(strings = {"towers-dms", "towers-kml", "towers-miles-heading"})
    void readsTheTableAsItIs(String pitfall) {
        Path grid = Shared.path("pitfalls/" + pitfall + "/grid.yaml");

        assertThat(Outcome.ofBewley("grid", "check", grid).err()).contains("is valid");
        assertThat(locate(grid, EXAMPLES.resolve("records/overhead")).out()).contains("T147 at 46.14991, -100.28069");
    }

    @Test
    void namesNoTowerFromATableThatMayBeInMiles(@TempDir Path folder) throws IOException {
        Path grid = Files.copy(EXAMPLES.resolve("grid.yaml"), folder.resolve("grid.yaml"));
        Files.writeString(folder.resolve("ab-towers.csv"), "tower,km\nT001,0\nT236,58.3\nT325,80.8\n");

        Outcome checked = Outcome.ofBewley("grid", "check", grid);

        assertThat(checked.status()).isZero();
        assertThat(checked.out()).contains("Towers from Alder: T001 at 0.000 km", "Warning TOWER_TABLE", "miles");
        assertThat(checked.err()).contains("1 warning");
        assertThat(locate(grid, EXAMPLES.resolve("records/overhead")).out())
                .contains("58.3", "no tower is named")
                .doesNotContain("T236");
    }

    private static Outcome locate(Path grid, Path records) {
        return Outcome.ofBewley("locate", "--method", "wave-timing", "--grid", grid, records);
    }
}
