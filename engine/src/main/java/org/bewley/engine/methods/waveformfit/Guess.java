package org.bewley.engine.methods.waveformfit;

import java.util.stream.IntStream;
import org.bewley.engine.physics.Build;
import org.bewley.engine.physics.Yard;
import org.bewley.model.grid.End;
import org.bewley.model.grid.Line;

/** A cause with a value for every unknown. Immutable. */
final class Guess {
    /** Added to the resistance under its logarithm, so that a solid fault is an ordinary value. */
    static final double OHM_SHIFT = 5;

    private final Cause cause;
    private final double[] values;

    private Guess(Cause cause, double[] values) {
        this.cause = cause;
        this.values = values;
    }

    /** Every unknown at its prior's mean. */
    static Guess of(Cause cause) {
        Unknown[] unknowns = Unknown.values();
        return new Guess(
                cause,
                IntStream.range(0, 2 * unknowns.length)
                        .mapToDouble(i -> unknowns[i / 2].mean)
                        .toArray());
    }

    Cause cause() {
        return cause;
    }

    double get(Unknown.Slot slot) {
        return values[slot.index()];
    }

    double get(Unknown unknown) {
        return get(Unknown.Slot.of(unknown));
    }

    double get(Unknown unknown, End end) {
        return get(new Unknown.Slot(unknown, end));
    }

    Guess with(Unknown.Slot slot, double value) {
        double[] changed = values.clone();
        changed[slot.index()] = value;
        return new Guess(cause, changed);
    }

    Guess with(Unknown unknown, double value) {
        return with(Unknown.Slot.of(unknown), value);
    }

    Guess with(Cause other) {
        return new Guess(other, values);
    }

    Guess withOhms(double ohms) {
        return with(Unknown.RESISTANCE, Math.log(ohms + OHM_SHIFT));
    }

    double distanceKm() {
        return get(Unknown.CONDUCTOR_KM) / (1 + get(Unknown.SLACK));
    }

    Guess at(double distanceKm) {
        return with(Unknown.CONDUCTOR_KM, distanceKm * (1 + get(Unknown.SLACK)));
    }

    /** With another slack, and as much conductor as before between the place and one end. */
    Guess withSlack(double slack, Line line, End held) {
        double fromEndKm = line.measuredFrom(held, distanceKm()) * (1 + get(Unknown.SLACK)) / (1 + slack);
        return with(Unknown.SLACK, slack)
                .at(Math.max(0, Math.min(line.lengthKm(), line.measuredFrom(held, fromEndKm))));
    }

    double ohms() {
        return Math.exp(get(Unknown.RESISTANCE)) - OHM_SHIFT;
    }

    /** Slack is left out: it stretches the distances, so that the constants need not be computed again. */
    Build build() {
        return new Build(
                1,
                factor(Unknown.HEIGHT, End.FIRST),
                factor(Unknown.EARTH, End.FIRST),
                factor(Unknown.SKIN, End.FIRST),
                factor(Unknown.SHIELD, End.FIRST),
                get(Unknown.SCREEN));
    }

    Yard yard(End end) {
        return new Yard(
                factor(Unknown.INDUCTANCE, end),
                factor(Unknown.FILTER_CAPACITANCE, end),
                factor(Unknown.FILTER_INDUCTANCE, end),
                factor(Unknown.STRAY, end),
                factor(Unknown.LOSS, end),
                get(Unknown.NEIGHBOURS, end),
                Double.POSITIVE_INFINITY);
    }

    AntiAlias antiAlias(End end, double rateHz) {
        return new AntiAlias(
                factor(Unknown.CUTOFF, end) * rateHz,
                factor(Unknown.DAMPING, end),
                factor(Unknown.LAG, end),
                factor(Unknown.LAG_ORDER, end));
    }

    private double factor(Unknown unknown, End end) {
        return Math.exp(get(unknown, end));
    }
}
