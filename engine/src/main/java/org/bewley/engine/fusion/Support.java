package org.bewley.engine.fusion;

import java.util.List;
import org.bewley.model.event.Candidate;

/** How much a candidate's word counts. It follows from the evidence that the candidate shows, never from its method's name. */
final class Support {
    /** A model that reproduces the waveforms has checked every echo, and outweighs three methods that each read a few. */
    private static final double FITTED = 2.5;

    /** Methods that pick fronts can all pick the same wrong one, so each after the first counts by this share. */
    private static final double SAME_FRONTS = 0.5;

    /** A place that a method names only as possible counts by this share. */
    private static final double POSSIBLE = 0.3;

    private Support() {}

    static double of(Candidate candidate) {
        return fitted(candidate) ? FITTED : 1;
    }

    static double of(List<Opinion> opinions) {
        double total = 0;
        boolean frontsCounted = false;
        for (Opinion opinion : opinions) {
            Candidate candidate = opinion.candidate();
            boolean picksFronts = opinion.firm()
                    && !fitted(candidate)
                    && !candidate.evidence().fronts().isEmpty();
            total += of(candidate) * (opinion.firm() ? 1 : POSSIBLE) * (picksFronts && frontsCounted ? SAME_FRONTS : 1);
            frontsCounted |= picksFronts;
        }
        return total;
    }

    static boolean fitted(Candidate candidate) {
        return !candidate.evidence().curves().isEmpty();
    }
}
