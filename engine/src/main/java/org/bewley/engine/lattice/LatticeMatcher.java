package org.bewley.engine.lattice;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.bewley.engine.lattice.LatticeMatch.Match;
import org.bewley.engine.lattice.LatticeMatch.Path;
import org.bewley.model.grid.LineKind;
import org.jspecify.annotations.Nullable;

/**
 * Lays one lattice over a scene in every way that the clocks or a clear front suggest. Each way is scored by the
 * logarithm of how much likelier it makes the fronts than chance does.
 */
final class LatticeMatcher {
    /** The clearest fronts of each terminal that are tried as a first echo. Tuned on the simulated cases and field events. */
    private static final int SEED_FRONTS = 6;
    /** The strongest echoes of the first or second bounce that each of those is tried as. Tuned on the simulated cases and field events. */
    private static final int SEED_ECHOES = 2;
    /** The share of fronts that something else has moved, and by how many times their standard deviation. Tuned on the simulated cases and field events. */
    private static final double DISTURBED_SHARE = 0.1;

    private static final double DISTURBED_SIGMAS = 4;
    /**
     * Echoes share the errors of the model, so their evidence counts for this much of what independent ones would. Tuned on the simulated
     * cases and field events.
     */
    private static final double INDEPENDENCE = 0.7;
    /**
     * The same for couplers on an AC line. Echoes from the neighbouring lines reach both of its ends, and without signs they pass for
     * its own. Tuned on the real AC events.
     */
    private static final double AC_PULSE_INDEPENDENCE = 0.5;
    /** An echo that would be picked less often than this is not looked for. Tuned on the simulated cases and field events. */
    private static final double LEAST_SEEN = 0.02;
    /** A front moves the times only if it is this many times likelier the echo than a stray. Tuned on the simulated cases and field events. */
    private static final double CONVINCING_ODDS = 10;
    /** A place more than this many standard deviations outside its section is dropped. Tuned on the simulated cases and field events. */
    private static final double FARTHEST_OUTSIDE = 3;

    private final EventFronts scene;
    private final Route route;
    private final Reflections reflections;
    private final List<Path> paths;
    private final Timing prior;

    LatticeMatcher(EventFronts scene, Route route, Reflections reflections, List<LatticeEcho> lattice) {
        this.scene = scene;
        this.route = route;
        this.reflections = reflections;
        paths = lattice.stream()
                .filter(echo -> scene.sees(echo.end()))
                .map(echo -> new Path(echo, Timing.lagOf(route, echo)))
                .toList();
        prior = Timing.prior(route, scene.ends(), scene.scaleUs());
    }

    List<LatticeMatch> explanations() {
        List<LatticeMatch> found = new ArrayList<>();
        Clocks clocks = scene.clocks();
        Timing timed = clocks == null || clocks.rightShare() == 0
                ? null
                : prior.given(Timing.gapOf(route, clocks), clocks.withinSecondUs(), clocks.variance());
        if (timed != null) {
            explain(timed, true, null, found);
        }
        for (Match seed : seeds()) {
            explain(prior, false, seed, found);
            if (timed != null) {
                explain(timed, true, seed, found);
            }
        }
        return found;
    }

    private List<Match> seeds() {
        List<Match> seeds = new ArrayList<>();
        for (TerminalFronts fronts : scene.ends()) {
            List<Path> firstEchoes = paths.stream()
                    .filter(path -> path.echo().end() == fronts.end() && path.tellsPlace(route))
                    .sorted(Comparator.comparingInt(
                            path -> Arrays.stream(path.echo().crossings()).sum()))
                    .limit((long) SEED_ECHOES * (route.legs() - 1))
                    .toList();
            fronts.later().stream()
                    .limit(SEED_FRONTS)
                    .forEachOrdered(front -> firstEchoes.forEach(path -> seeds.add(new Match(path, front))));
        }
        return seeds;
    }

