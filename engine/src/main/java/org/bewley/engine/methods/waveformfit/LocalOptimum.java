package org.bewley.engine.methods.waveformfit;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.bewley.model.event.Estimate;
import org.bewley.model.grid.End;
import org.bewley.model.grid.Line;
import org.hipparchus.analysis.solvers.BisectionSolver;
import org.hipparchus.special.Erf;

/**
 * One fit, weighed with what it leaves open: other lengths of conductor, and whether locked clocks are right. The fit
 * itself uses no clock. The interval comes from the mixture of all the cases, so it is wide where the waveforms cannot
 * tell them apart.
 *
 * @param unaided from the waveforms alone
 */
record LocalOptimum(Fit fit, Belief unaided, List<Belief> cases) {
    /** The quantities of each belief. */
    static final int DISTANCE_KM = 0;

    static final int STRETCH = 1;
    static final int OFFSET_US = 2;

    /** Other lengths of conductor are tried at these multiples of the prior's standard deviation. */
    private static final double[] OTHER_LENGTHS = {-2, -1, 0, 1, 2};

    static LocalOptimum of(Fit fit) {
        Clocks clocks = new Clocks(fit.misfit().resolution());
        Belief waveforms =
                fit.beliefOf(List.of(Parameters::distanceKm, p -> p.get(Parameter.STRETCH), clocks::originsApartUs));
        Belief unaided = waveforms.shifted(OFFSET_US, clocks.startsApartUs(), 0);
        Stream<Belief> cases = Stream.concat(Stream.of(unaided), otherLengths(fit, unaided, clocks));
        return new LocalOptimum(fit, unaided, cases.flatMap(clocks::weigh).toList());
    }

    /**
     * A solid fault hides the line behind it, and the fit may then take noise for a faint far echo and feel sure of the
     * length. So try other lengths outright, holding the travel time to either end.
     */
    private static Stream<Belief> otherLengths(Fit fit, Belief unaided, Clocks clocks) {
        Parameters p = fit.parameters();
        Line line = fit.misfit().line();
        double sigma = fit.misfit().priors().of(Parameter.STRETCH.slot()).sigma();
        double fitted = unaided.mean(STRETCH);
        double[][] held = unaided.given(STRETCH, fitted, sigma / 100).covariance();
        return Arrays.stream(OTHER_LENGTHS)
                .map(sigmas -> sigmas * sigma)
                .filter(stretch ->
                        p.cause().beyond() == null && Math.abs(stretch - fitted) > unaided.sigma(STRETCH) + sigma / 2)
                .boxed()
                .flatMap(stretch -> Stream.of(End.values()).map(end -> {
                    Parameters other = p.stretched(stretch, line, end);
                    double[] means = {other.distanceKm(), stretch, clocks.originsApartUs(other) + clocks.startsApartUs()
                    };
                    return new Belief(-fit.misfit().cost(other) / 2, means, held)
                            .shifted(DISTANCE_KM, 0, sigma / 2 * line.measuredFrom(end, other.distanceKm()));
                }));
    }

    Cause cause() {
        return fit.parameters().cause();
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
                                * Erf.erfc((belief.mean(DISTANCE_KM) - km)
                                        / (Math.sqrt(2) * Math.hypot(floorKm, belief.sigma(DISTANCE_KM))))
                                / 2)
                        .sum()
                - share;
        if (excess.applyAsDouble(0) >= 0 || excess.applyAsDouble(line.lengthKm()) <= 0) {
            return excess.applyAsDouble(0) >= 0 ? 0 : line.lengthKm();
        }
        return new BisectionSolver(1e-6).solve(200, excess::applyAsDouble, 0, line.lengthKm());
    }
}
