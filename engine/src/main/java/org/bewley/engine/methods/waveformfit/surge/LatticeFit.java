package org.bewley.engine.methods.waveformfit.surge;

import static org.bewley.engine.methods.waveformfit.surge.PulseParameter.ARRIVAL_US;
import static org.bewley.engine.methods.waveformfit.surge.PulseParameter.LEG_US;
import static org.bewley.engine.methods.waveformfit.surge.PulseParameter.REFLECTION;

import java.util.Arrays;
import java.util.List;
import org.bewley.engine.methods.waveformfit.surge.PulseModel.Path;
import org.bewley.model.grid.End;

/**
 * The fit of the first fronts and the echoes together.
 *
 * @param waveforms what the waveforms alone say, without the clocks or the line's length
 */
record LatticeFit(List<EndMisfit> ends, EchoSearch.Match match, Posterior waveforms) {
    private static final List<Path> PULSES = List.of(Path.FIRST_FRONT, Path.FAULT_ECHO, Path.FAR_ECHO, Path.ROUND_TRIP);

    private static final int ITERATIONS = 20;

    /** An echo that the model half explains may be timed by the wrong lobe: this is a lobe's width, there and back. */
    private static final double LOBE_US = 20;

    /** The same for a first front, which is sharper, for the root of its unexplained share. */
    private static final double FRONT_US = 5;

    /** The doubt of a leg that no echo measures. */
    private static final double UNMEASURED_US = 3000;

    /** A leg's overlapping echoes time it only where the event reflects by this many standard deviations. */
    private static final double REFLECTION_SIGMAS = 5;

    private static final double OVERLAP_DOUBT_US = 15;

    static LatticeFit of(CouplerEvent event, EchoSearch.Match match) {
        double[] start = match.x().clone();
        if (!match.shows(Path.FAULT_ECHO) && Arrays.stream(End.values()).noneMatch(end -> overlaps(start, end))) {
            REFLECTION.set(start, End.FIRST, 0);
        }
        List<EndMisfit> ends = event.traces().stream()
                .map(trace -> new EndMisfit(
                        event.dispersion(),
                        trace,
                        start,
                        PulseWindow.around(PULSES, trace, start, PulseWindow.AFTER_US)))
                .toList();
        Posterior fitted = new PulseProblem(ends, start).solve(start, ITERATIONS);
        double[] x = fitted.x();
        boolean reflects = REFLECTION.of(x) < -REFLECTION_SIGMAS * fitted.sigma(REFLECTION::of);
        double roundTripUs = ends.stream()
                .mapToDouble(end -> doubtUs(end, x, Path.ROUND_TRIP))
                .min()
                .orElseThrow();
        for (End leg : End.values()) {
            double byRoundTripUs = Math.hypot(roundTripUs, doubtUs(ends, x, leg.other()));
            double doubtUs = Math.min(doubtUs(ends, x, leg), byRoundTripUs);
            fitted = fitted.widened(
                    LEG_US, leg, Math.max(doubtUs, overlaps(x, leg) && !reflects ? OVERLAP_DOUBT_US : 0));
        }
        return new LatticeFit(ends, match, event.calibrated(withFrontDoubts(ends, fitted)));
    }

    /** The share of a first front that the model leaves, at the end where it leaves most. */
    double unexplainedFront() {
        return ends.stream()
                .mapToDouble(end -> end.unexplained(waveforms.x(), Path.FIRST_FRONT))
                .max()
                .orElseThrow();
    }

    /** How well the echoes alone measure the travel time to an end. */
    double legSigmaUs(End end) {
        return waveforms.sigma(x -> LEG_US.of(x, end));
    }

    /** Zero for a perfect model, and one more for each factor of e in its error. */
    double logDoubt() {
        return ends.stream().mapToDouble(EndMisfit::logDoubt).average().orElseThrow();
    }

    private static boolean overlaps(double[] x, End leg) {
        return LEG_US.of(x, leg) < PulseWindow.OVERLAPPING_LEG_US;
    }

    /** Widens the first fronts' times by what the model leaves of them. */
    static Posterior withFrontDoubts(List<EndMisfit> ends, Posterior fitted) {
        Posterior wider = fitted;
        for (EndMisfit end : ends) {
            wider = wider.widened(
                    ARRIVAL_US, end.trace.end(), FRONT_US * Math.sqrt(end.unexplained(fitted.x(), Path.FIRST_FRONT)));
        }
        return wider;
    }

    /** Of a leg's travel time, by the better of the two echoes that cross it alone. */
    private static double doubtUs(List<EndMisfit> ends, double[] x, End leg) {
        return ends.stream()
                .mapToDouble(end -> doubtUs(end, x, end.trace.end() == leg ? Path.FAULT_ECHO : Path.FAR_ECHO))
                .min()
                .orElseThrow();
    }

    private static double doubtUs(EndMisfit end, double[] x, Path echo) {
        double left = end.unexplained(x, echo);
        return Math.min(UNMEASURED_US, LOBE_US * left / ((1 - left) * (1 - left)));
    }
}
