package org.bewley.engine.normalise;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.bewley.engine.signal.Pole;
import org.bewley.model.grid.ChannelRole;
import org.bewley.model.grid.Line;
import org.bewley.model.grid.Operation;

/** Recognises the flat voltage of a pole that is out of service and earthed, which looks just like a dead sensor. */
final class IdlePole {
    private IdlePole() {}

    /** Whether a channel is the voltage of an idle pole, by the grid file's word or by that pole's current. */
    static boolean explains(ChannelStatistics trace, List<ChannelStatistics> record, Line line) {
        return 2 * trace.missing() <= trace.stored().length
                && Arrays.stream(Pole.values())
                        .anyMatch(pole -> pole.voltage() == trace.input().role() && isIdle(pole, record, trace, line));
    }

    private static boolean isIdle(Pole pole, List<ChannelStatistics> record, ChannelStatistics voltage, Line line) {
        double liveVolts =
                find(pole.other().voltage(), record).map(IdlePole::steady).orElse(0.0);
        if (steady(voltage) >= Pole.IDLE_SHARE * liveVolts) {
            return false;
        }
        if (line.operation() != null && line.operation() != Operation.BIPOLAR) {
            return true;
        }
        // A pole whose voltage sensor has failed still carries its share of the load.
        double loadAmps =
                find(pole.other().current(), record).map(IdlePole::steady).orElse(0.0);
        return find(pole.current(), record)
                .filter(current -> current.range() > 0 && steady(current) < Pole.IDLE_SHARE * loadAmps)
                .isPresent();
    }

    private static Optional<ChannelStatistics> find(ChannelRole role, List<ChannelStatistics> record) {
        return record.stream().filter(trace -> trace.input().role() == role).findFirst();
    }

    /** The magnitude at the head of the window, in primary SI units. */
    private static double steady(ChannelStatistics trace) {
        int count = Math.min(Pole.STEADY_SAMPLES, trace.stored().length);
        double sum = 0;
        for (int i = 0; i < count; i++) {
            sum += trace.stored()[i];
        }
        return Math.abs(trace.input().value(sum / count));
    }
}
