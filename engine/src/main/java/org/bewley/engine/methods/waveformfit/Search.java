package org.bewley.engine.methods.waveformfit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bewley.model.event.FaultType;
import org.bewley.model.event.Verdict;
import org.bewley.model.grid.End;
import org.bewley.model.grid.Line;

/**
 * Finds an event's local optima: a scan and short descents on smoothed windows, then full descents on the few that can
 * still win. Its counts and margins are tuned on the simulated cases and the in-service set.
 */
final class Search {
    /** A fault that leaves less than this share unexplained needs no lightning. */
    private static final double WELL_EXPLAINED = 0.01;

    /** One that leaves more than this share may be in the wrong place. */
    private static final double ROUGHLY_EXPLAINED = 0.12;

    /** Echoes that are so many samples apart can be told from one another. */
    private static final double RESOLVED_SAMPLES = 4;

    /** How many valleys of a scan are followed, and how many optima reach the sharper windows. */
    private static final int VALLEYS = 5;

    private static final int FINALISTS = 3;

    /** A valley that costs this many times the best is not followed. */
    private static final double WORTH_A_DESCENT = 1.6;

    /** The close look covers the places within this share of the line from either end. */
    private static final double NEAR = 0.12;

    private static final int NEAR_VALLEYS = 3;

    /** A fault near a station and below this resistance may ring for long. */
    private static final double RINGING_OHMS = 30;

    /** An optimum cannot win whose cost is above the best by this much, and by this share of it. */
    private static final double HOPELESS = 15;

    private static final double UNSETTLED = 0.08;

    /** Places that differ by less than this share of their distance from a station ring in step. */
    private static final double RINGING = 0.008;

    private final Resolutions resolutions;
    private final Misfit coarse;
    private final Misfit close;
    private final Scan wide;
    private final Line line;

    Search(Resolutions resolutions) {
        this.resolutions = resolutions;
        coarse = resolutions.coarse();
        close = resolutions.close();
        wide = new Scan(coarse);
        line = coarse.line();
    }

    /** The distinct optima, best first. */
    List<Fit> optima() {
        List<Cause> causes =
                Cause.allowedBy(coarse.resolution().poles(), coarse.resolution().windows());
        List<Fit> found = explore(coarse, causes.stream().flatMap(cause -> wide.wholeLine(cause, VALLEYS)), VALLEYS);
        List<Parameters> finalists =
                new ArrayList<>(hopeful(withFlashovers(found)).limit(FINALISTS).toList());
        for (Parameters near : nearAStation(finalists.get(0), causes)) {
            if (finalists.stream().noneMatch(finalist -> same(finalist, near, close))) {
                finalists.add(near);
            }
        }
        return refined(finalists);
    }

    /**
     * A fault near a station rings too fast for the smoothed windows, and so long that a descent slips by whole cycles.
     * So look closely at the first echoes, then at more of them. The leader of the wide look competes too.
     */
    private List<Parameters> nearAStation(Parameters leader, List<Cause> causes) {
        double withinKm = NEAR * line.lengthKm();
        boolean resolved =
                toStationKm(leader) > RESOLVED_SAMPLES * coarse.resolution().kmPerSample();
        if (resolved && Unexplained.share(coarse.resolution(), leader) < ROUGHLY_EXPLAINED) {
            return List.of();
        }
        boolean rings = toStationKm(leader) < withinKm && leader.cause().faulted() && leader.ohms() < RINGING_OHMS;
        End nearer = leader.distanceKm() < line.lengthKm() / 2 ? End.FIRST : End.SECOND;
        Scan scan = new Scan(close);
        List<Fit> fits = explore(
                close,
                causes.stream()
                        .filter(cause -> cause.verdict() == Verdict.LINE_FAULT)
                        .flatMap(cause -> Stream.concat(
                                scan.nearTheStations(cause, withinKm, NEAR_VALLEYS),
                                rings ? scan.ringing(cause, nearer, withinKm, NEAR_VALLEYS) : Stream.empty())),
                NEAR_VALLEYS);
        return hopeful(distinct(Stream.concat(fits.stream(), Stream.of(descend(close, leader))), close))
                .filter(p -> p.cause().beyond() == null && toStationKm(p) < 2 * withinKm)
                .limit(FINALISTS)
                .map(p -> wide.stretched(
                                wide.start(descend(resolutions.middle(), p).parameters()))
                        .parameters())
                .toList();
    }

