package org.bewley.ingestion;

import org.bewley.backbone.Grids;
import org.bewley.backbone.Message;
import org.bewley.engine.formats.payload.HintText;
import org.bewley.engine.normalise.Normalised;
import org.bewley.engine.normalise.Normaliser;

/** Reads records by one version of the grid. */
record GridReader(int version, Normaliser normaliser) {
    static GridReader of(Grids.Version version) {
        return new GridReader(version.number(), new Normaliser(version.grid()));
    }

    Normalised read(Message raw) {
        return normaliser.normalise(raw.value(), HintText.ofHeaders(raw.headers()));
    }
}
