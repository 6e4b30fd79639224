package org.bewley.engine.methods.vmdtet;

import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.solvers.UnivariateSolverUtils;
import org.hipparchus.special.Erf;

/**
 * Where echoes put a fault, in kilometres from the recorder, with its 95% interval. One echo gives eq. 30, and an interval that allows
 * for the doubt of the line's travel time. More echoes measure that time.
 *
 * @param stretch the likeliest travel time over the expected one
 * @param misfit the sum of the echoes' squared errors, in their standard deviations
 */
record EchoDistance(double km, double lowKm, double highKm, double stretch, double misfit) {
    /** The travel times that are tried on each side of the expected one. */
    private static final int STEPS = 400;

    private static final double TAIL = 0.025;
    private static final double ACCURACY_KM = 1e-4;

    /** A length whose weight is smaller than the best by e to this power adds nothing. */
    private static final double NEGLIGIBLE = 12;

    /** The least-squares place if the conductor has one length. */
    private record Given(double stretch, double km, double sigmaKm, double misfit, double logWeight) {}

    static EchoDistance of(Scale scale, List<TimedEcho> echoes) {
        List<Given> lengths = IntStream.rangeClosed(-STEPS, STEPS)
                .mapToObj(step -> given(Math.pow(scale.longest(), (double) step / STEPS), scale, echoes))
                .toList();
        Given best = Collections.max(lengths, Comparator.comparingDouble(Given::logWeight));
        List<Given> likely = lengths.stream()
                .filter(given -> given.logWeight() > best.logWeight() - NEGLIGIBLE)
                .toList();
        // Echoes that disagree are less precise than they claimed.
        double margin = 2 * best.sigmaKm() * Math.sqrt(Math.max(1, best.misfit()));
        return new EchoDistance(best.km(), best.km() - margin, best.km() + margin, best.stretch(), best.misfit())
                .holding(quantile(TAIL, likely, best), quantile(1 - TAIL, likely, best));
    }

    /** This place, with an interval that also holds another. */
    EchoDistance holding(double fromKm, double toKm) {
        return new EchoDistance(km, Math.min(lowKm, fromKm), Math.max(highKm, toKm), stretch, misfit);
    }

    private static Given given(double stretch, Scale scale, List<TimedEcho> echoes) {
        double precision = 0;
        double weighted = 0;
        for (TimedEcho echo : echoes) {
            double slope = echo.path().sense() * stretch * scale.samples(1) / echo.sigma();
            precision += slope * slope;
            weighted += slope * (echo.travel() - stretch * scale.lag(echo.path(), 0)) / echo.sigma();
        }
        double km = weighted / precision;
        double misfit = 0;
        for (TimedEcho echo : echoes) {
            misfit += Math.pow((echo.travel() - stretch * scale.lag(echo.path(), km)) / echo.sigma(), 2);
        }
        double logPrior = -Math.pow((stretch - 1) / scale.spread(), 2) / 2;
        return new Given(stretch, km, 1 / Math.sqrt(precision), misfit, logPrior - misfit / 2);
    }

    /** The distance below which a share of the probability lies, over all lengths of conductor. */
    private static double quantile(double share, List<Given> lengths, Given best) {
        UnivariateFunction excess = km -> lengths.stream()
                .mapToDouble(given -> Math.exp(given.logWeight() - best.logWeight())
                        * (Erf.erfc((given.km() - km) / (given.sigmaKm() * Math.sqrt(2))) / 2 - share))
                .sum();
        DoubleSummaryStatistics places = lengths.stream().mapToDouble(Given::km).summaryStatistics();
        double margin = 4 * best.sigmaKm();
        return UnivariateSolverUtils.solve(excess, places.getMin() - margin, places.getMax() + margin, ACCURACY_KM);
    }
}
