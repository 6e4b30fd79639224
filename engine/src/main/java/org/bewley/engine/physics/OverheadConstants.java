package org.bewley.engine.physics;

import java.util.Objects;
import org.bewley.engine.signal.Spectrum;
import org.bewley.model.grid.Overhead;

/**
 * The modes of a symmetric overhead bipole. The earth is a mirror at a complex depth, and the shield wires are earthed all along.
 */
final class OverheadConstants {
    /** The grid file does not describe the shield wires; these are of a common 11 mm steel strand. */
    private static final double SHIELD_RADIUS_M = 0.0055;

    private static final double SHIELD_OHM_PER_M = 3e-3;
    private static final double SHIELD_PERMEABILITY = 16;

    /** A monopole gives no spacing. Its one conductor is taken as either of a close pair. */
    private static final double LEAST_POLE_SPACING_M = 0.5;

    private final Overhead tower;
    private final Build build;
    private final double heightM;
    private final double bundleRadiusM;

    private OverheadConstants(Overhead tower, Build build) {
        this.tower = tower;
        this.build = build;
        heightM = tower.heightM() * build.height();
        int n = tower.subconductors();
        double radiusM = tower.conductorDiameterMm() / 2000;
        double circleM = n == 1 ? radiusM : tower.bundleSpacingM() / (2 * Math.sin(Math.PI / n));
        bundleRadiusM = Math.pow(n * radiusM * Math.pow(circleM, n - 1.0), 1.0 / n);
    }

    static Modes<Propagation> of(Overhead tower, Build build, Spectrum s) {
        return new OverheadConstants(tower, build).modes(s);
    }

    private Modes<Propagation> modes(Spectrum s) {
        Spectrum depthM = s.times(LineConstants.MU_0 / (tower.earthOhmM() * build.earth()))
                .inverse()
                .sqrt();
        Spectrum perLinkage = s.times(LineConstants.MU_0 / (2 * Math.PI));
        Spectrum pole = LineConstants.internalOhmPerM(tower.conductorOhmPerKm() / 1000, build.skin(), s)
                .times(1.0 / tower.subconductors());
        Spectrum shield = LineConstants.internalOhmPerM(SHIELD_OHM_PER_M, Math.sqrt(SHIELD_PERMEABILITY), s)
                .times(build.shield())
                .over(perLinkage);
        Spectrum none = Spectrum.zeros(1);
        return linkage(depthM, shield)
                .with(
                        linkage(none, none),
                        (magnetic, electric) -> Propagation.of(
                                pole.plus(magnetic.times(perLinkage)),
                                s.times(2 * Math.PI * LineConstants.EPSILON_0 / electric.re()[0])));
    }

    /** A pole's logarithmic coefficient in each mode, with the shield wires eliminated (Kron's reduction). */
    private Modes<Spectrum> linkage(Spectrum depthM, Spectrum shieldOwn) {
        double poleM = Math.max(LEAST_POLE_SPACING_M, tower.poleSpacingM());
        Modes<Spectrum> poles = pair(depthM, 2 * heightM, 0, bundleRadiusM, poleM, poleM);
        Double shieldHeightM = tower.shieldHeightM();
        if (shieldHeightM == null) {
            return poles;
        }
        double topM = shieldHeightM * build.height();
        // A single wire is two wires in one place.
        double shieldM = Math.max(Objects.requireNonNullElse(tower.shieldSpacingM(), 0.0), SHIELD_RADIUS_M);
        double nearM = (poleM - shieldM) / 2;
        double farM = (poleM + shieldM) / 2;
        Modes<Spectrum> shields = pair(depthM, 2 * topM, 0, SHIELD_RADIUS_M, shieldM, shieldM);
        Modes<Spectrum> mutual = pair(
                depthM,
                heightM + topM,
                nearM,
                Math.hypot(nearM, topM - heightM),
                farM,
                Math.hypot(farM, topM - heightM));
        Modes<Spectrum> screening =
                mutual.with(shields, (between, own) -> between.times(between).over(own.plus(shieldOwn)));
        Spectrum lineMode =
                shieldM == SHIELD_RADIUS_M ? poles.line() : poles.line().minus(screening.line());
        return new Modes<>(lineMode, poles.ground().minus(screening.ground()));
    }

    /** A wire's linkage with a near and a far one: their difference in the line mode, their sum in the ground mode. */
    private static Modes<Spectrum> pair(
            Spectrum depthM, double heightsM, double nearAcrossM, double nearM, double farAcrossM, double farM) {
        Spectrum down = depthM.times(2).plus(heightsM);
        Spectrum squared = down.times(down);
        Spectrum near = squared.plus(nearAcrossM * nearAcrossM).log().times(0.5).plus(-Math.log(nearM));
        Spectrum far = squared.plus(farAcrossM * farAcrossM).log().times(0.5).plus(-Math.log(farM));
        return new Modes<>(near.minus(far), near.plus(far));
    }
}
