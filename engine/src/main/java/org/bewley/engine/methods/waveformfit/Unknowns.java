package org.bewley.engine.methods.waveformfit;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.bewley.model.grid.Boundary;
import org.bewley.model.grid.End;

/** Chooses the unknowns that a fit frees: those that can change its traces. */
final class Unknowns {
    static final Set<Unknown> OF_A_RECORDER = EnumSet.range(Unknown.ARRIVAL_US, Unknown.LAG_ORDER);

    /** Those that a start gets most wrong. */
    static final Set<Unknown> LEADING = EnumSet.of(
            Unknown.CONDUCTOR_KM,
            Unknown.RESISTANCE,
            Unknown.STROKE_CURRENT,
            Unknown.STROKE_RISE,
            Unknown.STROKE_DECAY,
            Unknown.REMOTENESS,
            Unknown.SLACK,
            Unknown.ARRIVAL_US);

    /** Too quick to show in smoothed traces. */
    private static final Set<Unknown> FINE =
            EnumSet.of(Unknown.STRAY, Unknown.CUTOFF, Unknown.DAMPING, Unknown.LAG, Unknown.LAG_ORDER, Unknown.SKIN);

    private Unknowns() {}

    static List<Unknown.Slot> all(Misfit misfit, Cause cause) {
        return Arrays.stream(Unknown.values())
                .flatMap(unknown -> unknown.perEnd
                        ? Arrays.stream(End.values()).map(end -> new Unknown.Slot(unknown, end))
                        : Stream.of(Unknown.Slot.of(unknown)))
                .filter(slot -> matters(slot, misfit, cause))
                .toList();
    }

    static List<Unknown.Slot> coarse(Misfit misfit, Cause cause) {
        return all(misfit, cause).stream()
                .filter(slot -> !FINE.contains(slot.unknown()))
                .toList();
    }

    private static boolean matters(Unknown.Slot slot, Misfit misfit, Cause cause) {
        Boundary boundary = misfit.line().terminal(slot.end()).boundary();
        boolean filtered = boundary != null && boundary.filter() != null;
        return switch (slot.unknown()) {
            case CONDUCTOR_KM -> cause.beyond() == null;
            case RESISTANCE -> cause.faulted();
            case STROKE_CURRENT, STROKE_RISE, STROKE_DECAY -> cause.struck();
            case HEIGHT, EARTH -> misfit.line().sections().stream().anyMatch(section -> section.cable() == null);
            case SLACK -> cause.beyond() == null;
            case REMOTENESS -> cause.beyond() != null;
            case SCREEN -> misfit.line().sections().stream().anyMatch(section -> section.cable() != null);
            case LOSS, SKIN, SHIELD, INDUCTANCE, STRAY -> true;
            case FILTER_CAPACITANCE, FILTER_INDUCTANCE -> filtered;
            case NEIGHBOURS -> !filtered;
            case ARRIVAL_US, CUTOFF, DAMPING, LAG, LAG_ORDER ->
                misfit.views().stream().anyMatch(view -> view.trace().end() == slot.end());
        };
    }
}
