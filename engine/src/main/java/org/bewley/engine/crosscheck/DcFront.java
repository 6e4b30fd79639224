package org.bewley.engine.crosscheck;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.bewley.engine.signal.Pole;

/**
 * The changes of a bay's voltages and currents, pole by pole, just after an event reaches it.
 *
 * @param volts for each pole, from {@code rise} samples before the front
 * @param rise the samples in which a step is complete
 * @param noiseAmps the largest of the currents' standard deviations before the event
 */
record DcFront(double[][] volts, double[][] amps, int rise, double noiseAmps) {
    /** Long enough for a current to build up in a reactor, and over before any converter's control acts. */
    private static final double WINDOW_S = 0.25e-3;

    /** The front is sought for so long after the record's rough onset. */
    private static final double SEARCH_S = 1e-3;

    /** A front from the line rises in this time; one that has passed a reactor of 10 mH needs several times as long. */
    private static final double RISE_S = 10e-6;

    /** A change counts from so many standard deviations of the noise. */
    private static final double CLEAR = 6;

    /** The front is the rise that makes this share of the voltage's change, which no precursor does. */
    private static final double FRONT_SHARE = 0.25;

    /** It begins at this share. */
    private static final double FOOT_SHARE = 0.04;

    /** Within its rise a step makes more than the first share of its change, and a ramp less than the second. */
    private static final double STEP_SHARE = 0.6;

    private static final double RAMP_SHARE = 0.25;

    /** Signals of one shape correlate better than a step does with a ramp, which is by 0.87. */
    private static final double ONE_SHAPE = 0.87;

    /** A smaller change, as a share of the pole voltage, is mixed with the converters' ripple. An engineering estimate. */
    private static final double LEAST_CHANGE = 0.05;

    /** A smaller ground mode may come of unequal gains. An engineering estimate. */
    private static final double GROUND_SHARE = 0.05;

    /** Empty unless each pole that is recorded has a voltage and a current, and these change clearly. */
    static Optional<DcFront> of(Bay bay) {
        List<RecordedChannel> volts = bay.channels(DcSigns.VOLTAGES);
        List<RecordedChannel> amps = bay.channels(DcSigns.CURRENTS);
        boolean paired = !volts.isEmpty()
                && Arrays.stream(Pole.values())
                        .allMatch(pole -> bay.channel(pole.voltage())
                                .map(found -> found.record().id())
                                .equals(bay.channel(pole.current())
                                        .map(found -> found.record().id())));
        if (!paired) {
            return Optional.empty();
        }
        double rateHz = volts.get(0).record().rateHz();
        int rise = (int) Math.max(1, Math.round(RISE_S * rateHz));
        int count = rise + (int) Math.max(4, WINDOW_S * rateHz);
        int[] fronts = fronts(volts);
        boolean recorded = IntStream.range(0, fronts.length)
                .allMatch(p -> fronts[p] >= rise
                        && volts.get(p).record().rateHz() == rateHz
                        && fronts[p] - rise + count <= volts.get(p).record().sampleCount());
        if (!recorded) {
            return Optional.empty();
        }
        DcFront front = new DcFront(
                changes(volts, fronts, rise, count),
                changes(amps, fronts, rise, count),
                rise,
                amps.stream().mapToDouble(RecordedChannel::deviation).max().orElse(0));
        // One pole of two is passive by itself only when it is the faulted one.
        boolean collapses = Arrays.stream(front.volts[0]).sum() * volts.get(0).mean() < 0;
        boolean large = largest(front.volts, 0, count)
                > LEAST_CHANGE * Math.abs(volts.get(0).mean());
        return (volts.size() == 2 || collapses) && large && largest(front.amps, 0, count) > CLEAR * front.noiseAmps
                ? Optional.of(front)
                : Optional.empty();
    }

    Direction direction() {
        double[] watts = new double[length()];
        for (int pole = 0; pole < volts.length; pole++) {
            for (int i = 0; i < watts.length; i++) {
                watts[i] += volts[pole][i] * amps[pole][i];
            }
        }
        return Direction.ofPower(watts);
    }

