package org.bewley.backbone;

import java.util.Optional;
import org.bewley.model.grid.Grid;
import org.bewley.model.wire.Json;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.transaction.support.TransactionTemplate;

/** Every version of the grid description. All replicas follow the newest, without a restart. */
public final class Grids {
    private static final String FROM_FILE = "file";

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

    /** Stores a service's grid file if it has changed, so that a restart does not undo a later replacement. */
    public void offerFile(Grid grid) {
        String description = Json.write(grid);
        transactions.executeWithoutResult(transaction -> {
            Lock.GRID.take(jdbc);
            jdbc.sql("""
                    insert into backbone.grid (description, origin)
                    select :description::json, :origin
                    where :description is distinct from
                        (select description::text from backbone.grid where origin = :origin order by version desc limit 1)
                    """)
                    .param("description", description)
                    .param("origin", FROM_FILE)
                    .update();
        });
    }

    private Version version(int number) {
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
