package org.bewley.engine.lattice;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.bewley.model.grid.Line;
import org.bewley.model.recording.Recording;

/**
 * One record's first front, timed at the finest scale that shows it.
 *
 * @param time by the record's clock
 * @param riseUs how long the front takes to rise
 * @param contrast its size in standard deviations of the noise
 * @param sharp whether it is steep enough to have started on the line
 * @param signals those of the record that show its fronts best
 */
public record TimedFront(
        Instant time, double sigmaUs, double riseUs, double contrast, boolean sharp, List<double[]> signals) {
    /** The finest window, in samples, as in {@link Lattice}. */
    private static final double FINEST_SAMPLES = 0.8;
    /** Windows double up to this, which suits a front that has crossed a reactor. */
    private static final double COARSEST_US = 110;
    /** The slopes are taken for so many windows after the front, which is enough to show their background. */
    private static final double SPAN_SCALES = 120;
    /** Unknown filters and the sampling phase move an edge by this share of the window. Tuned on the simulated networks. */
    private static final double SCALE_SHARE = 0.3;

    /** Empty where no front stands out. The line has no taps, and the record is at one of its terminals. */
    public static Optional<TimedFront> of(Line line, Recording record) {
        return FrontSignals.of(line, record).flatMap(FirstStep::of).flatMap(step -> timed(line, step));
    }

    private static Optional<TimedFront> timed(Line line, FirstStep step) {
        double finestUs = FINEST_SAMPLES * step.trace().periodUs();
        for (double scaleUs = finestUs; scaleUs <= COARSEST_US; scaleUs *= 2) {
            Slopes slopes = Slopes.of(step, scaleUs, SPAN_SCALES * scaleUs).orElse(null);
            if (slopes != null) {
                double riseUs = slopes.first().rise() * slopes.stepUs();
                double noiseUs = 2.5 * riseUs * slopes.noise() / slopes.first().height();
                double shapeUs = TerminalFronts.SHAPE_SHARE * step.durationUs() / 2;
                return Optional.of(new TimedFront(
                        slopes.firstFront(),
                        Math.hypot(Math.hypot(noiseUs, shapeUs), SCALE_SHARE * scaleUs),
                        step.durationUs(),
                        step.contrast(),
                        Lattice.isSharp(step, line),
                        step.trace().signals()));
            }
        }
        return Optional.empty();
    }
}
