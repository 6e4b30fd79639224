package org.bewley.engine.lattice;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.bewley.engine.lattice.Hypothesis.ClockUse;
import org.bewley.engine.lattice.LatticeMatch.Match;
import org.bewley.model.event.Evidence;
import org.bewley.model.grid.LineKind;
import org.bewley.model.grid.Section;
import org.bewley.model.recording.ClockQuality;

/** Gathers the explanations of all scales into distinct places, each with its probability. */
final class PlaceRanker {
    /** Explanations this far below the best, in natural logarithms, are left out. Tuned on the simulated cases and field events. */
    private static final double NEGLIGIBLE = 9;
    /** Up to this lead over chance, which two or three echoes give, scores are taken at face value. Tuned on the simulated cases and field events. */
    private static final double PLAIN_EVIDENCE = 7;

    private static final int MAX_PLACES = 6;
    /** Soil and tower height, and so a front's speed, are uneven along a line: this share of the distance. Tuned on the simulated cases. */
    private static final double UNEVEN_SPEED = 2e-4;
    /** The same where the earth is the return: each of about ten stretches of soil moves the speed by 1.5%. An engineering estimate. */
    private static final double UNEVEN_EARTH_RETURN = 5e-3;
    /** Without clocks the search tries many places, so chance gets this head start, in natural logarithms. Tuned on the simulated cases and field events. */
    private static final double SEARCH_ALLOWANCE = 1.5;
    /**
     * However clear its first front, a real fault shows no usable echo at least this often, in natural logarithms. Tuned on the simulated
     * cases and field events.
     */
    private static final double NO_ECHO_SCORE = -6;
    /**
     * The lead of a place that rests only on clocks of unknown quality: enough to be named, too little to be the answer. Tuned on the
     * simulated cases and field events.
     */
    private static final double UNCONFIRMED_LEAD = 1;
    /**
     * At the midpoint every echo overlaps its mirror image, and all are moved alike: by this share of the scale. Tuned on the simulated cases
     * and field events.
     */
    private static final double MIDPOINT_SHARE = 0.3;
    /**
     * A clock is not accused of an offset within the promise of two locked clocks, or within the error of its measurement. Tuned on the
     * simulated cases and field events.
     */
    private static final double SIGNIFICANT_US = 2;

    private static final double SIGNIFICANT_SIGMAS = 3;

    private PlaceRanker() {}

    static List<Hypothesis> rank(List<LatticeMatch> explanations, List<EventFronts> scenes) {
        List<LatticeMatch> sorted = explanations.stream()
                .sorted(Comparator.comparingDouble(explanation -> -explanation.score()))
                .toList();
        if (sorted.isEmpty()) {
            return List.of();
        }
        double top = sorted.get(0).score();
        double nowhere = nowhereScore(sorted.get(0));
        // Each echo adds its own error of the model to a score, so the more evidence, the less a given lead means.
        double temperature = Math.sqrt(Math.max(1, (top - nowhere) / PLAIN_EVIDENCE));
        DoubleUnaryOperator odds = score -> Math.exp(Math.min(NEGLIGIBLE, (score - top) / temperature));
        List<List<LatticeMatch>> places = new ArrayList<>();
        for (LatticeMatch explanation : sorted) {
            if (explanation.score() > top - NEGLIGIBLE * temperature) {
                places.stream()
                        .filter(place -> samePlace(place.get(0), explanation))
                        .findFirst()
                        .ifPresentOrElse(
                                place -> place.add(explanation),
                                () -> places.add(new ArrayList<>(List.of(explanation))));
            }
        }
        double total = odds.applyAsDouble(nowhere)
                + places.stream()
                        .mapToDouble(place -> odds.applyAsDouble(place.get(0).score()))
                        .sum();
        return places.stream()
                .limit(MAX_PLACES)
                .map(place -> hypothesis(
                        place, scenes, odds.applyAsDouble(place.get(0).score()) / total))
                .toList();
    }

    /** The score of the fault being anywhere, with every later front a stray one and the clocks wrong. */
    private static double nowhereScore(LatticeMatch best) {
        Clocks clocks = best.scene().clocks();
        if (clocks != null
                && clocks.quality() != ClockQuality.LOCKED
                && best.timed()
                && best.matches().isEmpty()) {
            return best.score() - UNCONFIRMED_LEAD;
        }
        double travelUs = Route.travelUs(best.route().line());
        double byClocks = clocks == null ? 0 : Math.log(clocks.wrongDensityAnywhere(travelUs));
        return (best.timed() ? 0 : SEARCH_ALLOWANCE) + byClocks + Math.max(best.unseenScore(), NO_ECHO_SCORE);
    }

