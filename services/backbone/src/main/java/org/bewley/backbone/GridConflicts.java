package org.bewley.backbone;

import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.bewley.model.grid.Grid;
import org.bewley.model.wire.Json;
import org.springframework.jdbc.core.simple.JdbcClient;

/**
 * Keeps the grid file and the API from undoing each other's changes. Both are compared with their base: the last version
 * that came from the file.
 */
public final class GridConflicts {
    private final Grids grids;
    private final JdbcClient jdbc;

    GridConflicts(Grids grids, JdbcClient jdbc) {
        this.grids = grids;
        this.jdbc = jdbc;
    }

    private record Held(String id, Instant at, boolean declined, Grid grid) {}

    /** Stores the file as a version, holds it, or passes over it. Call it in a transaction. */
    void offer(GridFiles file) {
        int presentVersion = grids.lockCurrent().map(Grids.Version::number).orElse(0);
        int baseVersion = baseVersion();
        GridFiles base = stored(baseVersion);
        if (baseVersion > 0 && file.sameAs(base)) {
            jdbc.sql("delete from backbone.held_grid where not declined").update();
            if (presentVersion == baseVersion && !file.meansTheSameAs(base)) {
                store(file);
            }
        } else if (file.hasChanges(base, stored(presentVersion))) {
            store(file);
        } else if (held(baseVersion).filter(held -> fileOf(held).sameAs(file)).isEmpty()) {
            hold(file, baseVersion);
        }
    }

    /** The conflict that waits for a choice. A version that has the file's edits too, as after a merge by hand, ends it. */
    public Optional<GridConflict> open() {
        int baseVersion = baseVersion();
        return held(baseVersion).filter(held -> !held.declined()).flatMap(held -> {
            int presentVersion = grids.current().orElseThrow().number();
            GridFiles base = stored(baseVersion);
            GridFiles present = stored(presentVersion);
            GridFiles file = fileOf(held);
            return present.hasChanges(base, file)
                    ? Optional.empty()
                    : Optional.of(new GridConflict(
                            held.id(),
                            held.at(),
                            presentVersion,
                            file.linesChangedFrom(base),
                            present.linesChangedFrom(base),
                            List.copyOf(file.files().keySet())));
        });
    }

    /** The held grid file and its tower tables; none if the id is unknown. */
    public Map<String, byte[]> files(String id) {
        return files("select name, content from backbone.held_grid_file where id = ? order by position", id);
    }

    /** Makes the file of the open conflict the newest version, and returns its number. Lock the current one first. */
    public int useFile() {
        return store(fileOf(held(baseVersion()).orElseThrow()));
    }

    /** Ends the open conflict, until the file is edited again. Lock the current version first. */
    public void keepStored() {
        jdbc.sql("update backbone.held_grid set declined = true").update();
    }

    private int store(GridFiles file) {
        jdbc.sql("delete from backbone.held_grid").update();
        return grids.replace(file.grid(), file.files(), Grids.FROM_FILE);
    }

    private void hold(GridFiles file, int baseVersion) {
        jdbc.sql("delete from backbone.held_grid").update();
        String id = jdbc.sql(
                        "insert into backbone.held_grid (base_version, description) values (?, ?::json) returning id")
                .params(baseVersion, Json.write(file.grid()))
                .query(String.class)
                .single();
        int position = 0;
        for (Map.Entry<String, byte[]> part : file.files().entrySet()) {
            jdbc.sql("insert into backbone.held_grid_file (id, position, name, content) values (?, ?, ?, ?)")
                    .params(id, position++, part.getKey(), part.getValue())
                    .update();
        }
    }

    /** A row with another base is out of date: a replica of an earlier release has stored its file since. */
    private Optional<Held> held(int baseVersion) {
        return jdbc.sql("select * from backbone.held_grid where base_version = ?")
                .param(baseVersion)
                .query((row, n) -> new Held(
                        row.getString("id"),
                        row.getObject("held_at", OffsetDateTime.class).toInstant(),
                        row.getBoolean("declined"),
                        Json.read(row.getString("description"), Grid.class)))
                .optional();
    }

    private GridFiles fileOf(Held held) {
        return new GridFiles(held.grid(), files(held.id()));
    }

    private int baseVersion() {
        return jdbc.sql("select coalesce(max(version), 0) from backbone.grid where origin = ?")
                .param(Grids.FROM_FILE)
                .query(Integer.class)
                .single();
    }

    private GridFiles stored(int version) {
        return version == 0
                ? GridFiles.NONE
                : new GridFiles(
                        grids.version(version).grid(),
                        files(
                                "select name, content from backbone.grid_file where version = ? order by position",
                                version));
    }

    private Map<String, byte[]> files(String select, Object key) {
        Map<String, byte[]> files = new LinkedHashMap<>();
        jdbc.sql(select).param(key).query(row -> {
            files.put(row.getString("name"), row.getBytes("content"));
        });
        return files;
    }
}
