package org.bewley.engine.calibration;

import java.time.Instant;
import org.bewley.model.event.Estimate;
import org.jspecify.annotations.Nullable;

/**
 * A past event that has a place.
 *
 * @param plain its answer without any calibration
 * @param measured its answer with what the other events measured; the plain one if it then has none
 * @param lost whether it then has none
 */
record Trial(Instant time, @Nullable FoundPlace found, Estimate plain, Estimate measured, boolean lost) {
    /** Whether the measurements cost the event its place, or moved it clear of its interval with no finding to judge by. */
    boolean isUpset() {
        return lost || (found == null && (measured.lowKm() > plain.highKm() || measured.highKm() < plain.lowKm()));
    }

    /** The logarithm of the odds that it gives the measurements. Without a finding, only a narrower interval speaks for them. */
    double logOdds() {
        FoundPlace before = found == null ? new FoundPlace(plain.distanceKm(), 0) : found;
        FoundPlace after = found == null ? new FoundPlace(measured.distanceKm(), 0) : found;
        return new Residual(measured, after).logScore() - new Residual(plain, before).logScore();
    }
}
