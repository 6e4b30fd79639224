package org.bewley.ingestion;

import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.bewley.backbone.Grids;
import org.bewley.backbone.Message;
import org.bewley.backbone.Outage;
import org.bewley.engine.formats.payload.HintText;
import org.bewley.engine.formats.payload.Payloads;
import org.bewley.engine.incident.Incidents;
import org.bewley.engine.normalise.Normalised;
import org.bewley.engine.normalise.Normaliser;
import org.bewley.model.grid.Grid;
import org.bewley.model.grid.Line;
import org.bewley.model.recording.Recording;

/** Reads records by one version of the grid. */
record GridReader(int version, Grid grid, Normaliser normaliser, Incidents incidents) {
    static GridReader of(Grids.Version version) {
        return new GridReader(
                version.number(), version.grid(), new Normaliser(version.grid()), new Incidents(version.grid()));
    }

    Line line(String id) {
        return grid.line(id).orElseThrow(() -> new IllegalStateException("the grid no longer has the line " + id));
    }

    /** The record's windows; the first has its id. */
    List<Normalised> read(Message raw) {
        return normaliser.windows(Payloads.open(raw.value()), HintText.ofHeaders(raw.headers()));
    }

    /** The device ids that a record may have; none if it cannot be read that far. */
    List<String> devices(Message raw) {
        try {
            return normaliser.devices(Payloads.open(raw.value()), HintText.ofHeaders(raw.headers())).stream()
                    .map(Outage::storable)
                    .toList();
        } catch (RuntimeException | OutOfMemoryError e) {
            return List.of();
        }
    }

    /** The window that takes the place of a stored one, under its id. Empty if the record no longer serves that line. */
    Optional<Recording> readAgain(Message raw, Recording stored, Line line) {
        return read(raw).stream()
                .filter(window -> window.line().id().equals(line.id()))
                .map(Normalised::recording)
                .min(Comparator.comparing((Recording window) -> !window.id().equals(stored.id()))
                        .thenComparing(window -> !window.station().equals(stored.station()))
                        .thenComparing(window ->
                                Duration.between(window.onset(), stored.onset()).abs()))
                .map(window -> window.withId(stored.id()));
    }
}
