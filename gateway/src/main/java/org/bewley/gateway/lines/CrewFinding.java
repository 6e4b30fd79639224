package org.bewley.gateway.lines;

import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.bewley.gateway.readmodel.LineTables;
import org.bewley.model.event.Estimate;
import org.bewley.model.event.FaultEvent;
import org.bewley.model.event.Location;
import org.bewley.model.grid.Line;
import org.bewley.model.grid.Section;
import org.bewley.model.grid.Tower;
import org.jspecify.annotations.Nullable;

/**
 * An event, and where the crew found its fault.
 *
 * @param sections as they were described when the event was located
 */
record CrewFinding(
        FaultEvent event, double foundKm, @Nullable String tower, List<Section> sections) {
    /** Stands for the fused answer among the methods. */
    static final String FUSED = "fused";

    /** Each answer less the found distance. */
    record Errors(
            String eventId,
            Instant time,
            double foundKm,
            @Nullable String tower,
            Map<String, Double> errorsKm) {}

    /** The fused answer and those of the methods that gave a place. */
    Map<String, Estimate> answers() {
        Map<String, Estimate> answers = new LinkedHashMap<>();
        Location location = event.location();
        if (location != null) {
            answers.put(FUSED, new Estimate(location.distanceKm(), location.lowKm(), location.highKm()));
        }
        event.candidates()
                .forEach(candidate -> candidate.estimate().ifPresent(place -> answers.put(candidate.method(), place)));
        return answers;
    }

    /** A tower that was named counts at its place in the present table, which may have been corrected since. */
    static CrewFinding of(LineTables.FoundEvent found, Line line) {
        double km = line.towers().stream()
                .filter(tower -> tower.name().equals(found.tower()))
                .map(Tower::km)
                .findFirst()
                .orElse(found.distanceKm());
        return new CrewFinding(found.event(), km, found.tower(), found.sections());
    }

    Errors errors() {
        Map<String, Double> errorsKm = new LinkedHashMap<>();
        answers().forEach((method, place) -> errorsKm.put(method, rounded(place.distanceKm() - foundKm)));
        return new Errors(event.id(), event.time(), foundKm, tower, errorsKm);
    }

    boolean isWithin(Estimate place) {
        return place.lowKm() <= foundKm && foundKm <= place.highKm();
    }

    /** To the metre. */
    static double rounded(double km) {
        return Math.round(km * 1e3) / 1e3;
    }
}
