package org.bewley.engine.methods.waveformfit;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.bewley.engine.physics.Laplace;
import org.bewley.model.grid.Line;

/**
 * An event's misfits, from the rough ones that the search begins with to the exact one that it ends with. Sizes and
 * tolerances are tuned on the simulated cases and the in-service set.
 *
 * @param coarse the whole voltages, smoothed
 * @param close only their first echoes, more sharply
 * @param middle more of the echoes
 * @param ladder the whole voltages ever more sharply, for a long window
 * @param fine the whole voltages and currents as recorded
 */
record Resolutions(Misfit coarse, Misfit close, Misfit middle, List<Misfit> ladder, Misfit fine) {
    /** Samples of a smoothed window: enough to keep the echoes apart, few enough to try every place. */
    private static final int COARSE_PERIOD = 256;

    private static final int COARSE_SAMPLES = Laplace.samplesFor(COARSE_PERIOD);

    /** Each rung of the ladder has this many times the samples of the one before. */
    private static final int RUNG = 4;

    /** A longer window is thinned to this, which bounds the time that the fit takes. */
    private static final int FINE_SAMPLES = Laplace.samplesFor(8192);

    /** The close look takes this share of the time after the first front. */
    private static final double OPENING = 0.16;

    /** The share of the signal by which the model may be off: at a start and on the way. */
    private static final double ROUGH = 0.1;

    private static final double NEAR = 0.03;

    static Resolutions of(Line line, Poles poles, List<RecordWindow> windows) {
        Priors priors = Priors.of(line);
        Function<UnaryOperator<RecordWindow>, Resolution> rough = reduce -> new Resolution(
                line,
                poles,
                windows.stream()
                        .map(window -> reduce.apply(window.keeping(Waveform::voltage)))
                        .toList(),
                true);
        Resolution whole = new Resolution(
                line,
                poles,
                windows.stream().map(window -> window.thinned(FINE_SAMPLES)).toList(),
                false);
        List<Misfit> ladder = new ArrayList<>();
        int longest = windows.stream().mapToInt(RecordWindow::length).max().orElseThrow();
        for (int period = RUNG * COARSE_PERIOD;
                1.5 * Laplace.samplesFor(period) < Math.min(longest, FINE_SAMPLES);
                period *= RUNG) {
            int samples = Laplace.samplesFor(period);
            ladder.add(new Misfit(rough.apply(window -> window.thinned(samples)), priors, NEAR, Waveform::voltage));
        }
        Function<Resolution, Misfit> roughly = resolution -> new Misfit(resolution, priors, ROUGH, Waveform::voltage);
        return new Resolutions(
                rough.andThen(roughly).apply(window -> window.thinned(COARSE_SAMPLES)),
                rough.andThen(roughly).apply(window -> window.opening(OPENING).thinned(COARSE_SAMPLES)),
                rough.andThen(roughly)
                        .apply(window -> window.opening(Math.sqrt(OPENING)).thinned(2 * COARSE_SAMPLES)),
                ladder,
                new Misfit(whole, priors, NEAR, channel -> true));
    }
}
