package org.bewley.engine.methods;

import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.bewley.model.event.Candidate;
import org.bewley.model.grid.Line;
import org.bewley.model.recording.Observation;

/** One independent way to locate or classify an event. Stateless, thread-safe and repeatable. */
public interface Method {
    /** The name in results and on the command line, such as {@code wave-timing}. */
    String id();

    /** What the line's description lacks for this method, in words that tell the user what to add; empty when it can run. */
    Optional<String> obstacle(Line line);

    /**
     * Analyses an event on a line that has no {@link #obstacle}. Callers use {@link #answer}.
     *
     * @throws CancellationException if it is a long search, and its thread is interrupted
     */
    Candidate analyse(Observation event);

    /** This method's candidate for any event. A method that cannot answer says why. */
    default Candidate answer(Observation event) {
        try {
            return obstacle(event.line())
                    .map(reason -> Candidate.notApplicable(id(), reason))
                    .orElseGet(() -> analyse(event));
        } catch (CancellationException e) {
            return Candidate.unanswered(id(), Candidate.Status.FAILED, "the method was interrupted");
        } catch (RuntimeException e) {
            System.getLogger(Method.class.getName()).log(System.Logger.Level.ERROR, id() + " failed", e);
            return Candidate.unanswered(
                    id(),
                    Candidate.Status.FAILED,
                    "the method failed with " + e + "; please report this with the records");
        }
    }
}
