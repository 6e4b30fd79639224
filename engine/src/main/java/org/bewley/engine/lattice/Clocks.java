package org.bewley.engine.lattice;

import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import org.bewley.model.grid.Calibration;
import org.bewley.model.grid.End;
import org.bewley.model.grid.Line;
import org.bewley.model.recording.ClockQuality;

/**
 * The time between the two terminals' first fronts, and how far their clocks can be believed.
 *
 * @param gapUs from the first terminal's first front to the second's, by their own clocks
 * @param variance of that gap if the clocks are right, in square microseconds
 * @param quality the worse of the two terminals' reports
 */
record Clocks(double gapUs, double variance, ClockQuality quality) {
    /** How often a pair of clocks is right: if both report lock, and if one does not say. Tuned on the simulated cases and field events. */
    private static final double LOCKED_RIGHT = 0.97;

    private static final double UNKNOWN_RIGHT = 0.3;
    /** Of the clocks that follow the pulse per second, the share that number the seconds wrongly. Tuned on the simulated cases and field events. */
    private static final double WHOLE_SECONDS = 0.02;
    /** Of those, the share that are wrong within the second too. Tuned on the simulated cases and field events. */
    private static final double MISNUMBERED_SLIPPED = 0.1;
    /** Two satellite clocks agree within about this. */
    private static final double LOCKED_SIGMA_US = 0.15;
    /** The delays of two unknown dividers and anti-alias filters differ by about this many samples. Tuned on the simulated in-service lines. */
    private static final double FILTER_SAMPLES = 0.5;
    /**
     * In a cable or an earth return, dispersion is out of proportion to length, so first fronts and echoes differ by this share of the travel time. Tuned on the
     * simulated cases and field events.
     */
    private static final double DISPERSION_SHARE = 0.003;
    /**
     * A wrong clock is as likely off by tens of microseconds as by tens of milliseconds: each decade up to this alike. Tuned on the simulated
     * cases and field events.
     */
    private static final double LARGEST_OFFSET_US = 3e6;
    /** The smallest of those decades, for a clock that has lost lock and for one that runs free. Tuned on the simulated cases and field events. */
    private static final double SLIPPED_US = 10;

    private static final double FREE_US = 3000;

    static Clocks between(Line line, TerminalFronts first, TerminalFronts second, TerminalDelays delays) {
        Stamp a = Stamp.of(first);
        Stamp b = Stamp.of(second);
        double shapeUs = TerminalFronts.SHAPE_SHARE * (first.firstRiseUs() - second.firstRiseUs());
        double dispersionUs = DISPERSION_SHARE * Route.dispersiveUs(line);
        return new Clocks(
                micros(a.time, b.time) - (learntDelayUs(line, End.SECOND) - learntDelayUs(line, End.FIRST)),
                Timing.square(LOCKED_SIGMA_US)
                        + Timing.square(shapeUs)
                        + Timing.square(dispersionUs)
                        + Timing.square(delays.gapSigmaUs())
                        + a.variance
                        + b.variance,
                rank(a.quality) > rank(b.quality) ? a.quality : b.quality);
    }

    private static double learntDelayUs(Line line, End end) {
        return line.terminal(end)
                .calibration()
                .get(Calibration.DELAY_US)
                .map(Calibration.Value::value)
                .orElse(0.0);
    }

    /** The part of the gap that is a whole number of seconds, which no line is long enough to cause. */
    double wholeSecondsUs() {
        return Math.rint(gapUs / 1e6) * 1e6;
    }

    /** The gap if the clocks follow the same pulse per second. */
    double withinSecondUs() {
        return gapUs - wholeSecondsUs();
    }

    /** The probability that {@link #withinSecondUs} is the true gap. */
    double rightShare() {
        return pulseShare() * (wholeSecondsUs() == 0 ? 1 - WHOLE_SECONDS : WHOLE_SECONDS);
    }

    /** The probability density, per microsecond, of the clocks being wrong by an offset. */
    double wrongDensity(double offsetUs) {
        double misnumbered = wholeSecondsUs() == 0 ? 0 : WHOLE_SECONDS * slipDensity(offsetUs - wholeSecondsUs());
        return (1 - pulseShare()) * slipDensity(offsetUs) + MISNUMBERED_SLIPPED * misnumbered;
    }

    /** That density if the fault could be anywhere on a line of a travel time. */
    double wrongDensityAnywhere(double travelUs) {
        return wrongDensity(wholeSecondsUs() + Math.max(Math.abs(withinSecondUs()), travelUs / 4));
    }

    private double slipDensity(double offsetUs) {
        double smallestUs = quality == ClockQuality.LOCKED ? SLIPPED_US : FREE_US;
        return 1 / (2 * Math.log(LARGEST_OFFSET_US / smallestUs) * (Math.abs(offsetUs) + smallestUs));
    }

    private double pulseShare() {
        return switch (quality) {
            case LOCKED -> LOCKED_RIGHT;
            case UNKNOWN -> UNKNOWN_RIGHT;
            case UNLOCKED -> 0;
        };
    }

    private static int rank(ClockQuality quality) {
        return List.of(ClockQuality.LOCKED, ClockQuality.UNKNOWN, ClockQuality.UNLOCKED)
                .indexOf(quality);
    }

    private static double micros(Instant from, Instant to) {
        Duration gap = Duration.between(from, to);
        return gap.getSeconds() * 1e6 + gap.getNano() / 1e3;
    }

    /** A terminal's first front by the best clocks there: their median, so that one wrong clock in three does no harm. */
    private record Stamp(Instant time, double variance, ClockQuality quality) {
        /** Recorders of one terminal that differ by more than this do not share a time. */
        private static final double AGREEMENT_US = 20;

        static Stamp of(TerminalFronts fronts) {
            ClockQuality best = fronts.records().stream()
                    .map(record -> record.trace().record().clock())
                    .min(Comparator.comparingInt(Clocks::rank))
                    .orElseThrow();
            List<Instant> edges = fronts.records().stream()
                    .filter(record -> record.trace().record().clock() == best)
                    .map(Slopes::firstFront)
                    .sorted()
                    .toList();
            Instant middle = edges.get((edges.size() - 1) / 2);
            double[] agreeing = edges.stream()
                    .mapToDouble(edge -> micros(middle, edge))
                    .filter(us -> Math.abs(us) <= AGREEMENT_US)
                    .toArray();
            double spreadUs = (agreeing[agreeing.length - 1] - agreeing[0]) / 2;
            double filterUs = FILTER_SAMPLES * fronts.lead().trace().periodUs();
            boolean disputed = best == ClockQuality.LOCKED && 2 * agreeing.length <= edges.size();
            return new Stamp(
                    middle.plusNanos(Math.round(1e3 * Medians.of(agreeing))),
                    (Timing.square(spreadUs) + Timing.square(filterUs)) / 2,
                    disputed ? ClockQuality.UNKNOWN : best);
        }
    }
}
