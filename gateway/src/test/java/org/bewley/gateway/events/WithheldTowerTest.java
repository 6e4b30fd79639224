package org.bewley.gateway.events;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import org.bewley.engine.formats.grid.GridFile;
import org.bewley.model.grid.Line;
import org.bewley.model.grid.TowerWarning;
import org.junit.jupiter.api.Test;

class WithheldTowerTest {
    @Test
    void aFindingCannotNameATowerWhoseDistanceIsInDoubt() {
        Line sound = GridFile.read(Path.of(System.getProperty("bewley.root"), "examples/grid.yaml"))
                .lines()
                .get(0);
        Line line = sound.withTowers(sound.towers(), List.of(new TowerWarning("out of order", 50.0, 60.0)));

        assertThatThrownBy(() -> FoundSpot.atTower(line, null, "T147")).hasMessageContaining("TOWER_TABLE");
        assertThat(FoundSpot.atTower(line, null, "T010").tower()).isEqualTo("T010");
    }
}
