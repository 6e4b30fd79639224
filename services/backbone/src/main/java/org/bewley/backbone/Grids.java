package org.bewley.backbone;

import java.util.Map;
import java.util.Optional;
import org.bewley.model.grid.Grid;
import org.bewley.model.wire.Json;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.transaction.support.TransactionTemplate;

/** Every version of the grid description. All replicas follow the newest, without a restart. */
public final class Grids {
    static final String FROM_FILE = "file";
    private static final Logger LOG = LoggerFactory.getLogger(Grids.class);

    private final JdbcClient jdbc;
    private final TransactionTemplate transactions;
    private volatile @Nullable Version cached;

    Grids(JdbcClient jdbc, TransactionTemplate transactions) {
        this.jdbc = jdbc;
        this.transactions = transactions;
    }

    /** A stored description, which never changes. */
    public record Version(int number, Grid grid) {}

    /** The newest version; empty until one is stored. */
    public Optional<Version> current() {
        return jdbc.sql("select version from backbone.grid order by version desc limit 1")
                .query(Integer.class)
                .optional()
                .map(this::version);
    }

    /** The newest version, which stays the newest until the caller's transaction ends. */
    public Optional<Version> lockCurrent() {
        Lock.GRID.take(jdbc);
        return current();
    }

    /**
     * Stores a service's grid file if it has changed, so that a restart does not undo a later replacement. An edited file
     * that would undo one is held as a {@link GridConflict}, and the stored grid stays in use.
     */
    public void offerFile(Grid grid, Map<String, byte[]> files) {
        transactions.executeWithoutResult(transaction -> conflicts().offer(new GridFiles(grid, files)));
        conflicts().open().ifPresent(conflict -> LOG.warn("{}", conflict.advice()));
    }

    public GridConflicts conflicts() {
        return new GridConflicts(this, jdbc);
    }

    /** Stores a new version with the files that it was read from, and returns its number. Lock the current one first. */
    public int replace(Grid grid, Map<String, byte[]> files, String origin) {
        int version = jdbc.sql("insert into backbone.grid (description, origin) values (?::json, ?) returning version")
                .params(Json.write(grid), origin)
                .query(Integer.class)
                .single();
        int position = 0;
        for (Map.Entry<String, byte[]> file : files.entrySet()) {
            jdbc.sql("insert into backbone.grid_file (version, position, name, content) values (?, ?, ?, ?)")
                    .params(version, position++, file.getKey(), file.getValue())
                    .update();
        }
        return version;
    }

    /** A version that exists. */
    public Version version(int number) {
        Version version = cached;
        if (version == null || version.number() != number) {
            String description = jdbc.sql("select description from backbone.grid where version = ?")
                    .param(number)
                    .query(String.class)
                    .single();
            version = new Version(number, Json.read(description, Grid.class));
            cached = version;
        }
        return version;
    }
}
