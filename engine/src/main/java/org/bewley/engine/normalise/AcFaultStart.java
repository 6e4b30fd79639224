package org.bewley.engine.normalise;

import java.util.List;
import java.util.Optional;
import org.bewley.engine.formats.Stretch;
import org.bewley.engine.signal.PowerCycle;

/**
 * Where the first fault in a record of the power frequency begins. In a slow record the opening of a breaker is sharper
 * than the fault, so each cycle is compared with the one before.
 */
final class AcFaultStart {
    private AcFaultStart() {}

    /** Empty without a steady cycle before the fault. */
    static Optional<DisturbanceStart> find(List<Input> inputs, List<Stretch> stretches) {
        List<float[]> volts = phases(inputs, "V");
        List<float[]> amperes = phases(inputs, "A");
        return stretches.stream()
                .flatMap(stretch -> cycle(volts, stretch)
                        .or(() -> cycle(amperes, stretch))
                        // A line's voltage may change far more when it is opened than during the fault.
                        .flatMap(cycle -> start(cycle, amperes, stretch).or(() -> start(cycle, volts, stretch)))
                        .stream())
                .findFirst();
    }

    private static Optional<PowerCycle> cycle(List<float[]> phases, Stretch stretch) {
        return PowerCycle.first(phases, stretch.first(), stretch.first() + stretch.count(), stretch.rateHz());
    }

    private static Optional<DisturbanceStart> start(PowerCycle cycle, List<float[]> phases, Stretch stretch) {
        return cycle.firstChange(phases, stretch.first(), stretch.first() + stretch.count()).stream()
                .mapToObj(sample -> new DisturbanceStart(stretch, sample - stretch.first(), Double.POSITIVE_INFINITY))
                .findFirst();
    }

    private static List<float[]> phases(List<Input> inputs, String unit) {
        return inputs.stream()
                .filter(input -> input.role().unit().equals(unit))
                .map(AcFaultStart::inSi)
                .toList();
    }

    private static float[] inSi(Input input) {
        float[] stored = Gaps.bridged(input.analog().stored());
        float[] values = new float[stored.length];
        for (int i = 0; i < values.length; i++) {
            values[i] = (float) input.value(stored[i]);
        }
        return values;
    }
}
