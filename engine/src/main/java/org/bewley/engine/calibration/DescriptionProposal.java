package org.bewley.engine.calibration;

import org.jspecify.annotations.Nullable;

/**
 * A change to a line's description that would have brought the answers nearer to the findings.
 *
 * @param lengthKm null to keep the length
 * @param speedKmPerMs null to keep the speed
 * @param findings how many it rests on
 * @param errorAfterKm like {@code errorBeforeKm} a root mean square, with each finding predicted from the others alone
 */
public record DescriptionProposal(
        @Nullable Double lengthKm,
        @Nullable Double speedKmPerMs,
        int findings,
        @Nullable Double errorBeforeKm,
        @Nullable Double errorAfterKm,
        String reason) {
    /** Where no finding counts. */
    public static DescriptionProposal none(String reason) {
        return new DescriptionProposal(null, null, 0, null, null, reason);
    }
}
