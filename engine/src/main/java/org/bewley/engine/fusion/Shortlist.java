package org.bewley.engine.fusion;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.bewley.engine.methods.PlaceOdds;
import org.bewley.model.event.Candidate;
import org.bewley.model.event.Estimate;
import org.bewley.model.grid.Line;

/**
 * The places that one method's echoes allow, the likeliest first. What their probabilities leave is the chance that the fault is at none.
 */
record Shortlist(Candidate candidate, List<Entry> entries) {
    /** An interval's own claim. */
    private static final double CERTAIN = 0.95;
    /** Up to so many places are worth a patrol, if they are this probable together. Tuned on the simulated cases and real events. */
    private static final int MOST_TO_PATROL = 3;

    private static final double WORTH_A_PATROL = 0.9;
    /** Real echoes fit a wrong place at least this often, whatever the lattice says. Tuned on the real AC events. */
    private static final double LEAST_NOWHERE = 0.01;
    /** Phasors err beyond their interval this often, and then by so many times more: an engineering estimate of a wrong impedance or ratio. */
    private static final double STRAY_SHARE = 0.1;

    private static final double STRAY_SIGMAS = 4;

    record Entry(Estimate place, double probability) {}

    /** Empty for a candidate that does not say how probable its places are. */
    static Optional<Shortlist> of(Line line, Candidate candidate) {
        List<Double> odds = PlaceOdds.of(candidate);
        List<ProposedPlace> places = ProposedPlace.all(line, candidate).toList();
        return odds.isEmpty()
                ? Optional.empty()
                : Optional.of(new Shortlist(
                        candidate,
                        IntStream.range(0, odds.size())
                                .mapToObj(i -> new Entry(places.get(i).place(), odds.get(i)))
                                .toList()));
    }

    Entry best() {
        return entries.get(0);
    }

    List<Estimate> others() {
        return entries.stream().skip(1).map(Entry::place).toList();
    }

    /** The fewest places that are worth a patrol; empty where the fault may well be at none. */
    Optional<Shortlist> fewest() {
        return IntStream.rangeClosed(2, Math.min(MOST_TO_PATROL, entries.size()))
                .mapToObj(count -> entries.subList(0, count))
                .filter(first -> sum(first) >= WORTH_A_PATROL)
                .findFirst()
                .map(first -> new Shortlist(candidate, first));
    }

    /** The likeliest place, with an interval that also covers the others. */
    Estimate likeliest() {
        return others().stream().reduce(best().place, Shortlist::covering);
    }

    /** The probabilities once an independent, coarser estimate is known, by Bayes' rule. */
    private Shortlist given(Line line, Estimate coarse) {
        List<Entry> weighed = new ArrayList<>();
        for (Entry entry : entries) {
            double apartKm = entry.place.distanceKm() - coarse.distanceKm();
            double sigmaKm = Math.hypot(coarse.sigmaKm(), entry.place.sigmaKm());
            double density = (1 - STRAY_SHARE) * normal(apartKm, sigmaKm)
                    + STRAY_SHARE * normal(apartKm, STRAY_SIGMAS * sigmaKm);
            weighed.add(new Entry(entry.place, entry.probability * density));
        }
        double total = sum(weighed) + Math.max(LEAST_NOWHERE, 1 - sum(entries)) / line.lengthKm();
        return new Shortlist(
                candidate,
                weighed.stream()
                        .map(entry -> new Entry(entry.place, entry.probability / total))
                        .sorted(Comparator.comparingDouble(entry -> -entry.probability))
                        .toList());
    }

    /**
     * The place that a coarser estimate picks. It keeps its own interval where it is then certain, and otherwise takes in the coarse
     * one. Empty where no place is likelier than not.
     */
    Optional<Estimate> chosenBy(Line line, Estimate coarse) {
        Entry chosen = given(line, coarse).best();
        if (chosen.probability <= 0.5) {
            return Optional.empty();
        }
        return Optional.of(chosen.probability >= CERTAIN ? chosen.place : covering(chosen.place, coarse));
    }

    private static Estimate covering(Estimate place, Estimate other) {
        return new Estimate(
                place.distanceKm(),
                Math.min(place.lowKm(), other.lowKm()),
                Math.max(place.highKm(), other.highKm()),
                place.tap());
    }

    private static double sum(List<Entry> entries) {
        return entries.stream().mapToDouble(Entry::probability).sum();
    }

    private static double normal(double value, double sigma) {
        return Math.exp(-value * value / (2 * sigma * sigma)) / (sigma * Math.sqrt(2 * Math.PI));
    }
}
