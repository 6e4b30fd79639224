package org.bewley.engine.simulation;

import java.util.Optional;
import org.bewley.model.event.FaultType;
import org.bewley.model.grid.End;

/** What happens to a line. */
public sealed interface Incident {
    /** The fault on a DC line that this incident is or includes. */
    default Optional<Fault> lineFault() {
        if (this instanceof Flashover flashover) {
            return Optional.of(flashover.fault());
        }
        if (this instanceof ClearedFault cleared) {
            return Optional.of(cleared.fault());
        }
        return this instanceof Fault fault ? Optional.of(fault) : Optional.empty();
    }

    /** A resistance that closes at once. */
    record Fault(double distanceKm, FaultType type, double ohms) implements Incident {}

    /** A fault on the converter's bus of a station, behind its reactor. */
    record ExternalFault(End beyond, FaultType type, double ohms) implements Incident {}

    /** A fault that is gone by the time an electrode line's pulse is injected. */
    record ClearedFault(Fault fault) implements Incident {}

    /**
     * A fault on an AC line.
     *
     * @param inceptionDegrees how long after its zero the voltage across the fault is caught; 90 is its crest
     */
    record PhaseFault(double distanceKm, Phases phases, double ohms, double inceptionDegrees) implements Incident {}

    /** A fault on the bus of an AC line's station. */
    record ExternalPhaseFault(End beyond, Phases phases, double ohms, double inceptionDegrees) implements Incident {}

    /** Lightning that strikes a pole and does not flash over. Most strokes are negative. */
    record Stroke(double distanceKm, boolean positivePole, double peakKa) implements Incident {}

    /** Lightning that strikes the faulted pole as the fault closes. */
    record Flashover(Fault fault, double peakKa) implements Incident {}

    /** A trigger on noise alone, and a pulse into a healthy electrode line. */
    record Nothing() implements Incident {}
}
