package org.bewley.engine.methods.waveformfit;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.bewley.model.grid.End;
import org.bewley.model.grid.Line;
import org.bewley.model.grid.Section;

/** A cause with a value for every parameter. Immutable. */
final class Parameters {
    /** Added to the resistance under its logarithm, so that a solid fault is an ordinary value. */
    static final double OHM_SHIFT = 5;

    private final Cause cause;
    private final double[] values;

    Parameters(Cause cause, double[] values) {
        this.cause = cause;
        this.values = values;
    }

    Cause cause() {
        return cause;
    }

    double get(int index) {
        return values[index];
    }

    double get(Parameter.Slot slot) {
        return values[slot.index()];
    }

    double get(Parameter parameter) {
        return get(parameter.slot());
    }

    /** The value of which a parameter is the logarithm. */
    double exp(Parameter.Slot slot) {
        return Math.exp(get(slot));
    }

    Parameters with(Parameter.Slot slot, double value) {
        double[] changed = values.clone();
        changed[slot.index()] = value;
        return new Parameters(cause, changed);
    }

    Parameters with(List<Parameter.Slot> slots, IntToDoubleFunction value) {
        double[] changed = values.clone();
        for (int i = 0; i < slots.size(); i++) {
            changed[slots.get(i).index()] = value.applyAsDouble(i);
        }
        return new Parameters(cause, changed);
    }

    Parameters with(Parameter parameter, double value) {
        return with(parameter.slot(), value);
    }

    Parameters with(Cause other) {
        return new Parameters(other, values);
    }

    double ohms() {
        return Math.exp(get(Parameter.RESISTANCE)) - OHM_SHIFT;
    }

    Parameters withOhms(double ohms) {
        return with(Parameter.RESISTANCE, Math.log(ohms + OHM_SHIFT));
    }

    double distanceKm() {
        return get(Parameter.DISTANCE_KM);
    }

    Parameters at(double distanceKm) {
        return with(Parameter.DISTANCE_KM, distanceKm);
    }

    /** With another stretch, and the same travel time between the place and one end. */
    Parameters stretched(double stretch, Line line, End held) {
        double fromEndKm = line.measuredFrom(held, distanceKm()) * (1 + get(Parameter.STRETCH)) / (1 + stretch);
        return with(Parameter.STRETCH, stretch)
                .at(Math.max(0, Math.min(line.lengthKm(), line.measuredFrom(held, fromEndKm))));
    }

    /** The factor on a section's travel time. */
    double stretchOf(Section section) {
        return 1 + get(Parameter.STRETCH) + (section.cable() == null ? 0 : get(Parameter.CABLE_STRETCH));
    }
}
