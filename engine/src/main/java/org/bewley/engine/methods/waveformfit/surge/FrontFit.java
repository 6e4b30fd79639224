package org.bewley.engine.methods.waveformfit.surge;

import static org.bewley.engine.methods.waveformfit.surge.PulseParameter.ARRIVAL_US;
import static org.bewley.engine.methods.waveformfit.surge.PulseParameter.LEG_US;
import static org.bewley.engine.methods.waveformfit.surge.PulseParameter.RESONANCE_KHZ;

import java.util.List;
import org.bewley.engine.methods.waveformfit.surge.PulseModel.Path;
import org.bewley.engine.signal.Vectors;
import org.bewley.model.grid.End;

/** The fit of the first fronts alone, which gives the couplers' responses and so the shapes of the echoes. */
record FrontFit(List<EndMisfit> ends, Posterior posterior) {
    /** A coupler's ringing makes many local optima, so its frequency is first tried in steps of this range. */
    private static final double[] RESONANCES_KHZ = {27, 40, 60, 90, 135, 200};

    /** A coupler follows the voltage's slope, or below a high corner the slope of that. */
    private static final double[] HIGH_PASSES_KHZ = {4, 200};

    /** The window ends before any echo does much, but no sooner than this after the front. */
    private static final double LEAST_AFTER_US = 30;

    private static final int ITERATIONS = 8;

    /** For an event at these travel times from the first terminal and the second. */
    static FrontFit of(CouplerEvent event, double firstLegUs, double secondLegUs) {
        double[] x = new double[PulseParameter.SLOTS];
        LEG_US.set(x, End.FIRST, firstLegUs);
        LEG_US.set(x, End.SECOND, secondLegUs);
        event.traces().forEach(trace -> ARRIVAL_US.set(x, trace.end(), trace.frontUs()));
        double afterUs =
                Math.max(LEAST_AFTER_US, Math.min(PulseWindow.AFTER_US / 2, 2 * Math.min(firstLegUs, secondLegUs)));
        List<EndMisfit> ends = event.traces().stream()
                .map(trace -> new EndMisfit(
                        event.dispersion(), trace, x, PulseWindow.around(List.of(Path.FIRST_FRONT), trace, x, afterUs)))
                .toList();
        ends.forEach(end -> tune(end, x));
        return new FrontFit(ends, new PulseProblem(ends, x).solve(x, ITERATIONS));
    }

    /** Sets an end's coupler to the best of those tried, each with its front laid on the record's. */
    private static void tune(EndMisfit misfit, double[] x) {
        End end = misfit.trace.end();
        double least = Double.POSITIVE_INFINITY;
        double[] trial = x.clone();
        for (double highPassKhz : HIGH_PASSES_KHZ) {
            for (double kilohertz : RESONANCES_KHZ) {
                PulseParameter.HIGH_PASS_KHZ.set(trial, end, highPassKhz);
                RESONANCE_KHZ.set(trial, end, kilohertz);
                ARRIVAL_US.set(trial, end, ARRIVAL_US.of(trial, end) + misfit.trace.frontUs() - misfit.frontUs(trial));
                double[] residuals = misfit.residuals(trial);
                double cost = Vectors.dot(residuals, residuals);
                if (cost < least) {
                    least = cost;
                    System.arraycopy(trial, 0, x, 0, x.length);
                }
            }
        }
    }
}
