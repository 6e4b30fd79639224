package org.bewley.engine.methods.electrodepulse;

import static org.bewley.engine.methods.electrodepulse.EchoParameter.BLUR;
import static org.bewley.engine.methods.electrodepulse.EchoParameter.LOG_MH;
import static org.bewley.engine.methods.electrodepulse.EchoParameter.LOG_OHM;
import static org.bewley.engine.methods.electrodepulse.EchoParameter.SHARE;
import static org.bewley.engine.methods.electrodepulse.EchoParameter.SKEW;
import static org.bewley.engine.methods.electrodepulse.EchoParameter.START;
import static org.bewley.engine.methods.electrodepulse.EchoParameter.STRENGTH;
import static org.bewley.engine.methods.electrodepulse.EchoParameter.STRETCH;
import static org.bewley.engine.methods.electrodepulse.EchoParameter.WIDTH;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.DoubleStream;
import org.bewley.engine.methods.electrodepulse.SmoothedSlope.SlopePeak;

/** What the fault's own wave shows. */
final class FaultWave {
    /** The highest fronts that are tried as the second one, and the places that are refined. Tuned on the simulated cases. */
    private static final int FRONTS_TRIED = 6;

    private static final int PLACES_REFINED = 4;

    /** How far a front may be from where it is expected, as a share of the round trip. Tuned on the simulated cases. */
    private static final double TOLERANCE = 0.03;

    /** A front that comes so many steps after another hides in it. Tuned on the simulated cases. */
    private static final double HIDDEN_STEPS = 1.5;

    /** Places whose echoes come closer than so many steps are one. Tuned on the simulated cases. */
    private static final double SAME_STEPS = 0.3;

    private static final Set<EchoParameter> ALL = EnumSet.complementOf(EnumSet.of(WIDTH));

    private final EchoModel echoes;
    private final List<SlopePeak> peaks;

    FaultWave(Span span, SmoothedSlope trace) {
        echoes = new EchoModel(span, trace, EchoModel.Excitation.FAULT);
        peaks = trace.peaks();
    }

    SmoothedSlope trace() {
        return echoes.trace();
    }

    /** The paper's reading: the steps to the highest front near where the pulse's place puts the second one. */
    OptionalDouble secondFrontDelay(double pulseShare) {
        double expected = Math.min(pulseShare, 1 - pulseShare) * echoes.roundTrip();
        return peaks.stream()
                .mapToDouble(SlopePeak::delay)
                .filter(delay -> Math.abs(delay - expected) < TOLERANCE / 3 * echoes.roundTrip())
                .findFirst();
    }

    /** The fit near the pulse's place, on the line that the pulse measured. The arc and the station may have changed since. */
    EchoFit near(EchoParameters pulse) {
        return start(pulse.with(BLUR, 0).with(SKEW, 0))
                .refined(EnumSet.of(SHARE, STRENGTH, LOG_OHM, LOG_MH, START, BLUR, SKEW));
    }

    /** The places that this record cannot rule out, the best first. With no pulse to tell the half, each front is read by both eq. 2 and eq. 3. */
    List<EchoFit> anywhere() {
        EchoParameters line = timedByTheRoundTrip();
        double roundTrip = echoes.lineRoundTrip(line);
        DoubleStream delays = DoubleStream.concat(
                peaks.stream().mapToDouble(SlopePeak::delay).limit(FRONTS_TRIED),
                DoubleStream.of(HIDDEN_STEPS, 3 * HIDDEN_STEPS, roundTrip / 2 - HIDDEN_STEPS / 2));
        List<EchoFit> starts = delays.map(delay -> delay / roundTrip)
                .filter(share -> share < 1)
                .flatMap(share -> DoubleStream.of(share, 1 - share))
                .mapToObj(share -> start(line.with(SHARE, share)))
                .toList();
        List<EchoFit> fits = new ArrayList<>();
        distinct(starts).stream().limit(PLACES_REFINED).forEach(start -> fits.add(start.refined(ALL)));
        // A front that blends both modes may be picked a step off, and near the middle the mirror image is that close
        // too.
        EchoFit leader = distinct(fits).get(0);
        double share = leader.place().share();
        DoubleStream.of(share - HIDDEN_STEPS / roundTrip, share + HIDDEN_STEPS / roundTrip, 1 - share)
                .filter(other -> Math.abs(other - share) < TOLERANCE)
                .forEach(other -> fits.add(leader.with(SHARE, other).refined(ALL)));
        List<EchoFit> ranked = distinct(fits);
        return ranked.stream()
                .filter(fit -> fit.explains() && ranked.get(0).admits(fit))
                .toList();
    }

    /** The first front comes back inverted after one round trip, wherever the fault is. */
    private EchoParameters timedByTheRoundTrip() {
        double described = (echoes.roundTrip() + echoes.lineRoundTrip(EchoParameters.USUAL)) / 2;
        return peaks.stream()
                .filter(peak -> peak.height() < 0 && Math.abs(peak.delay() / described - 1) < TOLERANCE)
                .findFirst()
                .map(peak -> EchoParameters.USUAL.with(STRETCH, peak.delay() / described))
                .orElse(EchoParameters.USUAL);
    }

    private EchoFit start(EchoParameters guess) {
        return EchoFit.of(echoes, guess.with(START, trace().first() - echoes.lag(guess, guess.get(SHARE))));
    }

    /** The best of each cluster of places, the best first. */
    private List<EchoFit> distinct(List<EchoFit> fits) {
        List<EchoFit> kept = new ArrayList<>();
        for (EchoFit fit : fits.stream()
                .sorted(Comparator.comparingDouble(EchoFit::squares))
                .toList()) {
            if (kept.stream()
                    .allMatch(other ->
                            Math.abs(other.place().share() - fit.place().share()) * echoes.roundTrip() > SAME_STEPS)) {
                kept.add(fit);
            }
        }
        return kept;
    }
}
