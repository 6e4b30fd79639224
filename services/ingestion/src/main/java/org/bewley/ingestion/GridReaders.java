package org.bewley.ingestion;

import org.bewley.backbone.Grids;
import org.jspecify.annotations.Nullable;

/** Keeps the reader of the newest grid version, which takes a while to make for a large grid. */
final class GridReaders {
    private final Grids grids;
    private volatile @Nullable GridReader kept;

    GridReaders(Grids grids) {
        this.grids = grids;
    }

    GridReader current() {
        Grids.Version version = grids.current().orElseThrow();
        GridReader reader = kept;
        if (reader == null || reader.version() != version.number()) {
            reader = GridReader.of(version);
            kept = reader;
        }
        return reader;
    }
}
