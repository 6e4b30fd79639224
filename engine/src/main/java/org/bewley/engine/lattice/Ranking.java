package org.bewley.engine.lattice;

import java.util.List;

/**
 * What an event's fronts say.
 *
 * @param hypotheses the likeliest first; empty unless the finding is {@link Finding#FRONTS}
 */
public record Ranking(Finding finding, List<Hypothesis> hypotheses) {
    public Ranking {
        hypotheses = List.copyOf(hypotheses);
    }

    /** How far the analysis came. */
    public enum Finding {
        /** No record has a usable channel that could show a fault's fronts. */
        NO_CHANNEL,
        /** No record shows anything above its noise. */
        QUIET,
        /** The signals move, but no single front stands out. */
        NO_FRONT,
        /** The first fronts rise too slowly to have started on the line. */
        SLOW_FRONT,
        /** Fronts were timed. They may still fit no place. */
        FRONTS
    }
}
