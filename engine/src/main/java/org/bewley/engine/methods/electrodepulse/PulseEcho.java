package org.bewley.engine.methods.electrodepulse;

import static org.bewley.engine.methods.electrodepulse.EchoParameter.EARTH;
import static org.bewley.engine.methods.electrodepulse.EchoParameter.LINE_MODE;
import static org.bewley.engine.methods.electrodepulse.EchoParameter.LOG_MH;
import static org.bewley.engine.methods.electrodepulse.EchoParameter.SHARE;
import static org.bewley.engine.methods.electrodepulse.EchoParameter.START;
import static org.bewley.engine.methods.electrodepulse.EchoParameter.STRENGTH;
import static org.bewley.engine.methods.electrodepulse.EchoParameter.STRETCH;
import static org.bewley.engine.methods.electrodepulse.EchoParameter.WIDTH;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.bewley.engine.methods.electrodepulse.SmoothedSlope.SlopePeak;

/** What the injected pulse shows. A fault and the electrode both send it back inverted. */
final class PulseEcho {
    /** A pulse's two edges are about as steep as each other. Tuned on the simulated cases. */
    private static final double LEAST_FALL = 0.5;

    /** The highest inverted fronts that are tried as the fault's echo, and as the electrode's. Tuned on the simulated cases. */
    private static final int FAULT_ECHOES = 5;

    private static final int ELECTRODE_ECHOES = 3;

    /** The most starts that a thorough search refines. Tuned on the simulated cases. */
    private static final int STARTS_REFINED = 5;

    /** Two fronts closer than so many steps make one peak. Tuned on the simulated cases. */
    private static final double MERGED_STEPS = 2.5;

    /** How far the electrode's echo may be from its described time: sag, a rough setting, and an earth that is not described. Tuned on the simulated cases. */
    private static final double EARLY = 0.96;

    private static final double LATE = 1.12;

    /** The earth's effect over the described one: from wet soil under earth wires to rock. */
    private static final double[] EARTHS = {1, 2.5, 6};

    /** Between the line and the neutral bus: from a line trap to a reactor. */
    private static final double[] CHOKES_MH = {0.2, 1, 4, 30};

    /** A solid fault, and one of 600 ohm. */
    private static final double SOLID = 0.9;

    private static final double WEAK = 0.25;

    /** Weaker echoes, as of 6 kilohm or more, also come from a change of tower. Tuned on the simulated cases. */
    private static final double LEAST_STRENGTH = 0.03;

    /** A fault that is stronger than this, and further than this from both ends, leaves no doubt. Tuned on the simulated cases. */
    private static final double PLAIN_STRENGTH = 0.4;

    private static final double PLAIN_SHARE = 0.015;

    /** The first echo is the first inverted front of this share of the highest. Tuned on the simulated cases. */
    private static final double FIRST_ECHO_SHARE = 0.3;

    /** The echoes of a fault within the pulse's length have died away after so many of its widths. Tuned on the simulated cases. */
    private static final double CLEAR_WIDTHS = 4;

    private final EchoModel echoes;
    private final double width;
    private final List<SlopePeak> inverted;

    private PulseEcho(EchoModel echoes, List<SlopePeak> inverted) {
        this.echoes = echoes;
        width = inverted.get(0).delay();
        this.inverted = inverted.subList(1, inverted.size());
    }

    /** Empty unless the trace begins with a pulse, whose end is its steepest fall. */
    static Optional<PulseEcho> in(Span span, SmoothedSlope trace) {
        List<SlopePeak> inverted =
                trace.peaks().stream().filter(peak -> peak.height() < 0).toList();
        return inverted.isEmpty() || inverted.get(0).height() > -LEAST_FALL
                ? Optional.empty()
                : Optional.of(new PulseEcho(new EchoModel(span, trace, EchoModel.Excitation.PULSE), inverted));
    }

    SmoothedSlope trace() {
        return echoes.trace();
    }

    /** The paper's reading: the steps from the pulse to its first echo. It is blind while the pulse lasts. */
    OptionalDouble firstEchoDelay() {
        List<SlopePeak> clear = inverted.stream()
                .filter(peak -> peak.delay() > width + MERGED_STEPS)
                .toList();
        return clear.stream()
                .filter(peak -> peak.height() <= FIRST_ECHO_SHARE * clear.get(0).height())
                .mapToDouble(SlopePeak::delay)
                .min();
    }

    /** Whether the first echo comes so late that it cannot be a later echo of a fault within the pulse's own length. */
    boolean firstEchoIsClear() {
        return firstEchoDelay().orElse(0) > CLEAR_WIDTHS * width;
    }

