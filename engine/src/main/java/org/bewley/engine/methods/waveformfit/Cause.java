package org.bewley.engine.methods.waveformfit;

import java.util.ArrayList;
import java.util.Comparator;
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
    /** A ground mode below this share of the line mode is only the dividers' mismatch. */
    private static final double BALANCED = 0.1;

    static final List<Cause> FLASHOVERS = Stream.of(FaultType.POSITIVE_TO_GROUND, FaultType.NEGATIVE_TO_GROUND)
            .flatMap(pole -> Stream.of(new Cause(pole, pole, null), new Cause(FaultType.POLE_TO_POLE, pole, null)))
            .toList();

    /** What the sign and size of the modes allow. */
    static List<Cause> allowedBy(List<Trace> traces) {
        Trace trace = traces.stream()
                .max(Comparator.comparingDouble(
                        one -> Misfit.energy(one.signals().get(0).values())))
                .orElseThrow();
        double[] lineMode = trace.signals().get(0).values();
        double[] groundMode = trace.signals().get(1).values();
        double groundEnergy = Misfit.energy(groundMode)
                - groundMode.length * Math.pow(trace.signals().get(1).noise(), 2);
        List<Cause> causes = new ArrayList<>();
        FaultType path = FaultType.POLE_TO_POLE;
        if (groundEnergy > BALANCED * BALANCED * Misfit.energy(lineMode)) {
            // The modes start with the same sign only from the positive pole.
            path = trace.signals().get(0).startsUpward()
                            == trace.signals().get(1).startsUpward()
                    ? FaultType.POSITIVE_TO_GROUND
                    : FaultType.NEGATIVE_TO_GROUND;
            causes.add(new Cause(null, path, null));
        }
        causes.add(new Cause(path, null, null));
        for (End end : End.values()) {
            causes.add(new Cause(path, null, end));
        }
        return causes;
    }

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
