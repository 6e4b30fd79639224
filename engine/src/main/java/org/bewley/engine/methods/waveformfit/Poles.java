package org.bewley.engine.methods.waveformfit;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.bewley.engine.signal.Pole;
import org.bewley.engine.signal.RunningSum;
import org.bewley.engine.signal.Vectors;
import org.bewley.model.event.FaultType;
import org.bewley.model.grid.Line;
import org.bewley.model.grid.LineKind;
import org.bewley.model.grid.Operation;
import org.jspecify.annotations.Nullable;

/**
 * How the two poles stand before and during an event.
 *
 * @param positive the steady voltage of the positive pole, over that of the higher pole
 * @param held the pole whose voltage at a terminal the model takes as given: one that is out of service, or one that an
 *     arrester clamps
 */
record Poles(double positive, double negative, @Nullable Pole held, boolean outOfService) {
    /** An arrester's protective level, in steady voltages. The constants that find its plateau are tuned on the in-service set. */
    private static final double LEAST_CLAMP = 1.45;

    private static final double MOST_CLAMP = 1.95;

    /** On average, the sound pole stands this share of its steady voltage higher than the faulted one. */
    private static final double SOUND = 0.3;

    /** A clamped pole stays within this share of the steady voltage of its peak, for this share of its time high. */
    private static final double PLATEAU = 0.04;

    private static final double FLAT_SHARE = 0.35;

    /** The peak is that of the means over this time, and over so many samples at least. */
    private static final double PLATEAU_S = 30e-6;

    private static final int LEAST_PLATEAU = 3;

    /** A pole that moves by less than this share of the other's voltage is earthed at the station. */
    private static final double STILL = 0.03;

    /** The ways in which the poles may stand, the likeliest first. A pole that no record shows may be live or not. */
    static List<Poles> allowedBy(Line line, List<RecordWindow> windows) {
        Pole live = windows.get(0).pole();
        double own = steady(windows, live).orElseThrow();
        Poles alone = of(live, own, 0, live.other(), true);
        if (line.kind() == LineKind.DC_MONOPOLE) {
            return List.of(of(live, own, 0, null, true));
        }
        OptionalDouble other = steady(windows, live.other());
        if (other.isPresent() && Math.abs(other.getAsDouble()) > Pole.IDLE_SHARE) {
            return List.of(of(live, own, other.getAsDouble(), clamped(windows), false));
        }
        Operation stated = line.operation();
        Poles both = of(live, own, -own, null, false);
        if (stated != null) {
            return List.of(stated == Operation.BIPOLAR && other.isEmpty() ? both : alone);
        }
        return other.isPresent() ? List.of(alone) : List.of(both, alone);
    }

    private static Poles of(Pole first, double own, double other, @Nullable Pole held, boolean outOfService) {
        return first == Pole.POSITIVE
                ? new Poles(own, other, held, outOfService)
                : new Poles(other, own, held, outOfService);
    }

    private static OptionalDouble steady(List<RecordWindow> windows, Pole pole) {
        return voltages(windows, pole)
                .mapToDouble(channel -> channel.level() / channel.unit())
                .findFirst();
    }

    /** The sound pole of a fault to earth, if it rests on an arrester at either end. It needs the other pole beside it. */
    private static @Nullable Pole clamped(List<RecordWindow> windows) {
        return Stream.of(Pole.values())
                .filter(pole -> meanRise(windows, pole) > meanRise(windows, pole.other()) + SOUND)
                .filter(pole -> windows.stream()
                        .anyMatch(window -> window.voltage(pole)
                                .filter(channel -> restsOnAnArrester(rise(channel), window.rateHz()))
                                .isPresent()))
                .findFirst()
                .orElse(null);
    }

    private static boolean restsOnAnArrester(double[] rise, double rateHz) {
        int samples = Math.max(LEAST_PLATEAU, (int) (PLATEAU_S * rateHz));
        double[] means = new RunningSum(rise, 0).means(samples);
        double top = Vectors.largest(means, 0, means.length);
        long flat = Arrays.stream(means).filter(mean -> mean > top - PLATEAU).count();
        // A swing's crest is flat too, but only for a small share of the time that it is high.
        long high = Arrays.stream(means).filter(mean -> mean > top / 2).count();
        return 1 + top > LEAST_CLAMP && 1 + top < MOST_CLAMP && flat > FLAT_SHARE * high;
    }

    private static double meanRise(List<RecordWindow> windows, Pole pole) {
        return voltages(windows, pole)
                .flatMapToDouble(channel -> Arrays.stream(rise(channel)))
                .average()
                .orElse(Double.NaN);
    }

    /** How far a pole stands above its steady voltage, as a share of that. */
    private static double[] rise(Waveform channel) {
        return Arrays.stream(channel.values())
                .map(value -> value * channel.unit() / channel.level())
                .toArray();
    }

    private static Stream<Waveform> voltages(List<RecordWindow> windows, Pole pole) {
        return windows.stream().flatMap(window -> window.voltage(pole).stream());
    }

    Pole heldPole() {
        return Objects.requireNonNull(held);
    }

    double steady(Pole pole) {
        return pole == Pole.POSITIVE ? positive : negative;
    }

    double steadyAcross(FaultType path) {
        return path == FaultType.POLE_TO_POLE
                ? positive - negative
                : path == FaultType.NEGATIVE_TO_GROUND ? negative : positive;
    }

    /** Whether a channel is one that the model takes as given. */
    boolean isInput(Waveform channel) {
        return channel.pole() == held
                && channel.voltage()
                && (!outOfService || channel.peak() > STILL + 6 * channel.noise());
    }

    /** Whether the model predicts a channel. An arrester's current may pass the transducer or not, so that is left out. */
    boolean predicts(Waveform channel) {
        return channel.pole() != held || (outOfService && !channel.voltage());
    }
}
