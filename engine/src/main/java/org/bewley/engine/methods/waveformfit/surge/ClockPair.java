package org.bewley.engine.methods.waveformfit.surge;

import static org.bewley.engine.methods.waveformfit.surge.PulseParameter.ARRIVAL_US;
import static org.bewley.engine.methods.waveformfit.surge.PulseParameter.LEG_US;
import static org.bewley.engine.methods.waveformfit.surge.PulseParameter.RECORDER_DELAY_US;

import java.time.Duration;
import java.util.List;
import org.bewley.model.grid.End;
import org.bewley.model.recording.ClockQuality;

/**
 * What the two ends' clocks say of their traces.
 *
 * @param wholeSecondsUs the whole seconds between the traces, which no line is long enough to cause
 * @param startsUs the rest of the time from the first trace's start to the second's
 * @param gapUs the same between their first fronts
 * @param quality the worse of the two
 */
record ClockPair(double wholeSecondsUs, double startsUs, double gapUs, ClockQuality quality) {
    /** Two satellite clocks agree within about this. */
    static final double SIGMA_US = 0.15;

    static ClockPair of(CouplerTrace first, CouplerTrace second) {
        Duration between = Duration.between(first.start(), second.start());
        double us = between.getSeconds() * 1e6 + between.getNano() / 1e3;
        double wholeUs = Math.rint(us / 1e6) * 1e6;
        List<ClockQuality> both = List.of(first.clock(), second.clock());
        return new ClockPair(
                wholeUs,
                us - wholeUs,
                us - wholeUs + second.frontUs() - first.frontUs(),
                both.contains(ClockQuality.UNLOCKED)
                        ? ClockQuality.UNLOCKED
                        : both.contains(ClockQuality.UNKNOWN) ? ClockQuality.UNKNOWN : ClockQuality.LOCKED);
    }

    /** How far the second clock is ahead of the first within the second, if these parameters are right. */
    double offsetUs(double[] x) {
        return startsUs + originUs(x, End.SECOND) - originUs(x, End.FIRST);
    }

    boolean locked() {
        return quality == ClockQuality.LOCKED;
    }

    /** When the event happened, after an end's trace begins. */
    private static double originUs(double[] x, End end) {
        return ARRIVAL_US.of(x, end) - RECORDER_DELAY_US.of(x, end) - LEG_US.of(x, end);
    }
}
