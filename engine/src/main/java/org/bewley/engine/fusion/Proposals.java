package org.bewley.engine.fusion;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.bewley.model.event.Candidate;
import org.bewley.model.event.Estimate;
import org.bewley.model.grid.Line;
import org.jspecify.annotations.Nullable;

/**
 * The places that an event's candidates put forward, once phasors have chosen among the echoes.
 *
 * @param unsettled where no method has an answer, the places of which the likeliest stands in for one
 */
record Proposals(List<ProposedPlace> places, @Nullable Shortlist unsettled) {
    static Proposals of(Line line, List<Candidate> candidates) {
        List<ProposedPlace> named = candidates.stream()
                .flatMap(candidate -> ProposedPlace.all(line, candidate))
                .toList();
        if (named.stream().noneMatch(ProposedPlace::firm)) {
            return candidates.stream()
                    .flatMap(candidate -> Shortlist.of(line, candidate).stream())
                    .flatMap(list -> list.fewest().stream())
                    .findFirst()
                    .map(list -> new Proposals(
                            List.of(ProposedPlace.of(line, list.candidate(), list.likeliest(), true)), list))
                    .orElse(new Proposals(named, null));
        }
        return new Proposals(
                named.stream()
                        .filter(place -> place.firm() && place.fromPhasors())
                        .min(Comparator.comparingDouble(ProposedPlace::sigmaKm))
                        .map(phasors -> candidates.stream()
                                .flatMap(candidate -> beside(line, candidate, phasors))
                                .toList())
                        .orElse(named),
                null);
    }

    /** A wave method keeps an answer only where it adds to the phasors' and, if it left a choice, they pick one of its places. */
    private static Stream<ProposedPlace> beside(Line line, Candidate candidate, ProposedPlace phasors) {
        Optional<Shortlist> open = Shortlist.of(line, candidate);
        if (open.isEmpty()) {
            return ProposedPlace.all(line, candidate).map(place -> place.yieldsTo(phasors) ? place.possible() : place);
        }
        Optional<Estimate> chosen = open.get().chosenBy(line, phasors.place());
        return Stream.concat(
                chosen.stream()
                        .map(place -> ProposedPlace.of(line, candidate, place, true))
                        .filter(place -> !place.yieldsTo(phasors)),
                ProposedPlace.all(line, candidate).map(ProposedPlace::possible));
    }
}
