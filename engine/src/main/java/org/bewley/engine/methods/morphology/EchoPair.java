package org.bewley.engine.methods.morphology;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.bewley.engine.methods.morphology.Side.FilterPeak;

/** One first echo for each side of the fault, which together make a round trip of the line (eq. 21). */
record EchoPair(FilterPeak first, FilterPeak second) {
    /** Fronts fewer grains apart than this run into each other. Tuned on the simulated cases. */
    private static final double CLOSEST_GRAINS = 4.5;

    /** A reading of the fronts at least this strong, relative to the best, is a serious rival. Tuned on the simulated cases. */
    private static final double RIVAL_SHARE = 0.6;

    /** Peaks within this many grains belong to one front. Tuned on the simulated cases. */
    private static final double SAME_FRONT_GRAINS = 2;

    /** The ground mode moves the reflection that the echoes show by less than this. Tuned on the simulated cases. */
    private static final double CONTRADICTION = 0.25;

    /** The strongest pairing, provided that it is clear of the terminals and has no rival. */
    static EchoPair clearest(Side a, Side b, ArrivalWindow roundTrip) throws Unclear {
        List<FilterPeak> firsts = a.peaks(roundTrip.latestUs());
        List<FilterPeak> seconds = b.peaks(roundTrip.latestUs());
        List<EchoPair> pairings = firsts.stream()
                .flatMap(first -> seconds.stream()
                        .filter(second -> roundTrip.less(first.lagUs()).holds(second.lagUs()))
                        .map(second -> new EchoPair(first, second)))
                .toList();
        EchoPair best = pairings.stream()
                .max(Comparator.comparingDouble(EchoPair::strength))
                .orElseThrow(() -> new Unclear(String.format(
                        Locale.ROOT,
                        "no two clear echoes add up to the line's round trip of %.0f to %.0f us",
                        roundTrip.earliestUs(),
                        roundTrip.latestUs())));
        requireClearOfTerminal(a, best.first, firsts);
        requireClearOfTerminal(b, best.second, seconds);
        if (a.isTail(best.first) || b.isTail(best.second)) {
            throw new Unclear("an echo follows hard on a larger front of the opposite polarity, and may be its tail");
        }
        if (pairings.stream().anyMatch(other -> other.rivals(best, a.grainUs()))) {
            throw new Unclear("the echoes fit more than one place about equally well");
        }
        return best;
    }

    /**
     * The sides' estimate of the fault's reflection, unless the echoes contradict it, as where lightning has added to
     * the first front. Near the middle of the line the two sides' fronts overlap and cannot contradict it.
     */
    double reflection(Side a, Side b) {
        if (Math.abs(first.lagUs() - second.lagUs()) < CLOSEST_GRAINS * a.grainUs()) {
            return a.reflection();
        }
        double returned = Math.max(0, a.home().at(first.lagUs()) + b.home().at(second.lagUs()));
        double passed = Math.max(0, -a.away().at(first.lagUs()) - b.away().at(second.lagUs()));
        double seen = returned / (returned + passed);
        return Math.abs(seen - a.reflection()) > CONTRADICTION ? seen : a.reflection();
    }

    /** Close to a terminal the echoes merge into a ringing, any of whose later swings can pass for the first echo. */
    private static void requireClearOfTerminal(Side side, FilterPeak echo, List<FilterPeak> peaks) throws Unclear {
        double closestUs = CLOSEST_GRAINS * side.grainUs();
        if (peaks.stream()
                .anyMatch(peak -> peak.lagUs() < closestUs && peak.strength() > RIVAL_SHARE * echo.strength())) {
            throw new Unclear(String.format(
                    Locale.ROOT,
                    "echoes less than %.0f us apart run into each other, as for a fault close to %s",
                    closestUs,
                    side.home().station()));
        }
    }

    private double strength() {
        return first.strength() * second.strength();
    }

    private boolean rivals(EchoPair best, double grainUs) {
        double apartUs =
                Math.max(Math.abs(first.lagUs() - best.first.lagUs()), Math.abs(second.lagUs() - best.second.lagUs()));
        return apartUs > SAME_FRONT_GRAINS * grainUs && strength() > RIVAL_SHARE * best.strength();
    }
}
