package org.bewley.engine.lattice;

import java.util.List;
import org.bewley.model.event.Evidence;
import org.jspecify.annotations.Nullable;

/**
 * A place whose lattice explains an event's fronts.
 *
 * @param distanceKm from the first terminal
 * @param sigmaKm the standard deviation of the distance, if this is the right place
 * @param probability that this is the right place; what all hypotheses leave is the chance that none is
 * @param speedKmPerMs of the fronts' edges along the conductor, in the faulted section
 * @param clockUse what the distance owes to the clocks
 * @param clockOffsetUs how far the second terminal's clock is ahead of the first's; null with one terminal
 * @param scaleUs the standard deviation of the window through which the fronts were timed
 * @param atTerminal whether the place cannot be told from a terminal, and so from anywhere beyond it
 * @param firstFronts of each record that shows one
 * @param echoes the later fronts that the lattice explains
 */
public record Hypothesis(
        double distanceKm,
        double sigmaKm,
        double probability,
        double speedKmPerMs,
        ClockUse clockUse,
        @Nullable Double clockOffsetUs,
        double scaleUs,
        boolean atTerminal,
        List<Evidence.Front> firstFronts,
        List<Evidence.Front> echoes) {
    public Hypothesis {
        firstFronts = List.copyOf(firstFronts);
        echoes = List.copyOf(echoes);
    }

    /** What a hypothesis makes of the terminals' clocks. */
    public enum ClockUse {
        /** They agree, and the time between the first fronts is used. */
        USED,
        /** They differ by whole seconds, and the rest of the time between the first fronts is used. */
        USED_WITHIN_SECOND,
        /** They report lock and the echoes contradict them. */
        CONTRADICTED,
        /** There is one terminal, a clock does not claim to be right, or the echoes do better alone. */
        UNUSED;

        public boolean usesClocks() {
            return this == USED || this == USED_WITHIN_SECOND;
        }
    }
}
