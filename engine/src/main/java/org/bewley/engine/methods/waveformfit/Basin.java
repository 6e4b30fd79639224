package org.bewley.engine.methods.waveformfit;

import java.time.Duration;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.bewley.model.event.Estimate;
import org.bewley.model.grid.End;
import org.bewley.model.grid.Line;
import org.bewley.model.recording.ClockQuality;
import org.hipparchus.analysis.solvers.BisectionSolver;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.special.Erf;

/**
 * One fit, weighed with two things that are either true or not: that the conductor is as long as described, and that locked clocks are
 * right. The fit itself assumes neither. The interval comes from the mixture of all the cases, so it is wide where the waveforms cannot
 * tell them apart.
 *
 * @param unaided from the waveforms alone
 */
record Basin(Fit fit, Belief unaided, List<Belief> cases) {
    /** The fit takes its errors as even over time, but a model's errors gather at the fronts. A margin, not a calibration. */
    private static final double UNDERSTATEMENT = 1.25;

    /** For the same reason, differences of deviance count only by this share. */
    private static final double TEMPER = 0.25;

    /** A conductor that is as long as described. */
    private static final Case AS_DESCRIBED = new Case(0.7, 0, 0.0001);

    /** The conductor's length: as described, or longer by sag and slopes. */
    private static final List<Case> SLACK = List.of(AS_DESCRIBED, new Case(0.3, 0.015, 0.012));

    /** The same belief, in steps. */
    private static final List<Case> OTHER_LENGTHS = List.of(
            AS_DESCRIBED, new Case(0.1, 0.006, 0.003), new Case(0.1, 0.015, 0.003), new Case(0.1, 0.025, 0.004));

    /** The offset of two locked clocks: that of good receivers, or with undescribed cable delays. */
    private static final List<Case> LOCK = List.of(new Case(0.85, 0, 0.15), new Case(0.1, 0, 1.5));

    /** Otherwise the lock is false: this probability, spread over 200 us. */
    private static final double FALSE_LOCK_PER_US = 0.05 / 200;

    private record Case(double probability, double mean, double sigma) {}

    static Basin of(Fit fit, Misfit misfit) {
        List<ToDoubleFunction<Guess>> quantities =
                List.of(Guess::distanceKm, guess -> guess.get(Unknown.SLACK), guess -> offsetUs(guess, misfit));
        Belief unaided = new Belief(
                -TEMPER * fit.deviance() / 2,
                mean(fit.guess(), misfit),
                fit.covarianceOf(quantities).scalarMultiply(UNDERSTATEMENT * UNDERSTATEMENT));
        // Each case takes the place of the prior that the fit gave the slack.
        double narrowing = unaided.sigma(Belief.SLACK) / Unknown.SLACK.sigma;
        Stream<Belief> nearby = SLACK.stream()
                .map(slack -> unaided.given(Belief.SLACK, slack.mean(), slack.sigma())
                        .weighted(narrowing
                                * slack.probability()
                                / Math.exp(Belief.logDensity(
                                        slack.mean(), Math.pow(Unknown.SLACK.sigma, 2) + Math.pow(slack.sigma(), 2)))));
        Stream<Belief> cases = Stream.concat(nearby, otherLengths(fit.guess(), unaided, misfit));
        return new Basin(fit, unaided, (locked(misfit) ? cases.flatMap(Basin::withClocks) : cases).toList());
    }

