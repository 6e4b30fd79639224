package org.bewley.engine.route;

import java.util.List;

/**
 * How the errors of a conductor's expected length lie along its route. Overhead and cable each have one common error,
 * and the local errors are a random walk. The common errors already include what the local ones add to the whole length.
 */
final class Unevenness {
    /** An engineering estimate of how many stretches of country, each with its own slopes and sag, a line crosses. */
    private static final int STRETCHES = 10;

    private final double[] routeKm;
    private final double lengthKm;

    /** Each is summed from the first terminal to the ends of the pieces. */
    private final double[] overheadSigmaKm;

    private final double[] cableSigmaKm;
    private final double[] localVarianceKm2;

    /** @param routeKm the distances from the first terminal to the ends of the pieces, beginning with 0 */
    Unevenness(List<Piece> pieces, double[] routeKm) {
        this.routeKm = routeKm;
        lengthKm = routeKm[pieces.size()];
        overheadSigmaKm = new double[routeKm.length];
        cableSigmaKm = new double[routeKm.length];
        localVarianceKm2 = new double[routeKm.length];
        for (int i = 0; i < pieces.size(); i++) {
            Piece piece = pieces.get(i);
            double commonKm = piece.slack().commonSigma() * piece.routeKm();
            double local = piece.slack().localSigma();
            overheadSigmaKm[i + 1] = overheadSigmaKm[i] + (piece.cable() ? 0 : commonKm);
            cableSigmaKm[i + 1] = cableSigmaKm[i] + (piece.cable() ? commonKm : 0);
            localVarianceKm2[i + 1] = localVarianceKm2[i] + local * local * piece.routeKm() * lengthKm / STRETCHES;
        }
    }

    /** The standard deviation of the whole conductor's length. */
    double wholeSigmaKm() {
        return Math.hypot(at(overheadSigmaKm, lengthKm), at(cableSigmaKm, lengthKm));
    }

    /** Of the conductor's lengths up to two points, each less its share of the whole conductor's. */
    double covarianceKm2(double aKm, double bKm) {
        double reach = reach(aKm) * reach(bKm);
        if (reach == 0) {
            return 0;
        }
        double localKm2 = at(localVarianceKm2, Math.min(aKm, bKm))
                - aKm / lengthKm * at(localVarianceKm2, bKm)
                - bKm / lengthKm * beyondShare(localVarianceKm2, aKm);
        return beyondShare(overheadSigmaKm, aKm) * beyondShare(overheadSigmaKm, bKm)
                + beyondShare(cableSigmaKm, aKm) * beyondShare(cableSigmaKm, bKm)
                + Math.sqrt(reach) * localKm2;
    }

    /** The standard deviation of the error a share of the way between two points, about the straight line between theirs. */
    double betweenKm(double fromKm, double toKm, double share) {
        double[] km = {fromKm, fromKm + share * (toKm - fromKm), toKm};
        double[] weights = {share - 1, 1, -share};
        double varianceKm2 = 0;
        for (int i = 0; i < km.length; i++) {
            for (int j = 0; j < km.length; j++) {
                varianceKm2 += weights[i] * weights[j] * covarianceKm2(km[i], km[j]);
            }
        }
        return Math.sqrt(Math.max(0, varianceKm2));
    }

    /** The share of the random walk's variance that counts: within one stretch of an end, errors add up in step, and are still small. */
    private double reach(double km) {
        double stretches = 2 * Math.min(km, lengthKm - km) * STRETCHES / lengthKm;
        return stretches <= 0 ? 0 : Math.max(0, 1 + Math.expm1(-stretches) / stretches);
    }

    private double beyondShare(double[] sums, double km) {
        return at(sums, km) - km / lengthKm * at(sums, lengthKm);
    }

    private double at(double[] sums, double km) {
        return Polyline.at(routeKm, sums, km);
    }
}
