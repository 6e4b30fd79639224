package org.bewley.engine.methods;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.CancellationException;
import org.bewley.engine.network.Crossing;
import org.bewley.engine.route.ConductorProfile;
import org.bewley.model.event.Candidate;
import org.bewley.model.grid.Line;
import org.bewley.model.recording.Observation;

/** One independent way to locate or classify an event. Stateless, thread-safe and repeatable. */
public interface Method {
    /** The {@link #evidenceWeight} of a method that reads a few features of the waveforms, such as fronts. */
    double FEATURES_WEIGHT = 1;

    /** That of a model that reproduces the waveforms. It has checked every echo, so it outweighs three that pick fronts (2 in all). */
    double FITTED_MODEL_WEIGHT = 2.5;

    /** That of the arrival times at all stations. They check one another's clocks, so they outweigh any methods that pick one line's fronts. */
    double NETWORK_WEIGHT = 2.2;

    /** How long a method takes for one event. */
    enum Cost {
        /** A few milliseconds. */
        FAST,
        /** Tens of milliseconds or more. In a storm it waits for the fast methods. */
        SLOW
    }

    /** The name in results and on the command line, such as {@code wave-timing}. */
    String id();

    default Cost cost() {
        return Cost.FAST;
    }

    /**
     * What this method's answer counts in fusion. Every new method states it. One that does not is weighed as in version 1: as a
     * fitted model when it gives curves.
     */
    default OptionalDouble evidenceWeight() {
        return OptionalDouble.empty();
    }

    /** Whether it is given events on tapped lines, and events that only the stations around have recorded. */
    default boolean readsNetworks() {
        return false;
    }

    /** What the line's description lacks for this method, in words that tell the user what to add; empty when it can run. */
    Optional<String> obstacle(Line line);

    /**
     * Analyses an event on a line that has no {@link #obstacle}. Callers use {@link #answer}, which passes the line
     * {@linkplain ConductorProfile#straightened() in kilometres of conductor}.
     *
     * @throws CancellationException if it is a long search, and its thread is interrupted
     */
    Candidate analyse(Observation event);

    /**
     * What an event shows of the line and its terminals, for a calibration that this method will then read. The line is
     * as for {@link #analyse}.
     */
    default Measurements measure(Observation event) {
        return Measurements.NONE;
    }

    /** This method's candidate for any event. A method that cannot answer says why. */
    default Candidate answer(Observation event) {
        try {
            return obstacle(event)
                    .map(reason -> Candidate.notApplicable(id(), reason))
                    .orElseGet(() -> weighted(Crossing.measured(alongTheRoute(event), event)));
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

    private Optional<String> obstacle(Observation event) {
        return readsNetworks() || !event.records().isEmpty()
                ? whyNotOn(event.line())
                : Optional.of("the line has no record of this event");
    }

    /** Its {@link #obstacle}, or that the line has taps and this method cannot read them. */
    default Optional<String> whyNotOn(Line line) {
        return readsNetworks() || line.taps().isEmpty() ? obstacle(line) : Optional.of("it needs a line without taps");
    }

    /** Waves travel the conductor, so a method measures along that, and its places are then carried over to the route. */
    default Candidate alongTheRoute(Observation event) {
        ConductorProfile profile = ConductorProfile.of(event.line());
        return profile.onRoute(analyse(event.withLine(profile.straightened())));
    }

    /** The candidate carries the weight, since fusion may run in a process that does not have this method. */
    private Candidate weighted(Candidate candidate) {
        OptionalDouble weight = evidenceWeight();
        return weight.isEmpty()
                ? candidate
                : candidate.withEvidence(candidate.evidence().withWeight(weight.getAsDouble()));
    }
}
