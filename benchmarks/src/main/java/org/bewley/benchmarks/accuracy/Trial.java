package org.bewley.benchmarks.accuracy;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.bewley.model.event.Candidate;
import org.bewley.model.event.Estimate;
import org.bewley.model.event.FaultEvent;
import org.bewley.model.event.FaultType;
import org.bewley.model.event.Verdict;
import org.jspecify.annotations.Nullable;

/**
 * One event with a known answer, and the result for it.
 *
 * @param distanceKm NaN for an event that has no place on the line
 */
record Trial(
        String family,
        String name,
        double lineKm,
        Verdict verdict,
        double distanceKm,
        @Nullable FaultType type,
        double ohms,
        FaultEvent result) {
    /** Stands for the fused answer among the methods' ids. */
    static final String FUSED = "fused";

    Optional<Estimate> answer(String method) {
        if (method.equals(FUSED)) {
            return Optional.ofNullable(result.location())
                    .map(at -> new Estimate(at.distanceKm(), at.lowKm(), at.highKm()));
        }
        return result.candidate(method).flatMap(Candidate::estimate);
    }

    double errorM(Estimate place) {
        return 1000 * Math.abs(place.distanceKm() - distanceKm);
    }

    boolean inside(Estimate place) {
        return place.lowKm() <= distanceKm && distanceKm <= place.highKm();
    }

    /** Off by more than a kilometre, and by more than one and a half times the whole interval. */
    boolean confidentlyWrong(Estimate place) {
        return errorM(place) > Math.max(1000, 1500 * (place.highKm() - place.lowKm()));
    }

    /** The median of the methods' distances, which is the usual rule for combining them. */
    OptionalDouble medianErrorM() {
        List<Estimate> places = result.candidates().stream()
                .flatMap(candidate -> candidate.estimate().stream())
                .sorted(Comparator.comparingDouble(Estimate::distanceKm))
                .toList();
        return places.isEmpty() ? OptionalDouble.empty() : OptionalDouble.of(errorM(places.get(places.size() / 2)));
    }
}
