package org.bewley.engine.fusion;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.bewley.model.event.Estimate;
import org.bewley.model.grid.Line;

/** Opinions of different methods that all agree with one another, the most precise first. At least one is firm. */
record AgreeingPlaces(List<ProposedPlace> opinions) {
    /** Beside a fitted model, another method is credited with at least this many times its error. Tuned on the simulated cases and field events. */
    private static final double BESIDE_A_FIT = 2;

    /** The group that grows from one answer as the others join it, firm ones and precise ones first. */
    static AgreeingPlaces around(ProposedPlace seed, List<ProposedPlace> all) {
        List<ProposedPlace> members = new ArrayList<>(List.of(seed));
        for (ProposedPlace other : all.stream()
                .sorted(Comparator.comparing((ProposedPlace opinion) -> !opinion.firm())
                        .thenComparingDouble(ProposedPlace::sigmaKm))
                .toList()) {
            if (members.stream()
                    .allMatch(member -> !member.candidate()
                                    .method()
                                    .equals(other.candidate().method())
                            && member.agreesWith(other))) {
                members.add(other);
            }
        }
        members.sort(Comparator.comparingDouble(ProposedPlace::sigmaKm));
        return new AgreeingPlaces(members);
    }

    double support() {
        // Phasors have had their choice of the possible places already.
        return Support.of(hasWaves() ? opinions : firm());
    }

    List<ProposedPlace> firm() {
        return opinions.stream().filter(ProposedPlace::firm).toList();
    }

    /**
     * A firm opinion's share of the result. All methods read the same records and share their errors by an unknown amount, so this is
     * covariance intersection: agreement moves the answer, but never narrows the best method's interval.
     */
    double share(ProposedPlace opinion) {
        return weight(opinion) / firm().stream().mapToDouble(this::weight).sum();
    }

    /** A fitted model has used all that the waveforms hold, so a method that claims to know better has overlooked a doubt. */
    private double weight(ProposedPlace opinion) {
        if (Support.missedAWrongClock(opinion.candidate(), firm()) || (opinion.fromPhasors() && hasWaves())) {
            return 0;
        }
        double leastKm = Support.fitted(opinion.candidate())
                ? 0
                : firm().stream()
                        .filter(member -> Support.fitted(member.candidate()))
                        .mapToDouble(member -> BESIDE_A_FIT * member.sigmaKm())
                        .min()
                        .orElse(0);
        return Math.pow(Math.max(leastKm, opinion.sigmaKm()), -4);
    }

    /** Whether a wave's place is among the firm ones. Phasors then confirm it, and neither move nor widen it. */
    boolean hasWaves() {
        return firm().stream().anyMatch(member -> !member.fromPhasors());
    }

    /** The support of the opinions that are not in another group as well. */
    double supportAgainst(AgreeingPlaces other) {
        return Support.of(opinions.stream()
                .filter(opinion -> !other.opinions.contains(opinion))
                .toList());
    }

    Estimate place(Line whole) {
        String tap = opinions.get(0).place().tap();
        Line line = whole.via(tap);
        double km = mean(Estimate::distanceKm);
        double scatter = Estimate.SIGMAS * Math.sqrt(mean(place -> Math.pow(place.distanceKm() - km, 2)));
        double below = Math.hypot(scatter, km - mean(Estimate::lowKm));
        double above = Math.hypot(scatter, mean(Estimate::highKm) - km);
        return new Estimate(
                Estimate.onLine(line, km), Estimate.onLine(line, km - below), Estimate.onLine(line, km + above), tap);
    }

    private double mean(ToDoubleFunction<Estimate> quantity) {
        return firm().stream()
                .mapToDouble(opinion -> share(opinion) * quantity.applyAsDouble(opinion.place()))
                .sum();
    }
}
