package org.bewley.gateway.events;

import java.util.Comparator;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.bewley.model.event.Candidate;
import org.bewley.model.event.Estimate;
import org.bewley.model.event.Evidence;
import org.bewley.model.event.FaultEvent;
import org.bewley.model.event.Location;
import org.jspecify.annotations.Nullable;

/** Which of an event's candidates to believe first. */
public final class CandidateRanking {
    private CandidateRanking() {}

    /** Those that fusion used, narrowest interval first, and then the others. */
    public static Stream<Candidate> bestFirst(FaultEvent event) {
        return event.candidates().stream()
                .sorted(Comparator.comparing((Candidate candidate) -> !candidate.used())
                        .thenComparing(candidate ->
                                candidate.estimate().map(Estimate::sigmaKm).orElse(Double.POSITIVE_INFINITY)));
    }

    /** A figure from the best candidate that has it, among those that fusion used or that agree with its answer. */
    public static Optional<Double> figure(FaultEvent event, Function<Evidence, @Nullable Double> figure) {
        return bestFirst(event)
                .filter(candidate -> candidate.used() || agrees(candidate, event.location()))
                .flatMap(candidate -> Stream.ofNullable(figure.apply(candidate.evidence())))
                .findFirst();
    }

    private static boolean agrees(Candidate candidate, @Nullable Location location) {
        return location != null
                && candidate
                        .estimate()
                        .filter(place -> place.lowKm() <= location.highKm() && location.lowKm() <= place.highKm())
                        .isPresent();
    }
}
