package org.bewley.engine.formats.grid;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.bewley.engine.Shared;
import org.bewley.model.grid.Line;
import org.bewley.model.grid.Tower;

/** The example line's towers, written in other ways. */
final class TowerTables {
    static final List<Tower> EXAMPLE = GridFile.read(Shared.root().resolve("examples/grid.yaml"))
            .line("ab")
            .orElseThrow()
            .towers();

    private TowerTables() {}

    static String rows(List<Tower> towers, Function<Tower, String> row) {
        return towers.stream().map(row).collect(joining("\n", "\n", "\n"));
    }

    static String rows(Function<Tower, String> row) {
        return rows(EXAMPLE, row);
    }

    static String row(Tower tower, double distance) {
        return String.format(Locale.ROOT, "%s,%.3f,%s,%s", tower.name(), distance, tower.latitude(), tower.longitude());
    }

    static Line line(String table) {
        return line(130, table);
    }

    static Line line(double lengthKm, String table) {
        return line("{lengthKm: " + lengthKm + "}", table.getBytes(UTF_8));
    }

    static Line line(String sections, byte[] table) {
        String grid = "lines: [{id: ab, kind: dc-bipole, towers: t, sections: [" + sections
                + "], terminals: [{station: Alder}, {station: Birch}]}]";
        return GridFile.parse("grid.yaml", grid.getBytes(UTF_8), name -> table)
                .lines()
                .get(0);
    }
}
