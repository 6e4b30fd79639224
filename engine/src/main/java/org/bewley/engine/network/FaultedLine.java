package org.bewley.engine.network;

import java.util.Optional;
import org.bewley.model.recording.Incident;

/** Tells which line an incident's waves started on. */
public final class FaultedLine {
    private FaultedLine() {}

    /** The id of the line that the arrivals blame; empty if they do not tell. The incident's events play no part. */
    public static Optional<String> of(Incident incident) {
        return FirstFronts.of(incident).stream()
                .flatMap(part -> part.faultedLine().stream())
                .findFirst();
    }
}
