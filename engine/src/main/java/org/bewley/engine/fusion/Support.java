package org.bewley.engine.fusion;

import java.util.List;
import java.util.Objects;
import org.bewley.engine.methods.Method;
import org.bewley.model.event.Candidate;
import org.bewley.model.event.Evidence;
import org.bewley.model.recording.Warning;

/** How much a candidate counts. It follows from the weight that its method declares, never from the method's name. */
final class Support {
    /** Methods that pick fronts can all pick the same wrong one, so each after the first counts by this share. Tuned on the simulated cases and field events. */
    private static final double SAME_FRONTS = 0.5;

    /** A place that a method names only as possible counts by this share. Tuned on the simulated cases and field events. */
    private static final double POSSIBLE = 0.3;

    private Support() {}

    static double of(Candidate candidate) {
        Evidence evidence = candidate.evidence();
        // Version 1 declared no weights. Only its fitted models gave curves.
        return Objects.requireNonNullElse(
                evidence.weight(), evidence.curves().isEmpty() ? Method.FEATURES_WEIGHT : Method.FITTED_MODEL_WEIGHT);
    }

    static double of(List<ProposedPlace> opinions) {
        double total = 0;
        boolean frontsCounted = false;
        for (ProposedPlace opinion : opinions) {
            Candidate candidate = opinion.candidate();
            boolean picksFronts = opinion.firm()
                    && !fitted(candidate)
                    && !candidate.evidence().fronts().isEmpty();
            total += of(candidate) * (opinion.firm() ? 1 : POSSIBLE) * (picksFronts && frontsCounted ? SAME_FRONTS : 1);
            frontsCounted |= picksFronts;
        }
        return total;
    }

    /** Whether it weighs the times of the stations around the line, and not the line's own waveforms. */
    static boolean ofNetwork(Candidate candidate) {
        return of(candidate) == Method.NETWORK_WEIGHT;
    }

    /** Whether a candidate's picked fronts may rest on a clock that the network, among others, has found wrong. */
    static boolean missedAWrongClock(Candidate candidate, List<ProposedPlace> others) {
        return !fitted(candidate)
                && !candidate.evidence().fronts().isEmpty()
                && !warnsOfAClock(candidate)
                && others.stream()
                        .map(ProposedPlace::candidate)
                        .anyMatch(other -> ofNetwork(other) && warnsOfAClock(other));
    }

    private static boolean warnsOfAClock(Candidate candidate) {
        return candidate.warnings().stream().anyMatch(warning -> warning.code().equals(Warning.CLOCK_OFFSET));
    }

    static boolean readsNoFronts(Candidate candidate) {
        return !fitted(candidate)
                && !ofNetwork(candidate)
                && candidate.evidence().fronts().isEmpty();
    }

    static boolean fitted(Candidate candidate) {
        return of(candidate) >= Method.FITTED_MODEL_WEIGHT;
    }
}