    /**
     * A solid fault hides the line behind it, and the fit may then take noise for a faint far echo and feel sure of the slack. So try other
     * lengths outright, holding the length to either end.
     */
    private static Stream<Belief> otherLengths(Guess guess, Belief unaided, Misfit misfit) {
        double fitted = unaided.mean(Belief.SLACK);
        double deviance = misfit.deviance(guess);
        return OTHER_LENGTHS.stream()
                .filter(slack -> guess.cause().beyond() == null
                        && Math.abs(slack.mean() - fitted) > unaided.sigma(Belief.SLACK) + slack.sigma())
                .flatMap(slack -> Arrays.stream(End.values()).map(end -> {
                    Guess other = guess.withSlack(slack.mean(), misfit.line(), end);
                    RealMatrix covariance = unaided.given(Belief.SLACK, fitted, AS_DESCRIBED.sigma())
                            .covariance()
                            .copy();
                    covariance.addToEntry(
                            Belief.DISTANCE_KM,
                            Belief.DISTANCE_KM,
                            Math.pow(slack.sigma() * misfit.line().measuredFrom(end, other.distanceKm()), 2));
                    return new Belief(
                                    unaided.logWeight() - TEMPER * (misfit.deviance(other) - deviance) / 2,
                                    mean(other, misfit),
                                    covariance)
                            .weighted(slack.probability());
                }));
    }

    private static RealVector mean(Guess guess, Misfit misfit) {
        List<View> views = misfit.views();
        Duration starts = Duration.between(
                views.get(0).trace().start(),
                views.get(views.size() - 1).trace().start());
        return MatrixUtils.createRealVector(new double[] {
            guess.distanceKm(),
            guess.get(Unknown.SLACK),
            offsetUs(guess, misfit) + starts.getSeconds() * 1e6 + starts.getNano() / 1e3
        });
    }

    /** Without the time between the traces' starts, which may be too large to take a derivative through. */
    private static double offsetUs(Guess guess, Misfit misfit) {
        List<View> views = misfit.views();
        return 1e6 * (origin(guess, views.get(views.size() - 1)) - origin(guess, views.get(0)));
    }

    static boolean locked(Misfit misfit) {
        return misfit.views().stream()
                        .filter(view -> view.trace().record().clock() == ClockQuality.LOCKED)
                        .count()
                == 2;
    }

    private static Stream<Belief> withClocks(Belief belief) {
        return Stream.concat(
                LOCK.stream()
                        .map(lock -> belief.given(Belief.OFFSET_US, lock.mean(), lock.sigma())
                                .weighted(lock.probability())),
                Stream.of(belief.weighted(FALSE_LOCK_PER_US)));
    }

    private static double origin(Guess guess, View view) {
        return view.model().originSeconds(guess, view.trace());
    }

    Belief likeliest() {
        return Collections.max(cases, Comparator.comparingDouble(Belief::logWeight));
    }

    double logWeight() {
        double top = likeliest().logWeight();
        return top
                + Math.log(cases.stream()
                        .mapToDouble(belief -> Math.exp(belief.logWeight() - top))
                        .sum());
    }

    /** The mixture's median, between its 2.5% and 97.5% points. {@code floorKm} is the error that no model removes. */
    Estimate place(Line line, double floorKm) {
        DoubleUnaryOperator onLine = share -> Estimate.onLine(line, quantile(share, line, floorKm));
        return new Estimate(onLine.applyAsDouble(0.5), onLine.applyAsDouble(0.025), onLine.applyAsDouble(0.975));
    }

    private double quantile(double share, Line line, double floorKm) {
        double total = logWeight();
        DoubleUnaryOperator excess = km -> cases.stream()
                        .mapToDouble(belief -> Math.exp(belief.logWeight() - total)
                                * Erf.erfc((belief.mean(Belief.DISTANCE_KM) - km)
                                        / (Math.sqrt(2) * Math.hypot(floorKm, belief.sigma(Belief.DISTANCE_KM))))
                                / 2)
                        .sum()
                - share;
        if (excess.applyAsDouble(0) >= 0 || excess.applyAsDouble(line.lengthKm()) <= 0) {
            return excess.applyAsDouble(0) >= 0 ? 0 : line.lengthKm();
        }
        return new BisectionSolver(1e-6).solve(200, excess::applyAsDouble, 0, line.lengthKm());
    }
}
