package org.bewley.engine.lattice;

import java.util.Comparator;
import java.util.List;
import org.bewley.model.grid.End;

/**
 * One way to lay a lattice over a scene's fronts.
 *
 * @param paths every echo of the lattice, found or not
 * @param timed whether it takes the clocks to be right, apart from whole seconds
 * @param score the logarithm of its probability, up to a constant of the event
 * @param unseenScore what a place like this one would score if none of its echoes were found
 */
record LatticeMatch(
        EventFronts scene,
        Route route,
        List<Path> paths,
        boolean timed,
        List<Match> matches,
        Timing timing,
        double score,
        double unseenScore) {
    /** Rounds of reweighting; the weights settle in two. Tuned on the simulated cases and field events. */
    private static final int ROUNDS = 3;
    /** A front further than this many standard deviations from its echo loses weight. Tuned on the simulated cases and field events. */
    private static final double OUTLIER_SIGMAS = 2;
    /** How much earlier, in standard deviations, another scale may put the same front. Tuned on the simulated cases and field events. */
    private static final double EARLIER_SIGMAS = 3;
    /** Where errors are one-sided, a late front has this many times the variance of an early one. Tuned on the simulated cases and field events. */
    private static final double LATE_VARIANCE = 9;

    /** An echo with the weights that give its lag. */
    record Path(LatticeEcho echo, double[] weights) {
        /** Its height after the line's losses, without its sign. */
        double height(Route route, Timing timing) {
            double fade = 0;
            for (int leg = 0; leg < route.legs(); leg++) {
                fade += weights[leg] * Math.max(0, timing.legUs(leg)) / route.fadeUs(leg);
            }
            return Math.abs(echo.height()) * Math.exp(-fade);
        }

        boolean tellsPlace(Route route) {
            return weights[route.faulted()] != weights[route.faulted() + 1];
        }
    }

    /** A front taken for an echo. */
    record Match(Path path, LaterFront front) {
        double variance() {
            return Timing.square(front.sigmaUs());
        }

        double surpriseUs(Timing timing) {
            return front.lagUs() - timing.expectedUs(path.weights());
        }

        /** What is known with this front too. A front far from where it was expected moves the times little. */
        Timing refine(Timing timing) {
            double unexplained = Timing.square(surpriseUs(timing) / OUTLIER_SIGMAS) - timing.variance(path.weights());
            return timing.given(path.weights(), front.lagUs(), Math.max(variance(), unexplained));
        }
    }

    /**
     * This explanation with each ringing echo at the earliest time that any scale gives it. A coarse scale finds such
     * echoes best, but blurs their faint first lobes into the larger ones that follow.
     */
    LatticeMatch sharpened(List<EventFronts> scenes) {
        List<Match> earliest = matches.stream()
                .map(match -> new Match(match.path(), earliest(match, scenes)))
                .toList();
        return new LatticeMatch(scene, route, paths, timed, earliest, timing, score, unseenScore);
    }

    private LaterFront earliest(Match match, List<EventFronts> scenes) {
        End end = match.path().echo().end();
        double fromUs = match.front().lagUs() - EARLIER_SIGMAS * match.front().sigmaUs();
        return scenes.stream()
                .filter(other -> isOneSided(match) && other.sees(end))
                .flatMap(other -> other.at(end).later().stream())
                .filter(front ->
                        front.lagUs() > fromUs && front.lagUs() < match.front().lagUs())
                .min(Comparator.comparingDouble(LaterFront::lagUs))
                .orElse(match.front());
    }

    /** A coupler's echo is picked late when its first lobe is lost in the background, and hardly ever early. */
    private boolean isOneSided(Match match) {
        return scene.at(match.path().echo().end()).sensor() == Sensor.PULSES;
    }

    /** The times fitted to all the matches at once, now that it is known which echoes overlap and which stray. */
    Timing refit() {
        Timing prior = Timing.prior(route, scene.ends(), scene.scaleUs()).withGroundDrag(timing, scene);
        Clocks clocks = scene.clocks();
        if (timed && clocks != null) {
            double blurUs = Math.max(firstFrontBlurUs(0), firstFrontBlurUs(route.legs() - 1));
            prior = prior.given(
                    Timing.gapOf(route, clocks), clocks.withinSecondUs(), clocks.variance() + blurUs * blurUs);
        }
        Timing fitted = timing;
        for (int round = 0; round < ROUNDS; round++) {
            Timing next = prior;
            for (Match match : matches) {
                double variance = Math.max(
                        match.variance() + Timing.square(overlapUs(match.path(), fitted)),
                        Timing.square(match.surpriseUs(fitted)));
                double late = isOneSided(match) && match.surpriseUs(fitted) > 0 ? LATE_VARIANCE : 1;
                next = next.given(match.path().weights(), match.front().lagUs(), late * variance);
            }
            fitted = next;
        }
        return fitted;
    }

    /** The mean square of the echoes' errors about fitted times, in their own variances. Above 1, the match is poor. */
    double misfit(Timing fitted) {
        return matches.stream()
                .mapToDouble(match -> Timing.square(match.surpriseUs(fitted)) / match.variance())
                .average()
                .orElse(0);
    }

    /** Close to a terminal, the fault's echo runs into the first front. */
    private double firstFrontBlurUs(int leg) {
        return 2 * timing.legUs(leg) < scene.resolutionUs() ? scene.scaleUs() / 2 : 0;
    }

    /** How far the echoes that arrive within the same pulse may have moved this one. */
    private double overlapUs(Path path, Timing fitted) {
        double lagUs = fitted.expectedUs(path.weights());
        double movedUs = 0;
        for (Path other : paths) {
            double apartUs = Math.abs(fitted.expectedUs(other.weights()) - lagUs);
            if (other.echo().end() == path.echo().end() && !other.equals(path) && apartUs < 2 * scene.resolutionUs()) {
                double share = Math.min(1, other.height(route, fitted) / path.height(route, fitted));
                movedUs = Math.max(movedUs, share * scene.scaleUs() * (1 - apartUs / (2 * scene.resolutionUs())));
            }
        }
        return movedUs;
    }
}
