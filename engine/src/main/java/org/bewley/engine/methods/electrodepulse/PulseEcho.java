package org.bewley.engine.methods.electrodepulse;

import static org.bewley.engine.methods.electrodepulse.Unknown.EARTH;
import static org.bewley.engine.methods.electrodepulse.Unknown.LINE_MODE;
import static org.bewley.engine.methods.electrodepulse.Unknown.SHARE;
import static org.bewley.engine.methods.electrodepulse.Unknown.START;
import static org.bewley.engine.methods.electrodepulse.Unknown.STRENGTH;
import static org.bewley.engine.methods.electrodepulse.Unknown.STRETCH;
import static org.bewley.engine.methods.electrodepulse.Unknown.WIDTH;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import org.bewley.engine.methods.electrodepulse.Trace.Peak;

/** What the injected pulse shows. A fault and the electrode both send it back inverted. */
final class PulseEcho {
    /** A pulse's two edges are about as steep as each other. */
    private static final double LEAST_FALL = 0.5;

    /** The highest inverted fronts that are tried as the fault's echo, and the most that are refined. */
    private static final int ECHOES_TRIED = 5;

    private static final int ECHOES_REFINED = 3;

    /** Two fronts closer than so many steps make one peak. */
    private static final double MERGED_STEPS = 2.5;

    /** How far the electrode's echo may be from its described time: sag, a rough setting, and an earth that is not described. */
    private static final double EARLY = 0.96;

    private static final double LATE = 1.12;

    /** The earth's effect over the described one: from wet soil under earth wires to rock. */
    private static final double[] EARTHS = {1, 3, 8};

    /** A solid fault, and one of 600 ohm. */
    private static final double[] STRENGTHS = {0.9, 0.25};

    /** A fault must halve what a healthy line leaves unexplained. */
    private static final double HEALTHY_SQUARES = 2;

    /** Weaker echoes, as of 6 kilohm or more, also come from a change of tower. */
    private static final double LEAST_STRENGTH = 0.03;

    /** A fault that is stronger than this, and further than this from both ends, leaves no doubt. */
    private static final double PLAIN_STRENGTH = 0.4;

    private static final double PLAIN_SHARE = 0.015;

    /** The first echo is the first inverted front of this share of the highest. */
    private static final double FIRST_ECHO_SHARE = 0.3;

    private final Echoes echoes;
    private final double width;
    private final List<Peak> inverted;

    private PulseEcho(Echoes echoes, List<Peak> inverted) {
        this.echoes = echoes;
        width = inverted.get(0).delay();
        this.inverted = inverted.subList(1, inverted.size());
    }

    /** Empty unless the trace begins with a pulse, whose end is its steepest fall. */
    static Optional<PulseEcho> in(Span span, Trace trace) {
        List<Peak> inverted =
                trace.peaks().stream().filter(peak -> peak.height() < 0).toList();
        return inverted.isEmpty() || inverted.get(0).height() > -LEAST_FALL
                ? Optional.empty()
                : Optional.of(new PulseEcho(new Echoes(span, trace, Echoes.Source.PULSE), inverted));
    }

    Trace trace() {
        return echoes.trace();
    }

    /** The paper's reading: the steps from the pulse to its first echo. It is blind while the pulse lasts. */
    OptionalDouble firstEchoDelay() {
        List<Peak> clear = inverted.stream()
                .filter(peak -> peak.delay() > width + MERGED_STEPS)
                .toList();
        return clear.stream()
                .filter(peak -> peak.height() <= FIRST_ECHO_SHARE * clear.get(0).height())
                .mapToDouble(Peak::delay)
                .min();
    }

    /** The line that explains the trace best. Its strength is 0 where it needs no fault. */
    Fit bestFit() {
        Guess usual = Guess.USUAL.with(START, trace().first()).with(WIDTH, width);
        List<Double> untried = new ArrayList<>(faultDelays());
        Fit best = faulted(usual, untried);
        for (int tried = 1; tried < ECHOES_REFINED && !best.close() && !untried.isEmpty(); tried++) {
            best = better(best, faulted(usual, untried));
        }
        double share = best.place().share();
        double strength = best.guess().get(STRENGTH);
        if (best.close() && strength > PLAIN_STRENGTH && Math.min(share, 1 - share) > PLAIN_SHARE) {
            return best;
        }
        Fit healthy = withElectrode(usual.with(STRENGTH, 0), 0)
                .refined(EnumSet.complementOf(EnumSet.of(SHARE, STRENGTH, LINE_MODE)));
        boolean needed = strength > LEAST_STRENGTH
                && healthy.squares() > HEALTHY_SQUARES * best.squares()
                && (1 - share) * echoes.roundTrip() > echoes.lag(best.guess(), 2);
        return needed ? best : healthy;
    }

    /** Where the fault's echo may be: at an inverted front, or hidden in an edge of the pulse or in the electrode's echo. */
    private List<Double> faultDelays() {
        DoubleStream seen = inverted.stream()
                .mapToDouble(Peak::delay)
                .filter(delay -> delay < LATE * echoes.roundTrip())
                .limit(ECHOES_TRIED);
        DoubleStream hidden = DoubleStream.of(MERGED_STEPS / 2, width, echoes.roundTrip() - MERGED_STEPS);
        return DoubleStream.concat(DoubleStream.concat(firstEchoDelay().stream(), seen), hidden)
                .distinct()
                .boxed()
                .toList();
    }

    /** Refines the most promising of the untried delays, and strikes it out. */
    private Fit faulted(Guess usual, List<Double> untried) {
        List<Fit> starts = untried.stream()
                .map(delay -> Fit.of(echoes, echoingAfter(usual.with(STRENGTH, STRENGTHS[0]), delay)))
                .map(solid -> better(solid, solid.with(STRENGTH, STRENGTHS[1])))
                .toList();
        Fit start = Collections.min(starts, Comparator.comparingDouble(Fit::squares));
        double delay = untried.remove(starts.indexOf(start));
        return withElectrode(start.guess(), delay).refined(EnumSet.allOf(Unknown.class));
    }

    /** The best choice of the earth and of the electrode's echo, for a fault that echoes after a delay. */
    private Fit withElectrode(Guess guess, double faultDelay) {
        double[] delays = inverted.stream()
                .mapToDouble(Peak::delay)
                .filter(delay ->
                        delay > Math.max(faultDelay, EARLY * echoes.roundTrip()) && delay < LATE * echoes.roundTrip())
                .limit(2)
                .toArray();
        List<Guess> guesses = new ArrayList<>();
        for (double earth : EARTHS) {
            Guess soil = guess.with(EARTH, earth);
            guesses.add(soil);
            double lag = echoes.lag(soil, 2);
            for (double delay : delays) {
                guesses.add(soil.with(STRETCH, (delay - lag) / echoes.lineRoundTrip(soil)));
            }
        }
        return guesses.stream()
                .map(line -> Fit.of(echoes, echoingAfter(line, faultDelay)))
                .reduce(PulseEcho::better)
                .orElseThrow();
    }

    /** Eq. 1, less the earth's delay. */
    private Guess echoingAfter(Guess guess, double delay) {
        double lag = echoes.lag(guess, 2 * delay / echoes.roundTrip());
        return guess.with(SHARE, (delay - lag) / echoes.lineRoundTrip(guess));
    }

    private static Fit better(Fit one, Fit other) {
        return other.squares() < one.squares() ? other : one;
    }
}