    private static boolean samePlace(LatticeMatch a, LatticeMatch b) {
        double resolutionKm =
                Math.max(a.scene().scaleUs(), b.scene().scaleUs()) * a.timing().speedKmPerMs() / 1e3;
        double sigmaKm = Math.hypot(a.timing().sigmaKm(), b.timing().sigmaKm());
        return Math.abs(a.timing().distanceKm() - b.timing().distanceKm()) < resolutionKm + 4 * sigmaKm;
    }

    private static Hypothesis hypothesis(List<LatticeMatch> place, List<EventFronts> scenes, double probability) {
        LatticeMatch best = place.get(0).sharpened(scenes);
        EventFronts scene = best.scene();
        Timing timing = best.refit();
        double sigmaKm = Math.sqrt(Math.max(1, best.misfit(timing)) * Timing.square(timing.sigmaKm())
                + scatter(place)
                + Timing.square(midpointKm(best))
                + Timing.square(unevenKm(best.route(), timing.distanceKm())));
        double toTerminalKm = Math.min(timing.distanceKm(), best.route().line().lengthKm() - timing.distanceKm());
        double blindKm = scene.resolutionUs() * timing.speedKmPerMs() / 2e3;
        Clocks clocks = scene.clocks();
        return new Hypothesis(
                timing.distanceKm(),
                Math.hypot(
                        sigmaKm, best.route().delays().placeSigmaKm(best.route().line(), timing.distanceKm())),
                probability,
                timing.speedKmPerMs(),
                clockUse(best, timing),
                clocks == null
                        ? null
                        : clocks.gapUs()
                                - timing.expectedUs(
                                        Timing.gapOf(best.route(), best.scene().clocks())),
                scene.scaleUs(),
                toTerminalKm < Math.max(blindKm, 2 * sigmaKm),
                scene.ends().stream()
                        .flatMap(fronts -> fronts.records().stream())
                        .map(record -> evidence(record, 0, 1, "first front"))
                        .toList(),
                best.matches().stream()
                        .sorted(Comparator.comparing(
                                        (Match match) -> match.path().echo().end())
                                .thenComparingDouble(match -> match.front().lagUs()))
                        .map(match -> evidence(
                                scene.at(match.path().echo().end()).lead(),
                                match.front().lagUs(),
                                match.front().sign(),
                                match.path().echo().label(best.route())))
                        .toList());
    }

    /** The variance of a place's explanations about its best, by their probabilities. */
    private static double scatter(List<LatticeMatch> place) {
        LatticeMatch best = place.get(0);
        double weights = 0;
        double sum = 0;
        for (LatticeMatch other : place) {
            double weight = Math.exp(other.score() - best.score());
            weights += weight;
            sum += weight
                    * Timing.square(other.timing().distanceKm() - best.timing().distanceKm());
        }
        return sum / weights;
    }

    private static double midpointKm(LatticeMatch best) {
        Timing timing = best.timing();
        boolean overlapping = Math.abs(timing.expectedUs(
                        Timing.gapOf(best.route(), best.scene().clocks())))
                < best.scene().resolutionUs();
        return overlapping && !best.timed() ? MIDPOINT_SHARE * best.scene().scaleUs() * timing.speedKmPerMs() / 2e3 : 0;
    }

    private static double unevenKm(Route route, double distanceKm) {
        Section section = route.section(route.faulted());
        double intoKm = distanceKm - route.startKm();
        boolean earthReturn = route.line().kind() == LineKind.DC_MONOPOLE && !Route.isCable(section);
        return (earthReturn ? UNEVEN_EARTH_RETURN : UNEVEN_SPEED)
                * Math.sqrt(Math.max(0, intoKm * (section.lengthKm() - intoKm)));
    }

    private static ClockUse clockUse(LatticeMatch best, Timing timing) {
        Clocks clocks = best.scene().clocks();
        if (clocks == null) {
            return ClockUse.UNUSED;
        }
        if (best.timed()) {
            return clocks.wholeSecondsUs() == 0 ? ClockUse.USED : ClockUse.USED_WITHIN_SECOND;
        }
        double[] gap = Timing.gapOf(best.route(), best.scene().clocks());
        double midpointUs = 2e3 * midpointKm(best) / timing.speedKmPerMs();
        double sigmaUs = Math.sqrt(clocks.variance() + timing.variance(gap) + midpointUs * midpointUs);
        boolean significant = Math.abs(clocks.gapUs() - timing.expectedUs(gap))
                > Math.max(SIGNIFICANT_US, SIGNIFICANT_SIGMAS * sigmaUs);
        return significant && clocks.quality() == ClockQuality.LOCKED ? ClockUse.CONTRADICTED : ClockUse.UNUSED;
    }

    private static Evidence.Front evidence(Slopes record, double lagUs, int sign, String label) {
        Instant time = record.firstFront().plusNanos(Math.round(1e3 * lagUs));
        return new Evidence.Front(record.trace().record().id(), time, sign * record.firstPolarity(), label);
    }
}
