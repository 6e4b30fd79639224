package org.bewley.engine.methods.vmdtet;

import java.util.List;
import java.util.Optional;

/** Measures the peaks of a record's dominant row: which are fronts, their polarities, and their lags. */
record PeakMeter(Voltage voltage, RowPeaks fronts) {
    /** Noise makes a peak of this many standard deviations about once in 25,000. */
    private static final double PEAK_SIGMAS = 4.5;

    /** A peak where one is expected needs less. Tuned on the simulated cases. */
    private static final double EXPECTED_SIGMAS = 3.5;

    /** Lower peaks, in first fronts, are ripples of the transform and of the line's dispersion. Tuned on the simulated cases. */
    private static final double LEAST_HEIGHT = 0.03;

    /** A peak in the first front's skirt is a front if it doubles the skirt, or tops it by this many first fronts. Tuned on the simulated cases. */
    private static final double ABOVE_SKIRT = 0.1;

    /** A peak at which the voltage jumps by less than this share of its height is the mode's own ringing. Tuned on the simulated cases. */
    private static final double LEAST_JUMP = 0.3;

    /** Noise cannot reverse a jump of this many standard deviations. Tuned on the simulated cases. */
    private static final double SURE_SIGMAS = 8;

    /** A peak and its reference differ in height by less than this factor. Tuned on the simulated cases. */
    private static final double HEIGHT_RATIO = 2.5;

    /** The error of any lag, in samples, from the recorder's filter and from what it lets fold back. Tuned on the simulated cases. */
    private static final double LEAST_SIGMA = 0.06;

    /** The share of a delay that the reference may have wrong, since the earth and the stray capacitance are not known. Tuned on the simulated cases. */
    private static final double DELAY_ERROR = 0.4;

    /**
     * Phase and group delay part where a peak has a neighbour. Of a parting that the reference lacks, this share is the phase's error. Tuned
     * on the simulated cases.
     */
    private static final double PARTING_ERROR = 0.2;

    /** The peaks after the first that stand out of the noise and of its skirt, and at which the voltage jumps. */
    List<Peak> laterFronts() {
        return fronts.peaks().stream()
                .filter(peak -> fronts.lag(peak) > 0)
                .filter(peak -> fronts.height(peak) > Math.max(LEAST_HEIGHT, PEAK_SIGMAS * noise()))
                .filter(peak ->
                        fronts.height(peak) - fronts.skirtAt(peak) > Math.min(fronts.skirtAt(peak), ABOVE_SKIRT))
                .filter(peak -> Math.abs(jump(peak)) > LEAST_JUMP * fronts.height(peak))
                .toList();
    }

    /** +1 like the first front, -1 opposite to it. */
    int polarity(Peak peak) {
        return jump(peak) > 0 ? 1 : -1;
    }

    boolean isSureOfPolarity(Peak peak) {
        return Math.abs(jump(peak)) * voltage.fall() > SURE_SIGMAS * voltage.noise();
    }

    double lag(Peak peak) {
        return peak.lagAfter(fronts.first(), polarity(peak));
    }

    /** Whether an echo of a height could not be missed, even if it were only half as high. */
    boolean cannotMiss(double height) {
        return height / 2 > Math.max(2 * LEAST_HEIGHT, EXPECTED_SIGMAS * noise());
    }

    /** A peak as the echo by a path, if it is like its reference in height and polarity. */
    Optional<TimedEcho> echo(EchoPath path, Peak peak, ReferenceWaveform.AssumedFault reference) {
        double height = fronts.height(peak);
        double expected = reference.height(path);
        boolean visible = expected > LEAST_HEIGHT && height > EXPECTED_SIGMAS * noise();
        boolean alike = Math.max(height / expected, expected / height) < HEIGHT_RATIO;
        if (!visible || !alike || polarity(peak) != path.polarity(reference.reflection())) {
            return Optional.empty();
        }
        double delay = reference.delay(path, polarity(peak));
        double parting = lag(peak) - fronts.lag(peak) - reference.parting(path, polarity(peak));
        double jitter = noise() / peak.omega() * Math.hypot(1, 1 / height);
        double sigma =
                Math.hypot(Math.hypot(jitter, LEAST_SIGMA), Math.hypot(DELAY_ERROR * delay, PARTING_ERROR * parting));
        return Optional.of(new TimedEcho(path, polarity(peak), lag(peak), delay, sigma));
    }

    /** The standard deviation of a height. */
    private double noise() {
        return voltage.noise() * fronts.row().noiseGain() / fronts.first().height();
    }

    /** The voltage's jump within a radian of a peak, in first fronts. */
    private double jump(Peak peak) {
        return -voltage.jumpNear(peak.time(), Math.min(RowPeaks.REACH, 1 / peak.omega())) / voltage.fall();
    }
}
