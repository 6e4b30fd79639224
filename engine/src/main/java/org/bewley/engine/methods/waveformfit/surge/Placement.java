package org.bewley.engine.methods.waveformfit.surge;

import static org.bewley.engine.methods.waveformfit.surge.PulseParameter.LEG_US;

import org.bewley.model.event.Estimate;
import org.bewley.model.grid.End;
import org.bewley.model.recording.ClockQuality;
import org.jspecify.annotations.Nullable;

/**
 * A fit, with what the line's length and the clocks add to it.
 *
 * @param measured with the clocks if they are used, and without the length, which it therefore measures
 * @param best with the length too
 * @param offsetUs how far the second clock is ahead within the second, where the echoes measure it
 */
record Placement(
        CouplerEvent event,
        LatticeFit fit,
        Posterior measured,
        Posterior best,
        boolean usesClocks,
        @Nullable Double offsetUs) {
    /** Echoes that time a leg within this have measured it. */
    private static final double MEASURED_US = 10;

    /** A fit stands by itself if it times both legs within this, and leaves less than this of the first fronts. */
    private static final double CLOSE_US = 2.5;

    private static final double CLOSE_SHARE = 0.1;

    /** Beside a station the first window also holds echoes in both modes, and is mostly clipped. */
    private static final double CLOSE_OVERLAPPING_SHARE = 0.3;

    /** The echoes contradict the clocks beyond these standard deviations and this much more, for slow filters. */
    private static final double SIGMAS = 3;

    private static final double TOLERATED_US = 2;

    private static final double USUAL_SIGMAS = 1.5;

    /** Clocks that come this near to a place by chance are rare. */
    private static final double ROUGHLY_US = 200;

    /** Clear leads in the logarithm of a fit's error and in a search's score. Tuned on simulated lines. */
    private static final double FIT_LEAD = 0.8;

    private static final double SCORE_LEAD = 2.5;

    static Placement of(CouplerEvent event, LatticeFit fit) {
        Dispersion dispersion = event.dispersion();
        Posterior unaided = withLength(dispersion, fit.waveforms());
        ClockPair clocks = event.clocks();
        if (clocks == null) {
            return new Placement(event, fit, fit.waveforms(), unaided, false, null);
        }
        double offsetUs = unaided.of(clocks::offsetUs);
        boolean checked = measuresBothLegs(fit);
        double sigmaUs = unaided.sigma(clocks::offsetUs);
        boolean uses = (clocks.locked() || (checked && clocks.quality() == ClockQuality.UNKNOWN))
                && Math.abs(offsetUs) <= TOLERATED_US + SIGMAS * sigmaUs;
        // Short of a contradiction, the clocks count less as the echoes leave more of their offset unexplained.
        double clockUs = Math.max(ClockPair.SIGMA_US, 2 * (Math.abs(offsetUs) - USUAL_SIGMAS * sigmaUs));
        Posterior measured = uses ? fit.waveforms().given(clocks::offsetUs, clockUs) : fit.waveforms();
        return new Placement(
                event, fit, measured, withLength(dispersion, measured), uses, checked || !uses ? offsetUs : null);
    }

    double distanceKm() {
        return best.of(event.dispersion()::distanceKm);
    }

    double sigmaKm() {
        return best.sigma(event.dispersion()::distanceKm);
    }

    /**
     * With another reading of the same records. They share their errors, so the weights are those of covariance
     * intersection, and the interval does not narrow.
     */
    Estimate beside(double otherKm, double otherSigmaKm) {
        double share = 1 / (1 + Math.pow(otherSigmaKm / sigmaKm(), 4));
        return Estimate.on(
                event.dispersion().line(),
                distanceKm() + share * (otherKm - distanceKm()),
                sigmaKm() + share * (otherSigmaKm - sigmaKm()));
    }

    /** The travel time to the nearer end. */
    double shorterLegUs() {
        return Math.min(LEG_US.of(best.x(), End.FIRST), LEG_US.of(best.x(), End.SECOND));
    }

    /** Without two clocks that are at least roughly right, echoes come at the same times from the mirror place. */
    boolean hasMirror() {
        ClockPair clocks = event.clocks();
        return clocks == null
                || clocks.quality() == ClockQuality.UNLOCKED
                || Math.abs(best.of(clocks::offsetUs)) > ROUGHLY_US;
    }

    /** Whether both the search and the fit clearly prefer this place, as either alone may be caught in a local optimum. */
    boolean outdoes(Placement other) {
        return other.fit.logDoubt() - fit.logDoubt() > FIT_LEAD
                && fit.match().score() - other.fit.match().score() > SCORE_LEAD;
    }

    boolean measuresBothLegs() {
        return measuresBothLegs(fit);
    }

    boolean measuresALeg() {
        return Math.min(fit.legSigmaUs(End.FIRST), fit.legSigmaUs(End.SECOND)) < MEASURED_US;
    }

    boolean measuresTransit() {
        return measuresBothLegs() || (usesClocks && measuresALeg());
    }

    /** Whether the model reproduces so much that no other reading of the records is left. */
    boolean isClose() {
        boolean overlapping = usesClocks && shorterLegUs() < PulseWindow.OVERLAPPING_LEG_US;
        return fit.unexplainedFront() < (overlapping ? CLOSE_OVERLAPPING_SHARE : CLOSE_SHARE)
                && Math.max(fit.legSigmaUs(End.FIRST), fit.legSigmaUs(End.SECOND)) < CLOSE_US;
    }

    private static boolean measuresBothLegs(LatticeFit fit) {
        return Math.max(fit.legSigmaUs(End.FIRST), fit.legSigmaUs(End.SECOND)) < MEASURED_US;
    }

    private static Posterior withLength(Dispersion dispersion, Posterior posterior) {
        return posterior.given(x -> (dispersion.stretch(x) - 1) * dispersion.transitUs(), dispersion.transitSigmaUs());
    }
}
