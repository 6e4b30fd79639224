package org.bewley.engine.grouping;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.bewley.engine.grouping.Signature.Agreement;
import org.bewley.engine.signal.FirstFront;
import org.bewley.engine.signal.Level;
import org.bewley.engine.signal.Noise;
import org.bewley.engine.signal.Vectors;
import org.bewley.model.grid.ChannelRole;
import org.bewley.model.grid.Line;
import org.bewley.model.grid.LineKind;
import org.bewley.model.recording.Channel;
import org.bewley.model.recording.Recording;

/**
 * How long after the first front a record's strongest echoes come. Each end of a line hears the fault's echo and the far
 * end's, so the two ends' delays are equal, or add up to the line's round trip.
 *
 * @param delaysUs the strongest first; empty if the record is too slow or shows none
 * @param isolated whether all echoes are the fault's: the line has no joint, and DC reactors shut out what is behind its stations
 * @param stepUs their resolution
 * @param shortestTripUs a wave's time there and back along the line is from this to {@code longestTripUs}
 */
public record EchoDelays(
        List<Double> delaysUs, boolean isolated, double stepUs, double shortestTripUs, double longestTripUs) {
    /** The bounds of a wave's speed over a route, in km per microsecond: physics, with sag and the usual insulations. */
    private static final double OVERHEAD_FASTEST = 0.2998;

    private static final double OVERHEAD_SLOWEST = 0.29;
    private static final double CABLE_FASTEST = 0.2;
    private static final double CABLE_SLOWEST = 0.14;

    /** A round trip is cut into so many steps, or into no fewer than the least where samples are longer. */
    private static final int STEPS = 200;

    private static final int LEAST_STEPS = 60;

    /** A front takes up to so many steps to rise. Tuned on the simulated cases. */
    private static final int RISE_STEPS = 2;

    /** An echo has so many times the energy of any of the steps just before it. Tuned on the simulated cases. */
    private static final double CONTRAST = 4;

    private static final int QUIET_STEPS = 5;

    /** The first front has at least this share of the largest step's energy, and an echo that. Tuned on the simulated cases. */
    private static final double FIRST_SHARE = 0.1;

    private static final double ECHO_SHARE = 0.002;

    /** Gaussian noise passes this many standard deviations once in two million steps. */
    private static final double SIGMAS = 5;

    /** The fault's echo, the far end's, and one other. */
    private static final int KEPT = 3;

    public EchoDelays {
        delaysUs = List.copyOf(delaysUs);
    }

    static EchoDelays of(Line line, Recording record) {
        double shortestUs = tripUs(line.via(record.tap()), OVERHEAD_FASTEST, CABLE_FASTEST);
        double longestUs = tripUs(line.via(record.tap()), OVERHEAD_SLOWEST, CABLE_SLOWEST);
        int width = (int) Math.max(1, shortestUs * 1e-6 * record.rateHz() / STEPS);
        double stepUs = width * 1e6 / record.rateHz();
        int steps = (int) (shortestUs / stepUs);
        List<Double> delaysUs = steps < LEAST_STEPS || !line.taps().isEmpty()
                ? List.of()
                : echoes(energies(record, width, steps), steps).stream()
                        .map(step -> step * stepUs)
                        .toList();
        boolean isolated = line.kind() != LineKind.AC
                && line.sections().size() == 1
                && record.channel(ChannelRole.SURGE).isEmpty();
        return new EchoDelays(delaysUs, isolated, stepUs, shortestUs, longestUs);
    }

    /** The same only if the strongest echoes fit, or two of each end do, which chance seldom gives. */
    Agreement compare(EchoDelays other) {
        if (delaysUs.isEmpty() || other.delaysUs.isEmpty()) {
            return Agreement.UNKNOWN;
        }
        long fitting = Math.min(countFitting(other), other.countFitting(this));
        if (fitting >= 2 || fit(delaysUs.get(0), other.delaysUs.get(0), other)) {
            return Agreement.SAME;
        }
        return fitting == 0 && isolated && other.isolated ? Agreement.DIFFERENT : Agreement.UNKNOWN;
    }

    private long countFitting(EchoDelays other) {
        return delaysUs.stream()
                .filter(ownUs -> other.delaysUs.stream().anyMatch(otherUs -> fit(ownUs, otherUs, other)))
                .count();
    }

    private boolean fit(double ownUs, double otherUs, EchoDelays other) {
        double slackUs = stepUs + other.stepUs;
        return Math.abs(ownUs - otherUs) <= slackUs
                || (ownUs + otherUs >= Math.min(shortestTripUs, other.shortestTripUs) - slackUs
                        && ownUs + otherUs <= Math.max(longestTripUs, other.longestTripUs) + slackUs);
    }

    private static double tripUs(Line line, double overheadKmPerUs, double cableKmPerUs) {
        return line.sections().stream()
                .mapToDouble(
                        section -> 2 * section.lengthKm() / (section.cable() == null ? overheadKmPerUs : cableKmPerUs))
                .sum();
    }

    /** How sharply the channels bend in each step from just before the onset, where that is above their noise. */
    private static double[] energies(Recording record, int width, int steps) {
        int from = (int) Math.max(0, record.sampleAt(record.onset()) - QUIET_STEPS * width);
        int before = Math.min(steps, Math.min(from, record.sampleCount()) / width);
        double[] total = new double[Math.max(0, Math.min(2 * steps, (record.sampleCount() - from) / width - 2))];
        for (Channel channel : record.channels()) {
            if (channel.usable() && total.length > 0) {
                double[] energy = bends(channel.samples(), from, width, total.length);
                double[] noise = bends(channel.samples(), from - before * width, width, before);
                double floor = before == 0 ? 0 : Math.pow(SIGMAS / Noise.MEDIAN_PER_SIGMA, 2) * Level.median(noise);
                double largest = Vectors.largest(energy, 0, energy.length);
                Arrays.setAll(total, step -> total[step] + (energy[step] > floor ? energy[step] / largest : 0));
            }
        }
        return total;
    }

    /** The squared second differences of the sums of {@code width} samples. */
    private static double[] bends(float[] x, int from, int width, int count) {
        double[] squares = new double[count];
        for (int step = 0; step < count; step++) {
            double bend = 0;
            for (int i = from + step * width; i < from + (step + 1) * width; i++) {
                bend += (double) x[i] - 2 * x[i + width] + x[i + 2 * width];
            }
            squares[step] = bend * bend;
        }
        return squares;
    }

    /** In steps after the first front. */
    private static List<Integer> echoes(double[] energy, int tripSteps) {
        int first = FirstFront.reaching(energy, 0, 0, FIRST_SHARE);
        double least = ECHO_SHARE * Vectors.largest(energy, 0, energy.length);
        int blind = RISE_STEPS + QUIET_STEPS;
        List<Integer> strongest = IntStream.range(
                        first + blind, Math.min(energy.length - RISE_STEPS, first + tripSteps + blind))
                .filter(at -> energy[at] > least
                        && energy[at] == Vectors.largest(energy, at - RISE_STEPS, at + RISE_STEPS + 1)
                        && energy[at] > CONTRAST * Vectors.largest(energy, at - blind, at - RISE_STEPS))
                .boxed()
                .sorted(Comparator.comparingDouble(at -> -energy[at]))
                .limit(KEPT)
                .map(at -> at
                        - RISE_STEPS
                        + FirstFront.reaching(Arrays.copyOfRange(energy, at - RISE_STEPS, at + 1), 0, 0, FIRST_SHARE)
                        - first)
                .toList();
        // A whole round trip is the same for every fault, and from a fault beside the far end, which hears no echo of
        // its own.
        return !strongest.isEmpty() && strongest.get(0) > tripSteps - 2 * blind
                ? List.of()
                : strongest.stream().filter(delay -> delay <= tripSteps - blind).toList();
    }
}
