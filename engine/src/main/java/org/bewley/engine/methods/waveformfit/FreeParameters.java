package org.bewley.engine.methods.waveformfit;

import java.util.Collections;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bewley.model.grid.Boundary;
import org.bewley.model.grid.Line;

/** Chooses the parameters that a descent frees. */
final class FreeParameters {
    /** Those that a start gets most wrong. */
    static final Set<Parameter> LEADING = Collections.unmodifiableSet(EnumSet.of(
            Parameter.DISTANCE_KM,
            Parameter.STRETCH,
            Parameter.CABLE_STRETCH,
            Parameter.RESISTANCE,
            Parameter.STROKE_CURRENT,
            Parameter.STROKE_DECAY,
            Parameter.REMOTENESS,
            Parameter.ARRIVAL));

    /** Those that show even in smoothed windows. */
    static final Set<Parameter> COARSE = Stream.concat(
                    LEADING.stream(),
                    Stream.of(
                            Parameter.EARTH,
                            Parameter.SHIELD,
                            Parameter.ARC_SHARE,
                            Parameter.STROKE_RISE,
                            Parameter.ESCAPED_SURGE,
                            Parameter.INDUCTANCE,
                            Parameter.FILTER_CAPACITANCE,
                            Parameter.FILTER_INDUCTANCE,
                            Parameter.NEIGHBOURS,
                            Parameter.COUPLING_NF,
                            Parameter.DIVIDER_TIME))
            .collect(Collectors.toUnmodifiableSet());

    private FreeParameters() {}

    /** Of the wanted parameters, those that can change a misfit. */
    static List<Parameter.Slot> of(Misfit misfit, Cause cause, Predicate<Parameter> wanted) {
        return misfit.targets().stream()
                .flatMap(target -> target.reads().stream())
                .distinct()
                .filter(slot -> wanted.test(slot.parameter()) && matters(slot, misfit, cause))
                .sorted(Comparator.comparingInt(Parameter.Slot::index))
                .toList();
    }

    private static boolean matters(Parameter.Slot slot, Misfit misfit, Cause cause) {
        Resolution resolution = misfit.resolution();
        Line line = resolution.line();
        Boundary boundary = line.terminal(slot.end()).boundary();
        boolean filtered = boundary != null && boundary.filter() != null;
        boolean overhead = line.sections().stream().anyMatch(section -> section.cable() == null);
        boolean cable = line.sections().stream().anyMatch(section -> section.cable() != null);
        boolean onTheLine = cause.beyond() == null;
        List<RecordWindow> here = resolution.windows().stream()
                .filter(window -> window.end() == slot.end())
                .toList();
        return switch (slot.parameter()) {
            case DISTANCE_KM -> onTheLine;
            case CABLE_STRETCH -> overhead && cable;
            case HEIGHT, EARTH -> overhead;
            case HEIGHT_CONTRAST, EARTH_CONTRAST -> overhead && onTheLine;
            case SCREEN -> cable;
            case RESISTANCE, SOURCE -> cause.faulted();
            case ARC_RISE, ARC_SHARE, ARC_SETTLING -> cause.faulted() && onTheLine;
            case STROKE_CURRENT, STROKE_RISE, STROKE_DECAY -> cause.struck();
            case ESCAPED_SURGE -> cause.struck() && cause.faulted();
            case REMOTENESS -> !onTheLine;
            case FILTER_CAPACITANCE, FILTER_INDUCTANCE, TRAP_MH, TRAP_OHM -> filtered;
            case COUPLING_OHM, COUPLING_MH, COUPLING_DAMPING_OHM -> {
                Prior capacitor = misfit.priors().of(Parameter.COUPLING_NF.at(slot.end()));
                yield capacitor.mean() > capacitor.low();
            }
            case NEIGHBOURS -> !filtered;
            case CUTOFF, DAMPING, LAG, LAG_ORDER, LINEAR_PHASE, DIVIDER_TIME, DIVIDER_DAMPING ->
                here.stream().anyMatch(window -> window.stride() <= 2);
            case DIVIDER_SKEW -> here.stream().noneMatch(window -> window.pole() == slot.pole());
            default -> true;
        };
    }
}