    /** That of the ground mode alone, which exchanging the poles leaves as it is. */
    Direction groundDirection() {
        double[] groundVolts = sum(volts);
        double[] groundAmps = sum(amps);
        double[] watts = new double[length()];
        Arrays.setAll(watts, i -> groundVolts[i] * groundAmps[i]);
        double least = Math.max(CLEAR * noiseAmps, GROUND_SHARE * largest(amps, 0, length()));
        return volts.length == 2 && largest(new double[][] {groundAmps}, 0, length()) > least
                ? Direction.ofPower(watts)
                : Direction.UNKNOWN;
    }

    /**
     * Whether the voltage steps while the current takes another course. A wave that leaves a station has one shape in
     * both, so this one comes from the line and meets a reactor, whatever the signs say.
     */
    boolean meetsAReactor() {
        return length() > 8 * rise
                && largest(volts, 0, 3 * rise + 1) > STEP_SHARE * largest(volts, 0, length())
                && (largest(amps, 0, 2 * rise + 1) < RAMP_SHARE * largest(amps, 0, length())
                        || Math.abs(product(volts, amps))
                                < ONE_SHAPE * Math.sqrt(product(volts, volts) * product(amps, amps)));
    }

    private static double product(double[][] one, double[][] other) {
        return IntStream.range(0, one.length)
                .mapToDouble(pole -> IntStream.range(0, one[pole].length)
                        .mapToDouble(i -> one[pole][i] * other[pole][i])
                        .sum())
                .sum();
    }

    private int length() {
        return volts[0].length;
    }

    /** For each channel, the first front on any channel of its record; -1 without one. */
    private static int[] fronts(List<RecordedChannel> volts) {
        int[] own = volts.stream().mapToInt(DcFront::front).toArray();
        boolean oneRecord =
                volts.stream().map(found -> found.record().id()).distinct().count() == 1;
        if (oneRecord) {
            Arrays.fill(own, Arrays.stream(own).filter(at -> at >= 0).min().orElse(-1));
        }
        return own;
    }

    private static int front(RecordedChannel voltage) {
        double mean = voltage.mean();
        int from = voltage.steadyCount();
        int to = (int) Math.min(
                voltage.record().sampleCount(),
                voltage.onset() + SEARCH_S * voltage.record().rateHz());
        double largest = IntStream.range(from, to)
                .mapToDouble(i -> Math.abs(voltage.at(i) - mean))
                .max()
                .orElse(0);
        double level = Math.max(CLEAR * voltage.deviation(), FRONT_SHARE * largest);
        int front = IntStream.range(from, to)
                .filter(i -> Math.abs(voltage.at(i) - mean) > level)
                .findFirst()
                .orElse(-1);
        double foot = Math.max(CLEAR * voltage.deviation(), FOOT_SHARE * largest);
        while (front > from && Math.abs(voltage.at(front - 1) - mean) > foot) {
            front--;
        }
        return front;
    }

    private static double[][] changes(List<RecordedChannel> channels, int[] fronts, int lead, int count) {
        double[][] changes = new double[channels.size()][count];
        for (int pole = 0; pole < changes.length; pole++) {
            RecordedChannel channel = channels.get(pole);
            double mean = channel.mean();
            int from = fronts[pole] - lead;
            Arrays.setAll(changes[pole], i -> channel.at(from + i) - mean);
        }
        return changes;
    }

    private static double[] sum(double[][] poles) {
        double[] sum = new double[poles[0].length];
        Arrays.setAll(sum, i -> poles[0][i] + poles[poles.length - 1][i]);
        return sum;
    }

    private static double largest(double[][] poles, int from, int to) {
        return Arrays.stream(poles)
                .flatMapToDouble(pole -> Arrays.stream(pole, from, to))
                .map(Math::abs)
                .max()
                .orElse(0);
    }
}
