package org.bewley.engine.network;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.bewley.engine.network.TimeEstimator.Expected;
import org.bewley.model.event.Estimate;
import org.bewley.model.grid.Line;
import org.bewley.model.grid.Tap;

/** Turns the explanations on one line into places for a patrol. */
final class Places {
    /** A less probable place than this is not worth a patrol's time. As in wave timing. */
    private static final double WORTH_NAMING = 0.01;

    /** One place is the answer if it, or the legs that meet beside it, have this probability. */
    private static final double SETTLED = 0.9;

    /** This near to a junction, a patrol should look along the other legs too. */
    private static final double NEAR_JUNCTION_KM = 0.5;

    private static final int MOST = 5;

    private record Place(Estimate estimate, double probability) {}

    private final Line line;
    private final List<Place> places = new ArrayList<>();

    /** @param posterior of explanations on the line alone */
    Places(Line line, Posterior posterior) {
        this.line = line;
        for (Explanation each : posterior.ranked()) {
            Leg leg = each.source.leg();
            if (leg != null && posterior.of(each) >= WORTH_NAMING / 4) {
                add(new Place(estimate(each, leg), posterior.of(each)));
            }
        }
        places.sort(Comparator.comparingDouble(place -> -place.probability));
        // Rivals on the same way widen the interval, rather than leave it narrow and perhaps wrong.
        for (int i = 1; i < places.size() && !isSettled(); i++) {
            Place best = alongside(places.get(0), places.get(i));
            Place rival = alongside(places.get(i), places.get(0));
            if (sameWay(best.estimate, rival.estimate)) {
                places.set(0, joined(best, rival));
                places.remove(i--);
            }
        }
    }

    /** A place at the junction of another's tap, as the start of that tap; any other as it is. */
    private Place alongside(Place place, Place other) {
        return line.taps().stream()
                .filter(tap -> tap.id().equals(other.estimate.tap())
                        && place.estimate.tap() == null
                        && isBeside(place.estimate, tap))
                .map(tap -> new Place(new Estimate(tap.atKm(), tap.atKm(), tap.atKm(), tap.id()), place.probability))
                .findFirst()
                .orElse(place);
    }

    boolean isSettled() {
        return !places.isEmpty()
                && places.stream()
                                .filter(place ->
                                        place.equals(places.get(0)) || meet(places.get(0).estimate, place.estimate))
                                .mapToDouble(Place::probability)
                                .sum()
                        >= SETTLED;
    }

    /** Best first, with the other legs at a junction beside the best. */
    List<Estimate> ranked() {
        List<Estimate> named = new ArrayList<>(places.stream()
                .filter(place -> place.probability >= WORTH_NAMING)
                .limit(MOST)
                .map(Place::estimate)
                .toList());
        if (named.isEmpty()) {
            return named;
        }
        Estimate best = named.get(0);
        for (Tap tap : line.taps()) {
            if (isBeside(best, tap)) {
                boolean onTap = tap.id().equals(best.tap());
                Line way = line.via(onTap ? null : tap.id());
                Estimate other = new Estimate(
                        tap.atKm(),
                        onTap ? Estimate.onLine(way, tap.atKm() - NEAR_JUNCTION_KM) : tap.atKm(),
                        Math.max(tap.atKm(), Estimate.onLine(way, tap.atKm() + NEAR_JUNCTION_KM)),
                        onTap ? null : tap.id());
                if (named.stream().noneMatch(known -> overlap(known, other))) {
                    named.add(other);
                }
            }
        }
        return named;
    }

    private boolean meet(Estimate one, Estimate other) {
        return line.taps().stream().anyMatch(tap -> isBeside(one, tap) && isBeside(other, tap));
    }

    private static boolean isBeside(Estimate place, Tap tap) {
        return (place.tap() == null || tap.id().equals(place.tap()))
                && (Math.abs(place.distanceKm() - tap.atKm()) <= NEAR_JUNCTION_KM
                        || (place.lowKm() <= tap.atKm()
                                && tap.atKm() <= place.highKm()
                                && place.highKm() - place.lowKm() < 4 * NEAR_JUNCTION_KM));
    }

    private void add(Place place) {
        for (int i = 0; i < places.size(); i++) {
            Place known = places.get(i);
            if (overlap(known.estimate, place.estimate)) {
                // What is too improbable for the interval to have to hold does not widen it.
                boolean widens = place.probability > (1 - FirstFronts.CONVINCING) * known.probability;
                places.set(
                        i,
                        widens
                                ? joined(known, place)
                                : new Place(known.estimate, known.probability + place.probability));
                return;
            }
        }
        places.add(place);
    }

    private static Place joined(Place best, Place other) {
        Estimate a = best.estimate;
        Estimate b = other.estimate;
        return new Place(
                new Estimate(a.distanceKm(), Math.min(a.lowKm(), b.lowKm()), Math.max(a.highKm(), b.highKm()), a.tap()),
                best.probability + other.probability);
    }

    private static boolean overlap(Estimate a, Estimate b) {
        return sameWay(a, b) && a.lowKm() <= b.highKm() && b.lowKm() <= a.highKm();
    }

    private static boolean sameWay(Estimate a, Estimate b) {
        return Objects.equals(a.tap(), b.tap());
    }

    private Estimate estimate(Explanation explanation, Leg leg) {
        double atUs = explanation.likeliest().atUs();
        double km = leg.kmAt(atUs);
        double lowKm = leg.kmAt(explanation.lowUs());
        double highKm = leg.kmAt(explanation.highUs());
        if (!explanation.isOpen()) {
            Expected place = explanation.place();
            double marginKm = Estimate.SIGMAS * Math.hypot(place.sigmaUs() * leg.kmPerUs(), leg.unevennessKm(atUs));
            lowKm = km - marginKm;
            highKm = km + marginKm;
        }
        double leastKm = leg.tap == null ? 0 : line.tap(leg.tap).orElseThrow().atKm();
        return new Estimate(
                Math.max(leastKm, Estimate.onLine(leg.way, km)),
                Math.max(leastKm, Estimate.onLine(leg.way, Math.min(km, lowKm))),
                Math.max(leastKm, Estimate.onLine(leg.way, Math.max(km, highKm))),
                leg.tap);
    }
}
