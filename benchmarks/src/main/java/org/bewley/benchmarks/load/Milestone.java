package org.bewley.benchmarks.load;

import org.bewley.model.event.Candidate;
import org.bewley.model.event.FaultEvent;

/** How far the event of a record has come. */
enum Milestone {
    LISTED,

    /** A location that is kept from before the latest record does not count. */
    LOCATED,

    FINAL,

    /** Final with no method timed out. */
    ANSWERED;

    boolean reachedBy(FaultEvent event) {
        return switch (this) {
            case LISTED -> true;
            case LOCATED ->
                event.location() != null
                        && event.warnings().stream()
                                .noneMatch(warning -> warning.code().equals("REANALYSING"));
            case FINAL -> event.status() == FaultEvent.Status.FINAL;
            case ANSWERED ->
                FINAL.reachedBy(event)
                        && event.candidates().stream()
                                .noneMatch(candidate -> candidate.status() == Candidate.Status.TIMED_OUT);
        };
    }
}
