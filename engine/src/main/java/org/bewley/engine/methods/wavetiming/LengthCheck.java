package org.bewley.engine.methods.wavetiming;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.bewley.engine.lattice.EchoLength;
import org.bewley.engine.lattice.Ranking;
import org.bewley.engine.methods.LengthFigures;
import org.bewley.model.event.Candidate;
import org.bewley.model.event.Estimate;
import org.bewley.model.event.Evidence;
import org.bewley.model.event.Verdict;
import org.bewley.model.grid.Line;
import org.bewley.model.recording.Observation;

/** Where the echoes contradict the line's length, answers by the length that they show, and tells fusion so. */
final class LengthCheck {
    /** Up to this share off, an interval that holds every reading of the place is still worth a patrol. */
    private static final double PLACEABLE = 0.12;

    /** With the length unknown, a distance is as doubtful as sag and wave speed make it: two standard deviations. */
    private static final double SPEED_DOUBT = 0.018;

    private LengthCheck() {}

    /** @param locate the method without this check */
    static Candidate review(
            Observation event, Ranking ranking, Candidate stated, Function<Observation, Candidate> locate) {
        Optional<EchoLength> contradiction =
                stated.verdict() == Verdict.EXTERNAL_FAULT ? Optional.empty() : EchoLength.against(event, ranking);
        if (contradiction.isEmpty()) {
            return stated;
        }
        double ratio = contradiction.get().ratio();
        if (!contradiction.get().measured()) {
            return Candidate.declined(stated.method(), "no echo comes within the time that the line's length allows")
                    .withEvidence(Evidence.of(null, List.of(), Map.of(LengthFigures.LEAST_RATIO, ratio)));
        }
        Line measured = EchoLength.scaled(event.line(), ratio);
        Candidate found = locate.apply(event.withLine(measured));
        Map<String, Double> figures = new HashMap<>(found.evidence().figures());
        figures.put(LengthFigures.RATIO, ratio);
        found.estimate().ifPresent(at -> figures.put(LengthFigures.PLACE_SHARE, at.distanceKm() / measured.lengthKm()));
        String reason = String.format(Locale.ROOT, "the echoes fit a line of %.3f times the stated length", ratio);
        Candidate answer = found.estimate()
                .filter(place -> Math.abs(ratio - 1) < PLACEABLE)
                .map(place -> Candidate.located(stated.method(), widened(place, event.line(), ratio), reason))
                .orElseGet(() -> Candidate.declined(stated.method(), reason))
                .withPhases(found.faultPhases())
                .withWarnings(found.warnings())
                .withEvidence(Evidence.of(
                                found.evidence().speedKmPerMs(),
                                found.evidence().fronts(),
                                figures)
                        .withClockOffsetUs(found.evidence().clockOffsetUs()));
        return found.verdict() == null ? answer : answer.withVerdict(found.verdict(), found.beyondStation());
    }

    /** Holds the measured distance from either terminal, and so the same share of the stated length too. */
    private static Estimate widened(Estimate place, Line stated, double ratio) {
        double shiftKm = (1 - ratio) * stated.lengthKm();
        double marginKm = SPEED_DOUBT * place.distanceKm();
        return new Estimate(
                Estimate.onLine(stated, place.distanceKm()),
                Estimate.onLine(stated, place.lowKm() + Math.min(0, shiftKm) - marginKm),
                Estimate.onLine(stated, place.highKm() + Math.max(0, shiftKm) + marginKm));
    }
}