    /** Where lightning leads, or no fault fits well, lightning and a fault together may. Their echoes come from the same places. */
    private List<Fit> withFlashovers(List<Fit> fits) {
        Parameters leader = fits.get(0).parameters();
        if (leader.cause().beyond() != null
                || (leader.cause().faulted() && Unexplained.share(coarse.resolution(), leader) < WELL_EXPLAINED)
                || leader.cause().fault() == FaultType.POLE_TO_POLE) {
            return fits;
        }
        List<Cause> causes = Cause.flashovers(coarse.resolution().poles());
        Stream<Scan.Start> together = fits.stream()
                .map(Fit::parameters)
                .filter(p -> p.cause().beyond() == null)
                .limit(FINALISTS)
                .flatMap(p -> causes.stream()
                        .map(cause -> wide.best(coarse.priors()
                                .start(cause)
                                .with(Parameter.STRETCH, p.get(Parameter.STRETCH))
                                .at(p.distanceKm()))));
        List<Fit> flashovers = explore(coarse, together, 2);
        // Neither lightning nor a fault alone need have found the place, so the best flashover walks the line again.
        Stream<Scan.Start> elsewhere = flashovers.stream()
                .limit(1)
                .map(Fit::parameters)
                .filter(p -> Unexplained.share(coarse.resolution(), p) > ROUGHLY_EXPLAINED)
                .flatMap(p -> wide.moved(
                        coarse.priors()
                                .start(p.cause())
                                .withOhms(p.ohms())
                                .with(Parameter.STROKE_CURRENT, p.get(Parameter.STROKE_CURRENT)),
                        FINALISTS));
        return distinct(
                Stream.of(fits, flashovers, explore(coarse, elsewhere, FINALISTS))
                        .flatMap(List::stream),
                coarse);
    }

    /** Takes the finalists up the ladder, and those that can still win to the bottom of the exact misfit. */
    private List<Fit> refined(List<Parameters> finalists) {
        List<Parameters> left = finalists;
        for (Misfit rung : resolutions.ladder()) {
            left = hopeful(distinct(left.stream().map(p -> Descent.from(p, rung, any -> true, 3)), rung))
                    .toList();
        }
        Misfit fine = resolutions.fine();
        List<Fit> open = distinct(
                left.stream().map(p -> Descent.from(Transducers.aligned(p, fine), fine, any -> true, 3)), fine);
        return distinct(
                open.stream().filter(fit -> isHopeful(fit, open)).map(fit -> Assumptions.settled(fit, 4)), fine);
    }

    /** Descends from the cheapest starts, and from any external fault that is not far behind them. */
    private List<Fit> explore(Misfit misfit, Stream<Scan.Start> valleys, int most) {
        List<Scan.Start> starts =
                valleys.sorted(Comparator.comparingDouble(Scan.Start::cost)).toList();
        List<Fit> placed = distinct(
                IntStream.range(0, starts.size())
                        .filter(i ->
                                i < most || starts.get(i).parameters().cause().beyond() != null)
                        .mapToObj(starts::get)
                        .filter(start ->
                                start.cost() < WORTH_A_DESCENT * starts.get(0).cost() + HOPELESS)
                        .map(start -> descend(misfit, start.parameters(), FreeParameters.LEADING, 2)),
                misfit);
        return distinct(
                placed.stream()
                        .filter(fit ->
                                fit.cost() < WORTH_A_DESCENT * placed.get(0).cost() + HOPELESS)
                        .map(fit -> descend(misfit, fit.parameters(), FreeParameters.COARSE, 3)),
                misfit);
    }

    private Fit descend(Misfit misfit, Parameters start) {
        return descend(
                misfit, descend(misfit, start, FreeParameters.LEADING, 2).parameters(), FreeParameters.COARSE, 3);
    }

    private Fit descend(Misfit misfit, Parameters start, Set<Parameter> free, int iterations) {
        // Only the whole windows hold the echoes from both sides that tell the stretch.
        return Descent.from(
                start,
                misfit,
                parameter -> free.contains(parameter) && (misfit.equals(coarse) || parameter != Parameter.STRETCH),
                iterations);
    }

    private static Stream<Parameters> hopeful(List<Fit> fits) {
        return fits.stream().filter(fit -> isHopeful(fit, fits)).map(Fit::parameters);
    }

    private static boolean isHopeful(Fit fit, List<Fit> bestFirst) {
        return fit.cost() < (1 + UNSETTLED) * bestFirst.get(0).cost() + HOPELESS;
    }

    /** Best first, without those that ended in a better one's basin. */
    private List<Fit> distinct(Stream<Fit> fits, Misfit misfit) {
        List<Fit> kept = new ArrayList<>();
        for (Fit fit : fits.sorted(Comparator.comparingDouble(Fit::cost)).toList()) {
            if (kept.stream().noneMatch(better -> same(better.parameters(), fit.parameters(), misfit))) {
                kept.add(fit);
            }
        }
        return kept;
    }

    /**
     * Whether a worse optimum adds nothing to a better one: its echoes are within half a sample, its ringing stays in
     * step, and it has the same cause, or that cause with a stroke that did not help.
     */
    private boolean same(Parameters better, Parameters worse, Misfit misfit) {
        return (better.cause().equals(worse.cause())
                        || better.cause().equals(worse.cause().withoutStroke()))
                && Math.abs(better.distanceKm() - worse.distanceKm())
                        <= Math.min(0.5 * misfit.resolution().kmPerSample(), RINGING * toStationKm(better) + 0.02);
    }

    private double toStationKm(Parameters p) {
        return Math.min(p.distanceKm(), line.lengthKm() - p.distanceKm());
    }
}