    /** The line that explains the trace best. Its strength is 0 where it needs no fault. */
    EchoFit bestFit() {
        EchoParameters usual = EchoParameters.USUAL.with(START, trace().first()).with(WIDTH, width);
        List<Double> delays = faultDelays();
        List<EchoFit> starts = delays.stream().map(delay -> start(usual, delay)).toList();
        EchoFit start = bestOf(starts.stream());
        double likeliest = delays.get(starts.indexOf(start));
        EchoFit best = bestOf(
                        lines(start.guess(), likeliest).map(line -> EchoFit.of(echoes, echoingAfter(line, likeliest))))
                .refined(EnumSet.allOf(EchoParameter.class));
        if (best.close() && plain(best)) {
            return best;
        }
        EchoFit sound = bestOf(lines(usual.with(STRENGTH, 0), 0).map(line -> EchoFit.of(echoes, line)));
        EchoFit healthy = bestOf(DoubleStream.of(CHOKES_MH).mapToObj(mh -> sound.with(LOG_MH, Math.log(mh))))
                .refined(EnumSet.complementOf(EnumSet.of(SHARE, STRENGTH, LINE_MODE)));
        if (healthy.misfit() > 0 && !(best.close() && best.beats(healthy))) {
            best = searched(best, usual, healthy);
        }
        double toElectrode = (1 - best.place().share()) * echoes.roundTrip();
        boolean needed = best.guess().get(STRENGTH) > LEAST_STRENGTH
                && best.beats(healthy)
                && toElectrode > echoes.lag(best.guess(), 2) / 2;
        return needed ? best : healthy;
    }

    private static boolean plain(EchoFit fit) {
        double share = fit.place().share();
        return fit.guess().get(STRENGTH) > PLAIN_STRENGTH && Math.min(share, 1 - share) > PLAIN_SHARE;
    }

    /** Tries every pairing of echoes, also with the station that the healthy fit found, and with the pulse's end taken for the echo. */
    private EchoFit searched(EchoFit first, EchoParameters usual, EchoFit healthy) {
        List<EchoFit> starts = new ArrayList<>();
        for (double delay : faultDelays()) {
            starts.add(bestOf(lines(usual, delay).map(line -> start(line, delay))));
            starts.add(start(healthy.guess(), delay));
        }
        inverted.stream()
                .limit(1)
                .filter(peak -> peak.height() < -LEAST_FALL)
                .forEach(end -> starts.add(
                        bestOf(lines(usual.with(WIDTH, end.delay()), width).map(line -> start(line, width)))));
        starts.sort(Comparator.comparingDouble(EchoFit::squares));
        EchoFit best = first;
        for (int i = 0; i < STARTS_REFINED && (i == 0 || !best.close()); i++) {
            best = best.orBetter(starts.get(i).refined(EnumSet.allOf(EchoParameter.class)));
        }
        return best;
    }

    /** Where the fault's echo may be: at an inverted front, or hidden in an edge of the pulse or in the electrode's echo. */
    private List<Double> faultDelays() {
        DoubleStream seen = inverted.stream()
                .mapToDouble(SlopePeak::delay)
                .filter(delay -> delay < LATE * echoes.roundTrip())
                .limit(FAULT_ECHOES);
        DoubleStream hidden = DoubleStream.of(MERGED_STEPS / 2, width, echoes.roundTrip() - MERGED_STEPS);
        return DoubleStream.concat(DoubleStream.concat(firstEchoDelay().stream(), seen), hidden)
                .distinct()
                .boxed()
                .toList();
    }

    /** The better of a solid and a weak fault that echo after a delay. */
    private EchoFit start(EchoParameters line, double delay) {
        EchoFit solid = EchoFit.of(echoes, echoingAfter(line.with(STRENGTH, SOLID), delay));
        return solid.orBetter(solid.with(STRENGTH, WEAK));
    }

    /** Each choice of the earth, with the speed as described or as a front after the fault's echo would have it. */
    private Stream<EchoParameters> lines(EchoParameters guess, double faultDelay) {
        double[] delays = inverted.stream()
                .mapToDouble(SlopePeak::delay)
                .filter(delay ->
                        delay > Math.max(faultDelay, EARLY * echoes.roundTrip()) && delay < LATE * echoes.roundTrip())
                .limit(ELECTRODE_ECHOES)
                .toArray();
        List<EchoParameters> lines = new ArrayList<>();
        for (double earth : EARTHS) {
            EchoParameters soil = guess.with(EARTH, earth);
            lines.add(soil);
            double lag = echoes.lag(soil, 2);
            DoubleStream.of(delays)
                    .map(delay -> (delay - lag) / echoes.lineRoundTrip(soil))
                    .filter(stretch -> Math.abs(stretch - 1) < 1 - EARLY)
                    .forEach(stretch -> lines.add(soil.with(STRETCH, stretch)));
        }
        return lines.stream();
    }

    /** Eq. 1, less the earth's delay. */
    private EchoParameters echoingAfter(EchoParameters guess, double delay) {
        double lag = echoes.lag(guess, 2 * delay / echoes.roundTrip());
        return guess.with(SHARE, (delay - lag) / echoes.lineRoundTrip(guess));
    }

    private static EchoFit bestOf(Stream<EchoFit> fits) {
        return fits.reduce(EchoFit::orBetter).orElseThrow();
    }
}