    /** Fixes the place by the seed or the clocks, then looks for each echo in turn, the strongest first. */
    private void explain(Timing start, boolean timed, @Nullable Match seed, List<LatticeMatch> found) {
        Timing timing = seed == null ? start : seed.refine(start);
        if (timing.outside(scene.scaleUs()) > FARTHEST_OUTSIDE || (seed != null && timeDensity(start, seed) == 0)) {
            return;
        }
        List<Match> matches = new ArrayList<>();
        double score = 0;
        if (seed != null) {
            score += Math.log(likelihood(start, seed, seed.path().height(route, timing)));
            matches.add(seed);
        }
        double unseen = 0;
        for (Expected expected : expected(timing)) {
            Path path = expected.path;
            double lagUs = timing.expectedUs(path.weights());
            double missed = 1 - seenShare(path, lagUs, expected.height);
            unseen += Math.log(missed);
            if (1 - missed < LEAST_SEEN || isHidden(path, lagUs, matches)) {
                continue;
            }
            Match best = null;
            double bestRatio = missed;
            double reachUs = 4 * Math.sqrt(timing.variance(path.weights())) + scene.resolutionUs();
            for (LaterFront front : scene.at(path.echo().end()).later()) {
                if (Math.abs(front.lagUs() - lagUs) < reachUs + 4 * front.sigmaUs() && isFree(front, matches)) {
                    Match match = new Match(path, front);
                    double ratio = likelihood(timing, match, expected.height);
                    if (ratio > bestRatio) {
                        best = match;
                        bestRatio = ratio;
                    }
                }
            }
            score += Math.log(best == null ? missed : missed + bestRatio);
            if (best != null && bestRatio > CONVINCING_ODDS * missed) {
                timing = best.refine(timing);
                matches.add(best);
            }
        }
        double outside = timing.outside(scene.scaleUs());
        if (outside <= FARTHEST_OUTSIDE) {
            // The seed's time only spends the freedom of the place, so it is not discounted with the evidence.
            double placing = timed || seed == null
                    ? 0
                    : Math.log(timeDensity(start, seed) / seed.front().strayPerUs());
            double total = Timing.logPlacePrior(route)
                    - outside * outside / 2
                    + logClocks(timing, timed)
                    + placing
                    + independence() * (score - placing);
            found.add(new LatticeMatch(scene, route, paths, timed, matches, timing, total, independence() * unseen));
        }
    }

    private double independence() {
        return route.line().kind() == LineKind.AC && scene.bestSensor() == Sensor.PULSES
                ? AC_PULSE_INDEPENDENCE
                : INDEPENDENCE;
    }

    private record Expected(Path path, double height) {}

    private List<Expected> expected(Timing timing) {
        List<Expected> expected = new ArrayList<>();
        for (Path path : paths) {
            double lagUs = timing.expectedUs(path.weights());
            if (lagUs > scene.resolutionUs()
                    && lagUs < scene.at(path.echo().end()).spanUs()) {
                expected.add(new Expected(path, path.height(route, timing)));
            }
        }
        expected.sort(Comparator.comparingDouble(echo -> -echo.height));
        return expected;
    }

    /** The logarithm of the density of the gap between the first fronts. */
    private double logClocks(Timing timing, boolean timed) {
        Clocks clocks = scene.clocks();
        if (clocks == null) {
            return 0;
        }
        double[] gap = Timing.gapOf(route, clocks);
        return Math.log(
                timed
                        ? clocks.rightShare()
                                * normal(clocks.withinSecondUs() - prior.expectedUs(gap), prior.variance(gap))
                        : clocks.wrongDensity(clocks.gapUs() - timing.expectedUs(gap)));
    }

    /** How much likelier a front is as this echo than as a stray one, by its time, sign and height. */
    private double likelihood(Timing timing, Match match, double height) {
        LatticeEcho echo = match.path().echo();
        LaterFront front = match.front();
        Sensor sensor = scene.at(echo.end()).sensor();
        double trust = echo.signed() && sensor != Sensor.PULSES ? reflections.signTrust() : 0.5;
        double bySign = 2 * (front.sign() * echo.height() > 0 ? trust : 1 - trust);
        double logHeight = Math.log(front.height() / height);
        double variance = Timing.square(sensor.logHeightSigma);
        double byHeight =
                (1 - DISTURBED_SHARE) * normal(logHeight, variance) + DISTURBED_SHARE * normal(logHeight, 4 * variance);
        return sensor.seenShare * bySign * byHeight * timeDensity(timing, match) / front.strayPerUs();
    }

    private static double timeDensity(Timing timing, Match match) {
        double surprise = match.surpriseUs(timing);
        double known = timing.variance(match.path().weights());
        double wide = known + Timing.square(DISTURBED_SIGMAS) * match.variance();
        return surprise * surprise > 25 * wide
                ? 0
                : (1 - DISTURBED_SHARE) * normal(surprise, known + match.variance())
                        + DISTURBED_SHARE * normal(surprise, wide);
    }

    /** The probability that an echo of a height is picked: a logistic stand-in for the log-normal tail. */
    private double seenShare(Path path, double lagUs, double height) {
        TerminalFronts fronts = scene.at(path.echo().end());
        double odds = Math.pow(height / fronts.thresholdAt(lagUs), 1.7 / fronts.sensor().logHeightSigma);
        return fronts.sensor().seenShare * odds / (1 + odds);
    }

    /** Whether an echo falls within a front that is already explained. */
    private boolean isHidden(Path path, double lagUs, List<Match> matches) {
        for (Match match : matches) {
            if (match.path().equals(path)
                    || (match.path().echo().end() == path.echo().end()
                            && Math.abs(match.front().lagUs() - lagUs) < scene.resolutionUs())) {
                return true;
            }
        }
        return false;
    }

    private static boolean isFree(LaterFront front, List<Match> matches) {
        for (Match match : matches) {
            if (match.front().equals(front)) {
                return false;
            }
        }
        return true;
    }

    private static double normal(double value, double variance) {
        return Math.exp(-value * value / (2 * variance)) / Math.sqrt(2 * Math.PI * variance);
    }
}
