package org.bewley.gateway.lines;

import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.bewley.engine.calibration.DescriptionCheck;
import org.bewley.engine.calibration.DescriptionProposal;
import org.bewley.engine.calibration.FoundPlace;
import org.bewley.gateway.events.CandidateRanking;
import org.bewley.gateway.readmodel.LineTables;
import org.bewley.model.event.Estimate;
import org.bewley.model.event.Evidence;
import org.bewley.model.event.FaultEvent;
import org.bewley.model.event.Location;
import org.bewley.model.grid.Line;
import org.bewley.model.grid.Section;
import org.jspecify.annotations.Nullable;

/**
 * An event, and where the crew found its fault.
 *
 * @param sections as they were described when the event was located
 */
record CrewFinding(
        FaultEvent event, FoundPlace found, @Nullable String tower, List<Section> sections) {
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

    static CrewFinding of(LineTables.FoundEvent found, Line line) {
        return new CrewFinding(
                found.event(), FoundPlace.of(line, found.distanceKm(), found.tower()), found.tower(), found.sections());
    }

    /** Only the events that were located with the line's present sections count. */
    static DescriptionProposal proposal(Line line, List<CrewFinding> findings) {
        List<DescriptionCheck.Finding> current = findings.stream()
                .filter(finding -> finding.sections.equals(line.sections()))
                .map(finding -> new DescriptionCheck.Finding(
                        finding.event,
                        finding.found,
                        CandidateRanking.figure(finding.event, Evidence::speedKmPerMs)
                                .orElseGet(() ->
                                        LineView.speedKmPerMs(line.sections().get(0)))))
                .toList();
        if (current.isEmpty()) {
            return DescriptionProposal.none(
                    findings.isEmpty()
                            ? "No crew's finding has been recorded on this line."
                            : "The events with findings were located with an earlier description; re-run them.");
        }
        return DescriptionCheck.propose(line, current);
    }

    double foundKm() {
        return found.km();
    }

    Errors errors() {
        Map<String, Double> errorsKm = new LinkedHashMap<>();
        answers().forEach((method, place) -> errorsKm.put(method, rounded(place.distanceKm() - foundKm())));
        return new Errors(event.id(), event.time(), foundKm(), tower, errorsKm);
    }

    /** To the metre. */
    static double rounded(double km) {
        return Math.round(km * 1e3) / 1e3;
    }
}
