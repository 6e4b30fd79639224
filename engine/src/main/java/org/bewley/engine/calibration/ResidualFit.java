package org.bewley.engine.calibration;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.bewley.engine.route.ConductorProfile;
import org.bewley.model.grid.Calibration.Value;
import org.bewley.model.grid.Line;
import org.bewley.model.grid.Section;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;

/**
 * A Gaussian-process regression of the residuals along a line. A residual is the conductor's unevenness, plus a bias that
 * runs straight from one end to the other, plus the scatter of the methods and of the finding. How the methods' own
 * error divides into bias and scatter is unknown, so several divisions are averaged, each by how well it explains them.
 */
final class ResidualFit {
    /**
     * Each end's bias as a multiple of the methods' own standard deviation. It is absent, or as large as their intervals
     * allow; rarely the description is wrong, and it is far larger. The probabilities are engineering estimates.
     */
    private static final List<Scale> BIASES = List.of(
            new Scale(0, 0.45), new Scale(1, 0.45), new Scale(4, 0.08), new Scale(16, 0.015), new Scale(64, 0.005));

    /** The same for the scatter from one event to the next. */
    private static final List<Scale> SCATTERS = List.of(new Scale(0.35, 0.3), new Scale(0.7, 0.5), new Scale(1.4, 0.2));

    /**
     * One finding in twenty is taken to be of another fault, mistyped, or beside a wrong answer. Such an error is as
     * likely in each of three decades, to either side.
     */
    private static final double WRONG_PER_LOG = 0.05 / (2 * Math.log(1000));

    /** A residual within this many standard deviations is never called wrong. */
    private static final double PLAUSIBLE_SIGMAS = 3;

    /** The methods' own part of an interval is taken to be at least this share, as rounding may hide it. */
    private static final double LEAST_OWN_SHARE = 0.2;

    private final Line line;
    private final ConductorProfile profile;
    private final List<Residual> residuals;
    private final double firstSigmaKm;
    private final double secondSigmaKm;
    private final List<Regression> regressions = new ArrayList<>();
    private final double logEvidence;

    private record Scale(double factor, double probability) {}

    /** @param logWeight of its scales' probability times the residuals' density */
    private record Regression(double bias, DecompositionSolver solver, RealVector weights, double logWeight) {}

    /** @param residuals at least one, of answers on a line without corrections */
    private ResidualFit(Line line, ConductorProfile profile, List<Residual> residuals) {
        this.line = line;
        this.profile = profile;
        this.residuals = residuals;
        firstSigmaKm = ownSigmaKm(share -> 1 - share);
        secondSigmaKm = ownSigmaKm(share -> share);
        BIASES.forEach(bias -> SCATTERS.forEach(scatter -> regressions.add(regression(bias, scatter))));
        double most =
                regressions.stream().mapToDouble(Regression::logWeight).max().orElseThrow();
        logEvidence = most
                + Math.log(regressions.stream()
                        .mapToDouble(one -> Math.exp(one.logWeight() - most))
                        .sum());
    }

    /** Leaves out, one by one, the findings that are likelier wrong than explained by the others. One always stays. */
    static ResidualFit of(Line line, List<Residual> residuals) {
        ResidualFit fit = new ResidualFit(line, ConductorProfile.of(line), residuals);
        ResidualFit best = fit;
        while (fit.residuals.size() > 1 && fit.residuals.stream().anyMatch(ResidualFit::isSuspect)) {
            ResidualFit larger = fit;
            fit = Collections.max(
                    IntStream.range(0, larger.residuals.size())
                            .filter(i -> isSuspect(larger.residuals.get(i)))
                            .mapToObj(i -> new ResidualFit(line, larger.profile, Lists.without(larger.residuals, i)))
                            .toList(),
                    Comparator.comparingDouble(one -> one.logEvidenceOf(residuals)));
            best = fit.logEvidenceOf(residuals) > best.logEvidenceOf(residuals) ? fit : best;
        }
        return best;
    }

    /** Whether it was not left out. */
    boolean believes(Residual residual) {
        return residuals.contains(residual);
    }

