package org.bewley.notifier;

import java.util.Set;
import org.bewley.model.event.FaultEvent;
import org.bewley.model.event.Verdict;

/**
 * The events that a destination wants.
 *
 * @param lines empty for all
 * @param verdicts empty for those that may be a fault on the line
 */
record Filter(Set<String> lines, Set<Verdict> verdicts) {
    private static final Set<Verdict> POSSIBLE_FAULTS = Set.of(Verdict.LINE_FAULT, Verdict.UNDETERMINED);

    static final Filter FAULTS = new Filter(Set.of(), Set.of());

    /** An event that another line's fault caused is left to that fault: one incident, one alarm. */
    boolean accepts(FaultEvent event) {
        return event.causedBy() == null
                && (lines.isEmpty() || lines.contains(event.line()))
                && (verdicts.isEmpty() ? POSSIBLE_FAULTS : verdicts).contains(event.verdict());
    }

    /** Whether the event is wanted, and its answer is ready to be sent. */
    boolean isDue(FaultEvent event) {
        return accepts(event) && isSettled(event);
    }

    /** A placed line fault does not wait for the slow methods. Any other verdict may still turn when they answer. */
    static boolean isSettled(FaultEvent event) {
        return event.status() == FaultEvent.Status.FINAL
                || (event.verdict() == Verdict.LINE_FAULT && event.location() != null);
    }
}
