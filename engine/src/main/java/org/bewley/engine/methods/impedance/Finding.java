package org.bewley.engine.methods.impedance;

import org.bewley.model.event.FaultPhases;
import org.bewley.model.grid.End;
import org.jspecify.annotations.Nullable;

/** What the phasors say of a fault. Each reason is a clause for the candidate's. */
sealed interface Finding {
    String reason();

    /**
     * On the line, or too near its far end to tell.
     *
     * @param certain whether it is on the line for certain
     * @param place null where the phasors give none
     */
    record Ahead(
            boolean certain, FaultPhases phases, @Nullable Place place, String reason) implements Finding {}

    record Beyond(End end, String reason) implements Finding {}

    record Unclear(String reason) implements Finding {}

    record Place(DistanceFit fit, double ohms) {}
}
