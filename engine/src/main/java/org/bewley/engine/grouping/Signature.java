package org.bewley.engine.grouping;

import java.util.List;
import java.util.stream.IntStream;
import org.bewley.model.grid.Line;
import org.bewley.model.recording.Recording;
import org.jspecify.annotations.Nullable;

/**
 * What a record shows of its event without its clock, in few enough numbers to store and compare with many others.
 *
 * @param voltageShares each phase's or pole's change in voltage over the largest; empty unless all are recorded
 * @param currentShares the same for currents
 * @param before the line's state before the event; null if the record does not show it
 */
public record Signature(
        List<Double> voltageShares,
        List<Double> currentShares,
        @Nullable SteadyState before,
        EchoDelays echoes) {

    /** A sound conductor's share is mostly below a half, and a faulted one's near 1. Tuned on the simulated cases. */
    private static final double SHARE_TOLERANCE = 0.45;

    /** What two records say of one another. */
    enum Agreement {
        DIFFERENT,
        UNKNOWN,
        SAME;

        static Agreement of(boolean same) {
            return same ? SAME : DIFFERENT;
        }
    }

    public Signature {
        voltageShares = List.copyOf(voltageShares);
        currentShares = List.copyOf(currentShares);
    }

    /** Null for a record without a disturbance. */
    static @Nullable Signature of(Line line, Recording record) {
        SteadyState before = SteadyState.of(record);
        Changes changes = new Changes(record, before == null ? 0 : before.frequencyHz());
        return changes.standOut()
                ? new Signature(changes.shares("V"), changes.shares("A"), before, EchoDelays.of(line, record))
                : null;
    }

    /** Whether the same phases or poles are faulted. Of three phases either quantity may say so, as an end with a weak source has odd currents. Of two poles the voltages decide, as a symmetric monopole's currents are alike. */
    Agreement conductors(Signature other) {
        Agreement voltages = compare(voltageShares, other.voltageShares);
        Agreement currents = compare(currentShares, other.currentShares);
        boolean ofPoles = voltageShares.size() == 2 && voltages != Agreement.UNKNOWN;
        return ofPoles || voltages == Agreement.SAME || currents == Agreement.UNKNOWN ? voltages : currents;
    }

    Agreement state(Signature other) {
        return before == null || other.before == null ? Agreement.UNKNOWN : before.compare(other.before);
    }

    private static Agreement compare(List<Double> one, List<Double> other) {
        return one.isEmpty() || one.size() != other.size()
                ? Agreement.UNKNOWN
                : Agreement.of(IntStream.range(0, one.size())
                        .allMatch(i -> Math.abs(one.get(i) - other.get(i)) <= SHARE_TOLERANCE));
    }
}
