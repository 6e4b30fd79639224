package org.bewley.engine.methods.electrodepulse;

import static org.bewley.engine.methods.electrodepulse.Unknown.BLUR;
import static org.bewley.engine.methods.electrodepulse.Unknown.LOG_MH;
import static org.bewley.engine.methods.electrodepulse.Unknown.LOG_OHM;
import static org.bewley.engine.methods.electrodepulse.Unknown.SHARE;
import static org.bewley.engine.methods.electrodepulse.Unknown.SKEW;
import static org.bewley.engine.methods.electrodepulse.Unknown.START;
import static org.bewley.engine.methods.electrodepulse.Unknown.STRENGTH;
import static org.bewley.engine.methods.electrodepulse.Unknown.STRETCH;
import static org.bewley.engine.methods.electrodepulse.Unknown.WIDTH;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import org.bewley.engine.methods.electrodepulse.Trace.Peak;

/** What the fault's own wave shows. */
final class FaultWave {
    /** The highest fronts that are tried as the second one, and the places that are refined. */
    private static final int FRONTS_TRIED = 6;

    private static final int PLACES_REFINED = 3;

    /** How far a front may be from where it is expected, as a share of the round trip. */
    private static final double TOLERANCE = 0.03;

    /** Places at which the second front hides in the first, as its delay in steps. */
    private static final double[] HIDDEN_STEPS = {1.5, 4};

    private final Echoes echoes;
    private final List<Peak> peaks;

    FaultWave(Span span, Trace trace) {
        echoes = new Echoes(span, trace, Echoes.Source.FAULT);
        peaks = trace.peaks();
    }

    Trace trace() {
        return echoes.trace();
    }

    /** The paper's reading: the steps to the highest front near where the pulse's place puts the second one. */
    OptionalDouble secondFrontDelay(double pulseShare) {
        double expected = Math.min(pulseShare, 1 - pulseShare) * echoes.roundTrip();
        return peaks.stream()
                .mapToDouble(Peak::delay)
                .filter(delay -> Math.abs(delay - expected) < TOLERANCE / 3 * echoes.roundTrip())
                .findFirst();
    }

    /** The fit near the pulse's place, on the line that the pulse measured. The arc and the station may have changed since. */
    Fit near(Guess pulse) {
        return start(pulse.with(BLUR, 0).with(SKEW, 0))
                .refined(EnumSet.of(SHARE, STRENGTH, LOG_OHM, LOG_MH, START, BLUR, SKEW));
    }

    /** Distinct places that fit, the best first. With no pulse to tell the half, each front is read by both eq. 2 and eq. 3. */
    List<Fit> anywhere() {
        Guess line = timedByTheRoundTrip();
        DoubleStream delays = DoubleStream.concat(
                peaks.stream().mapToDouble(Peak::delay).limit(FRONTS_TRIED), DoubleStream.of(HIDDEN_STEPS));
        List<Fit> starts = delays.map(delay -> delay / echoes.lineRoundTrip(line))
                .filter(share -> share < 1)
                .flatMap(share -> DoubleStream.of(share, 1 - share))
                .mapToObj(share -> start(line.with(SHARE, share)))
                .toList();
        return distinct(distinct(starts).stream()
                .limit(PLACES_REFINED)
                .map(start -> start.refined(EnumSet.complementOf(EnumSet.of(WIDTH))))
                .toList());
    }

    /** The first front comes back inverted after one round trip, wherever the fault is. */
    private Guess timedByTheRoundTrip() {
        double described = (echoes.roundTrip() + echoes.lineRoundTrip(Guess.USUAL)) / 2;
        return peaks.stream()
                .filter(peak -> peak.height() < 0 && Math.abs(peak.delay() / described - 1) < TOLERANCE)
                .findFirst()
                .map(peak -> Guess.USUAL.with(STRETCH, peak.delay() / described))
                .orElse(Guess.USUAL);
    }

    private Fit start(Guess guess) {
        return Fit.of(echoes, guess.with(START, trace().first() - echoes.lag(guess, guess.get(SHARE))));
    }

    /** The best of each cluster of places, the best first. */
    private List<Fit> distinct(List<Fit> fits) {
        List<Fit> kept = new ArrayList<>();
        for (Fit fit :
                fits.stream().sorted(Comparator.comparingDouble(Fit::squares)).toList()) {
            if (kept.stream()
                    .allMatch(other ->
                            Math.abs(other.place().share() - fit.place().share()) * echoes.roundTrip() > 2)) {
                kept.add(fit);
            }
        }
        return kept;
    }
}
