package org.bewley.engine.signal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.bewley.model.recording.Recording;

/** Whether a pole's voltage or current moves, for an eighth of a record, far from where it began, which no quiet line's does. */
public final class LastingChange {
    /** The parts of a record whose means are compared with the first one's. */
    private static final int PARTS = 8;

    /** Ripple and regulation move a level by less than this share. An engineering estimate. */
    private static final double LEVEL_SHARE = 0.15;

    /** And by fewer standard deviations of the record's beginning than this. */
    private static final double DEVIATIONS = 8;

    private LastingChange() {}

    public static boolean isIn(Recording record) {
        return record.sampleCount() >= 2 * PARTS
                && Arrays.stream(Pole.values())
                        .flatMap(pole -> Arrays.asList(pole.voltage(), pole.current()).stream())
                        .flatMap(role -> record.channel(role).stream())
                        .anyMatch(channel -> isIn(channel.values()));
    }

    private static boolean isIn(double[] signal) {
        int part = signal.length / PARTS;
        double before = Level.mean(signal, 0, part);
        double variance = Arrays.stream(signal, 0, part)
                        .map(value -> (value - before) * (value - before))
                        .sum()
                / (part - 1);
        double least = DEVIATIONS * Math.sqrt(variance) + LEVEL_SHARE * Math.abs(before);
        return IntStream.range(1, PARTS)
                .anyMatch(i -> Math.abs(Level.mean(signal, i * part, (i + 1) * part) - before) > least);
    }
}
