package org.bewley.engine.methods.waveformfit.surge;

import static org.bewley.engine.methods.waveformfit.surge.PulseParameter.CAPACITOR_NF;
import static org.bewley.engine.methods.waveformfit.surge.PulseParameter.LEG_US;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.bewley.engine.methods.waveformfit.surge.PulseModel.Path;
import org.bewley.model.grid.End;
import org.bewley.model.recording.ClockQuality;
import org.jspecify.annotations.Nullable;

/** Finds the two travel times, near those of a start, at which the records best show the echoes' expected shapes. */
final class EchoSearch {
    /** Without a capacitor a station reflects a front upright; a large one inverts it, as in the field records. */
    private static final double[] CAPACITORS_NF = {0.4, 70, 300};

    /** What a large capacitor takes from a score, as few stations have one. */
    private static final double CAPACITOR_PENALTY = 1.5;

    /** What a wrong pair of clocks takes from a score, if both report lock and if one does not say. */
    private static final double LOCKED_PENALTY = 7;

    private static final double UNKNOWN_PENALTY = 3;

    /** The doubt of the clocks' offset before the echoes are fitted. */
    private static final double OFFSET_SIGMA_US = 5;

    /** Beyond the transit time's doubt, each leg is searched this far: a start's error, or half a clock's slip. */
    private static final double SLIP_US = 60;

    private static final double SIGMAS = 3.5;

    /** A first front rings if the model leaves this share of it, and a plain coupler passes all above this corner. */
    private static final double RINGING_SHARE = 0.02;

    private static final double PLAIN_HIGH_PASS_KHZ = 0.7;

    private final CouplerEvent event;
    private final int reachUs;
    private final List<EchoFilter> filters = new ArrayList<>();

    private EchoSearch(CouplerEvent event, FrontFit fronts) {
        this.event = event;
        reachUs = (int) (SIGMAS * event.dispersion().transitSigmaUs() / 2 + SLIP_US);
        for (EndMisfit end : fronts.ends()) {
            filters.add(
                    new EchoFilter(event.dispersion(), end, fronts.posterior().x(), 2 * reachUs));
        }
    }

    /**
     * The best travel times.
     *
     * @param score the logarithm of how much likelier they make the records than clutter alone, with their priors
     */
    record Match(double[] x, double score, List<Echo> echoes) {
        /** An echo of this contrast is no chance peak of the clutter. */
        static final double CLEAR = 5;

        /** Whether either end shows a path's echo clearly. */
        boolean shows(Path path) {
            return echoes.stream().anyMatch(echo -> echo.path().equals(path) && echo.contrast() >= CLEAR);
        }
    }

    /** @param contrast its filter's response, in standard deviations of the responses around it */
    record Echo(End end, Path path, double contrast) {}

    static Match best(CouplerEvent event, FrontFit fronts) {
        EchoSearch search = new EchoSearch(event, fronts);
        List<Match> matches = new ArrayList<>();
        for (double[] shapes : shapes(fronts)) {
            for (double firstNf : CAPACITORS_NF) {
                for (double secondNf : CAPACITORS_NF) {
                    matches.add(search.with(shapes, firstNf, secondNf));
                }
            }
        }
        return matches.stream().max(Comparator.comparingDouble(Match::score)).orElseThrow();
    }

    /** Ringing that the model lacks hides a first front's slow part, of which echoes are made: a plain one is tried too. */
    private static List<double[]> shapes(FrontFit fronts) {
        double[] fitted = fronts.posterior().x();
        double[] plain = fitted.clone();
        PulseParameter.SETTLED_SHARE.set(plain, End.FIRST, 1);
        for (End end : End.values()) {
            PulseParameter.HIGH_PASS_KHZ.set(plain, end, PLAIN_HIGH_PASS_KHZ);
        }
        boolean rings =
                fronts.ends().stream().anyMatch(end -> end.unexplained(fitted, Path.FIRST_FRONT) > RINGING_SHARE);
        return rings ? List.of(fitted, plain) : List.of(fitted);
    }

    private Match with(double[] shapes, double firstNf, double secondNf) {
        double[] x = shapes.clone();
        CAPACITOR_NF.set(x, End.FIRST, firstNf);
        CAPACITOR_NF.set(x, End.SECOND, secondNf);
        double firstUs = LEG_US.of(x, End.FIRST);
        double secondUs = LEG_US.of(x, End.SECOND);

        // Each is a score by the change of one time, from -2 reachUs on.
        double[] byFirst = new double[4 * reachUs + 1];
        double[] bySecond = new double[byFirst.length];
        double[] bySum = new double[byFirst.length];
        double[] byDifference = new double[byFirst.length];
        List<EchoFilter.Contrasts> all =
                filters.stream().flatMap(filter -> filter.contrasts(x).stream()).toList();
        ClockPair clocks = event.clocks();
        double offsetUs = clocks == null ? 0 : clocks.offsetUs(x);
        for (int i = 0; i < byFirst.length; i++) {
            double longerUs =
                    firstUs + secondUs + i - 2 * reachUs - event.dispersion().transitUs();
            bySum[i] = -Math.pow(longerUs / event.dispersion().transitSigmaUs(), 2) / 2;
            byDifference[i] = clockScore(clocks, offsetUs + i - 2 * reachUs);
            for (EchoFilter.Contrasts echo : all) {
                double[] by = !echo.crosses(End.SECOND) ? byFirst : echo.crosses(End.FIRST) ? bySum : bySecond;
                by[i] += score(echo.values()[i]);
            }
        }

        double best = Double.NEGATIVE_INFINITY;
        int bestFirst = 0;
        int bestSecond = 0;
        int middle = 2 * reachUs;
        for (int first = (int) -Math.min(reachUs, firstUs); first <= reachUs; first++) {
            for (int second = (int) -Math.min(reachUs, secondUs); second <= reachUs; second++) {
                double score = byFirst[middle + first]
                        + bySecond[middle + second]
                        + bySum[middle + first + second]
                        + byDifference[middle + first - second];
                if (score > best) {
                    best = score;
                    bestFirst = first;
                    bestSecond = second;
                }
            }
        }
        LEG_US.set(x, End.FIRST, firstUs + bestFirst);
        LEG_US.set(x, End.SECOND, secondUs + bestSecond);
        List<Echo> echoes = new ArrayList<>();
        for (EchoFilter.Contrasts echo : all) {
            int change = (echo.crosses(End.FIRST) ? bestFirst : 0) + (echo.crosses(End.SECOND) ? bestSecond : 0);
            echoes.add(new Echo(echo.end(), echo.path(), echo.values()[middle + change]));
        }
        int capacitors = (firstNf > CAPACITORS_NF[0] ? 1 : 0) + (secondNf > CAPACITORS_NF[0] ? 1 : 0);
        return new Match(x, best - CAPACITOR_PENALTY * capacitors, echoes);
    }

    /** The clutter's tail is that of Student's t with four degrees of freedom, as it holds commutation spikes. */
    private static double score(double contrast) {
        return contrast > 0 ? 2.5 * Math.log1p(contrast * contrast / 4) : 0;
    }

    private static double clockScore(@Nullable ClockPair clocks, double offsetUs) {
        return clocks == null || clocks.quality() == ClockQuality.UNLOCKED
                ? 0
                : -Math.min(
                        Math.pow(offsetUs / OFFSET_SIGMA_US, 2) / 2,
                        clocks.locked() ? LOCKED_PENALTY : UNKNOWN_PENALTY);
    }
}
