package org.bewley.engine.fusion;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.bewley.model.event.Candidate;
import org.bewley.model.event.Estimate;
import org.bewley.model.grid.Line;
import org.jspecify.annotations.Nullable;

/** Chooses the best supported group of distances. It never averages across a disagreement, but names the other place. */
final class PlaceSelection {
    /** A disagreeing group with this share of the winner's support is not ruled out. Tuned on the simulated cases and field events. */
    private static final double RIVAL = 0.35;

    private final Line line;
    private final List<AgreeingPlaces> groups;
    private final @Nullable Shortlist unsettled;

    private PlaceSelection(Line line, List<AgreeingPlaces> groups, @Nullable Shortlist unsettled) {
        this.line = line;
        this.groups = groups;
        this.unsettled = unsettled;
    }

    static PlaceSelection of(Line line, List<Candidate> candidates) {
        Proposals proposals = Proposals.of(line, candidates);
        List<ProposedPlace> opinions = proposals.places();
        return new PlaceSelection(
                line,
                opinions.stream()
                        .filter(ProposedPlace::firm)
                        .map(seed -> AgreeingPlaces.around(seed, opinions))
                        .sorted(Comparator.comparing(AgreeingPlaces::hasWaves)
                                .thenComparingDouble(AgreeingPlaces::support)
                                .reversed()
                                .thenComparingDouble(
                                        group -> group.firm().get(0).sigmaKm()))
                        .toList(),
                proposals.unsettled());
    }

    /** The places of which the result is only the likeliest. */
    Optional<Shortlist> unsettled() {
        return Optional.ofNullable(unsettled);
    }

    Optional<Estimate> place() {
        return groups.stream().findFirst().map(group -> group.place(line));
    }

    /** The candidates that make the place, the most precise first. */
    List<Candidate> used() {
        return groups.stream()
                .limit(1)
                .flatMap(group -> group.firm().stream())
                .map(ProposedPlace::candidate)
                .toList();
    }

    /** The places of disagreeing methods that are not clearly outvoted. */
    List<Estimate> disputed() {
        return apart(groups.stream()
                .filter(group -> !group.firm().stream()
                        .allMatch(opinion -> Support.missedAWrongClock(
                                opinion.candidate(), groups.get(0).firm())))
                .filter(group -> group.supportAgainst(groups.get(0))
                        >= RIVAL * groups.get(0).support())
                .map(group -> group.place(line)));
    }

    /** Best first: the disputed places, then those that every used method holds possible. */
    List<Estimate> alternatives() {
        if (unsettled != null) {
            return unsettled.others();
        }
        List<Candidate> used = used();
        Stream<Estimate> possible = used.stream()
                .flatMap(candidate -> candidate.alternatives().stream())
                .filter(other -> used.stream()
                        .allMatch(candidate -> ProposedPlace.all(line, candidate)
                                .anyMatch(opinion -> ProposedPlace.agree(opinion.place(), other))));
        return apart(Stream.concat(disputed().stream(), possible));
    }

    /** Why a candidate with a distance was used or set aside. */
    String reasonFor(Candidate candidate) {
        if (unsettled != null) {
            return "no method has a single answer, so its likeliest place is given, with an interval that covers the others";
        }
        AgreeingPlaces winner = groups.get(0);
        List<String> others = used().stream()
                .map(Candidate::method)
                .filter(method -> !method.equals(candidate.method()))
                .toList();
        Optional<ProposedPlace> member = winner.firm().stream()
                .filter(opinion -> opinion.candidate().equals(candidate))
                .findFirst();
        if (member.isPresent() && member.get().fromPhasors() && winner.hasWaves()) {
            return "it confirms the finer place of " + String.join(", ", others);
        }
        if (member.isPresent()
                && !Objects.equals(candidate.distanceKm(), member.get().place().distanceKm())) {
            return "the phasors chose one of its possible places";
        }
        if (member.isPresent()) {
            double percent = 100 * winner.share(member.get());
            return others.isEmpty()
                    ? (groups.size() == 1
                            ? "it is the only method with a distance"
                            : "it has the best support of the places that disagree")
                    : "it agrees with " + String.join(", ", others) + " and carries "
                            + (percent < 1 ? "under 1" : Math.round(percent)) + "% of the weight";
        }
        Estimate own = candidate.estimate().orElseThrow();
        Estimate place = winner.place(line);
        Estimate mirror = new Estimate(
                line.lengthKm() - own.distanceKm(), line.lengthKm() - own.highKm(), line.lengthKm() - own.lowKm());
        String how = ProposedPlace.agree(mirror, place)
                ? "it is the mirror image, measured from the wrong end, of"
                : String.format(Locale.ROOT, "it is %.2f km from", Math.abs(own.distanceKm() - place.distanceKm()));
        return how + " the better supported place of " + String.join(", ", others);
    }

    /** Without those that repeat the result or an earlier one. */
    private List<Estimate> apart(Stream<Estimate> places) {
        List<Estimate> kept = new ArrayList<>(place().stream().toList());
        places.forEachOrdered(other -> {
            if (kept.stream()
                    .noneMatch(known -> Objects.equals(known.tap(), other.tap())
                            && known.lowKm() <= other.distanceKm()
                            && other.distanceKm() <= known.highKm())) {
                kept.add(other);
            }
        });
        return kept.stream().skip(1).toList();
    }
}
