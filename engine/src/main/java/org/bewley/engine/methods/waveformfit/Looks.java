package org.bewley.engine.methods.waveformfit;

import java.util.List;
import java.util.function.UnaryOperator;
import org.bewley.model.grid.Line;

/**
 * An event's traces at the resolutions that the search steps through.
 *
 * @param coarse whole and smoothed
 * @param close only the first echoes, more sharply
 * @param middle between those two
 * @param fine whole and as recorded
 */
record Looks(Misfit coarse, Misfit close, Misfit middle, Misfit fine) {
    /** Samples of a smoothed trace: enough to keep the echoes apart, few enough to try every place. */
    private static final int COARSE_SAMPLES = 256;

    /** A longer trace is thinned to this, which bounds the time that the fit takes. */
    private static final int FINE_SAMPLES = 6144;

    /** The model's band, in sampling rates: smoothing leaves nothing above the first; a recorder's filter lets up to the last fold back. */
    private static final double BLURRED_BAND = 0.8;

    private static final double ROUGH_BAND = 1.6;
    private static final double LEAST_BAND = 1.2;
    private static final double MOST_BAND = 3;

    /** Short traces can afford a wider band, and need it: their fronts are sharp against their rate. */
    private static final double FREQUENCIES = 1100;

    /** The close look takes this share of the time after the first front, in at most so many samples. */
    private static final double OPENING = 0.16;

    private static final int CLOSE_SAMPLES = 200;

    static Looks at(Line line, List<Trace> traces) {
        return new Looks(
                rough(line, traces, trace -> trace.blurred(COARSE_SAMPLES)),
                rough(line, traces, trace -> trace.opening(OPENING).blurred(CLOSE_SAMPLES)),
                rough(line, traces, trace -> trace.opening(Math.sqrt(OPENING)).blurred(2 * CLOSE_SAMPLES)),
                Misfit.of(
                        line,
                        traces.stream()
                                .map(trace -> trace.blurred(FINE_SAMPLES))
                                .toList(),
                        Looks::fineBand));
    }

    private static Misfit rough(Line line, List<Trace> traces, UnaryOperator<Trace> reduce) {
        return Misfit.of(
                line, traces.stream().map(reduce).toList(), trace -> trace.blur() > 0 ? BLURRED_BAND : ROUGH_BAND);
    }

    private static double fineBand(Trace trace) {
        return trace.blur() > 0
                ? BLURRED_BAND
                : Math.max(LEAST_BAND, Math.min(MOST_BAND, FREQUENCIES / trace.length()));
    }
}