    /** At the terminals, the joints and the answers. The regression is nearly straight between them. */
    Map<Double, Value> corrections() {
        List<Double> places = new ArrayList<>(List.of(0.0));
        for (Section section : line.sections()) {
            places.add(places.get(places.size() - 1) + section.lengthKm());
        }
        residuals.forEach(residual -> places.add(residual.answer().distanceKm()));
        Map<Double, Value> corrections = new TreeMap<>();
        places.forEach(km -> corrections.put(Math.rint(km * 1e3) / 1e3, at(km)));
        return corrections;
    }

    /** What to add to an answer. */
    Value at(double km) {
        double mean = 0;
        double square = 0;
        for (Regression one : regressions) {
            RealVector shared = new ArrayRealVector(
                    places().map(other -> covarianceKm2(one.bias(), km, other)).toArray());
            double own = shared.dotProduct(one.weights());
            double variance = covarianceKm2(one.bias(), km, km)
                    - shared.dotProduct(one.solver().solve(shared));
            double probability = Math.exp(one.logWeight() - logEvidence);
            mean += probability * own;
            square += probability * (variance + own * own);
        }
        return Consensus.rounded(mean, Math.sqrt(Math.max(0, square - mean * mean)));
    }

    private static boolean isSuspect(Residual residual) {
        return Math.abs(residual.km()) > PLAUSIBLE_SIGMAS * residual.sigmaKm();
    }

    /** Of all the residuals, with those that this fit leaves out taken as wrong. */
    private double logEvidenceOf(List<Residual> all) {
        return logEvidence
                + all.stream()
                        .filter(residual -> !believes(residual))
                        .mapToDouble(wrong -> Math.log(WRONG_PER_LOG / Math.abs(wrong.km())))
                        .sum();
    }

    private Regression regression(Scale bias, Scale scatter) {
        double[] km = places().toArray();
        RealMatrix covariance = MatrixUtils.createRealMatrix(km.length, km.length);
        for (int i = 0; i < km.length; i++) {
            for (int j = 0; j <= i; j++) {
                covariance.setEntry(i, j, covarianceKm2(bias.factor(), km[i], km[j]));
                covariance.setEntry(j, i, covariance.getEntry(i, j));
            }
            Residual residual = residuals.get(i);
            double sigmaKm = Math.hypot(
                    scatter.factor() * ownSigmaKm(residual), residual.found().sigmaKm());
            covariance.addToEntry(i, i, sigmaKm * sigmaKm);
        }
        CholeskyDecomposition factors = new CholeskyDecomposition(covariance);
        RealVector seen =
                new ArrayRealVector(residuals.stream().mapToDouble(Residual::km).toArray());
        RealVector weights = factors.getSolver().solve(seen);
        double logDensity =
                -(seen.dotProduct(weights) + Math.log(factors.getDeterminant()) + km.length * Math.log(2 * Math.PI))
                        / 2;
        return new Regression(
                bias.factor(),
                factors.getSolver(),
                weights,
                logDensity + Math.log(bias.probability() * scatter.probability()));
    }

    private double covarianceKm2(double bias, double aKm, double bKm) {
        double a = aKm / line.lengthKm();
        double b = bKm / line.lengthKm();
        return profile.covarianceKm2(aKm, bKm)
                + Math.pow(bias * firstSigmaKm, 2) * (1 - a) * (1 - b)
                + Math.pow(bias * secondSigmaKm, 2) * a * b;
    }

    private DoubleStream places() {
        return residuals.stream().mapToDouble(residual -> residual.answer().distanceKm());
    }

    /** The geometric mean of the methods' own standard deviations, weighted by nearness to one end. */
    private double ownSigmaKm(DoubleUnaryOperator nearness) {
        double sum = 0;
        double weights = 0;
        for (Residual residual : residuals) {
            double weight = Math.exp(nearness.applyAsDouble(residual.answer().distanceKm() / line.lengthKm()));
            sum += weight * Math.log(ownSigmaKm(residual));
            weights += weight;
        }
        return Math.exp(sum / weights);
    }

    /** An answer's standard deviation without the conductor's unevenness. */
    private double ownSigmaKm(Residual residual) {
        double wholeKm = residual.answer().sigmaKm();
        double unevenKm = profile.unevennessKm(residual.answer().distanceKm());
        return Math.max(
                LEAST_OWN_SHARE * residual.sigmaKm(), Math.sqrt(Math.max(0, wholeKm * wholeKm - unevenKm * unevenKm)));
    }
}
