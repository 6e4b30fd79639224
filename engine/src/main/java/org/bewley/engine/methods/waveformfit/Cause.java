package org.bewley.engine.methods.waveformfit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.bewley.engine.signal.Pole;
import org.bewley.engine.signal.Vectors;
import org.bewley.model.event.FaultType;
import org.bewley.model.event.Verdict;
import org.bewley.model.grid.End;
import org.jspecify.annotations.Nullable;

/**
 * The discrete part of a hypothesis.
 *
 * @param fault the conductors that a fault joins, if there is one
 * @param stroke the pole that lightning hit, if it did
 * @param beyond the station of an external fault
 */
record Cause(
        @Nullable FaultType fault,
        @Nullable Pole stroke,
        @Nullable End beyond) {
    /** A ground mode below this share of the line mode is only the dividers' mismatch. Tuned on the simulated cases. */
    private static final double BALANCED = 0.1;

    /** What the poles' state, and the sign and size of the modes, allow. */
    static List<Cause> allowedBy(Poles poles, List<RecordWindow> windows) {
        List<Cause> causes = new ArrayList<>();
        for (FaultType path : paths(poles, windows)) {
            causes.add(new Cause(path, null, null));
            Stream.of(Pole.values())
                    .filter(pole -> pole.toGround() == path)
                    .forEach(pole -> causes.add(new Cause(null, pole, null)));
            Stream.of(End.values()).forEach(end -> causes.add(new Cause(path, null, end)));
        }
        return causes;
    }

    /** Lightning on a live pole, with a flashover to earth or to the other pole. */
    static List<Cause> flashovers(Poles poles) {
        return Stream.of(Pole.values())
                .filter(pole -> poles.steady(pole) != 0 && pole != poles.held())
                .flatMap(pole -> Stream.of(pole.toGround(), FaultType.POLE_TO_POLE)
                        .limit(poles.held() == null && !poles.outOfService() ? 2 : 1)
                        .map(path -> new Cause(path, pole, null)))
                .toList();
    }

    private static List<FaultType> paths(Poles poles, List<RecordWindow> windows) {
        if (poles.outOfService()) {
            return List.of(windows.get(0).pole().toGround());
        }
        if (poles.held() != null) {
            return List.of(poles.heldPole().other().toGround());
        }
        return windows.stream()
                .filter(window -> window.voltage(Pole.POSITIVE).isPresent()
                        && window.voltage(Pole.NEGATIVE).isPresent())
                .max(Comparator.comparingDouble(
                        window -> window.channels().get(0).peak()))
                .map(window -> List.of(path(window)))
                .orElse(List.of(FaultType.POSITIVE_TO_GROUND, FaultType.NEGATIVE_TO_GROUND, FaultType.POLE_TO_POLE));
    }

    private static FaultType path(RecordWindow window) {
        Waveform positive = window.voltage(Pole.POSITIVE).orElseThrow();
        double[] negative = window.voltage(Pole.NEGATIVE).orElseThrow().values();
        double[] lineMode = new double[negative.length];
        double[] groundMode = new double[negative.length];
        Arrays.setAll(lineMode, i -> positive.values()[i] - negative[i]);
        Arrays.setAll(groundMode, i -> positive.values()[i] + negative[i]);
        double groundEnergy =
                Vectors.dot(groundMode, groundMode) - 2 * groundMode.length * Math.pow(positive.noise(), 2);
        if (groundEnergy < BALANCED * BALANCED * Vectors.dot(lineMode, lineMode)) {
            return FaultType.POLE_TO_POLE;
        }
        // The modes start with the same sign only from the positive pole.
        return Waveform.startsUpward(lineMode) == Waveform.startsUpward(groundMode)
                ? FaultType.POSITIVE_TO_GROUND
                : FaultType.NEGATIVE_TO_GROUND;
    }

    Cause withoutStroke() {
        return new Cause(fault, null, beyond);
    }

    boolean struck() {
        return stroke != null;
    }

    boolean faulted() {
        return fault != null;
    }

    Verdict verdict() {
        return beyond != null ? Verdict.EXTERNAL_FAULT : faulted() ? Verdict.LINE_FAULT : Verdict.DISTURBANCE;
    }
}
