package org.bewley.engine.methods.waveformfit;

import java.util.List;
import java.util.stream.Stream;
import org.bewley.model.event.FaultType;
import org.bewley.model.event.Verdict;
import org.bewley.model.grid.End;
import org.jspecify.annotations.Nullable;

/**
 * The discrete part of a hypothesis.
 *
 * @param fault the conductors that a fault joins, if there is one
 * @param stroke the pole that lightning hit, named as for a fault to ground, if it did
 * @param beyond the station of an external fault
 */
record Cause(
        @Nullable FaultType fault,
        @Nullable FaultType stroke,
        @Nullable End beyond) {
    static final List<Cause> FLASHOVERS = Stream.of(FaultType.POSITIVE_TO_GROUND, FaultType.NEGATIVE_TO_GROUND)
            .flatMap(pole -> Stream.of(new Cause(pole, pole, null), new Cause(FaultType.POLE_TO_POLE, pole, null)))
            .toList();

    boolean struck() {
        return stroke != null;
    }

    boolean faulted() {
        return fault != null;
    }

    /** What a cause must gain in deviance to be worth its extra unknowns: a flashover has three more, at about ten each. */
    double complexity() {
        return faulted() && struck() ? 30 : 0;
    }

    Verdict verdict() {
        return beyond != null ? Verdict.EXTERNAL_FAULT : faulted() ? Verdict.LINE_FAULT : Verdict.DISTURBANCE;
    }
}
