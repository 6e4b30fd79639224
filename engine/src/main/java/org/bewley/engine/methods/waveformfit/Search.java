package org.bewley.engine.methods.waveformfit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.bewley.model.event.Verdict;
import org.bewley.model.grid.Line;

/** Finds the basins of an event: a scan and short descents on smoothed traces, then full descents on the few that can still win. */
final class Search {
    /** A fault that leaves less than this share unexplained needs no lightning. */
    private static final double WELL_EXPLAINED = 0.01;

    /** How many valleys of a scan are followed, and how many basins reach the whole traces. */
    private static final int VALLEYS = 6;

    private static final int FINALISTS = 3;

    /** A valley that costs this many times the best is not followed. */
    private static final double WORTH_A_DESCENT = 2.2;

    /** The close look covers the places within this share of the line from either end. */
    private static final double NEAR = 0.12;

    private static final int NEAR_VALLEYS = 4;

    /** A fault near a station and below this resistance may ring for long. */
    private static final double RINGING_OHMS = 30;

    /** A descent that has only begun may yet lose this share of its deviance. */
    private static final double UNSETTLED = 0.1;

    /** A basin whose deviance on the smoothed traces is this far above the best cannot win. */
    private static final double HOPELESS = 60;

    private final Misfit coarse;
    private final Misfit close;
    private final Misfit middle;
    private final Misfit fine;
    private final Scan wide;
    private final Line line;

    Search(Looks looks) {
        coarse = looks.coarse();
        close = looks.close();
        middle = looks.middle();
        fine = looks.fine();
        wide = new Scan(coarse);
        line = coarse.line();
    }

    /** The distinct basins, best first. */
    List<Fit> basins() {
        List<Cause> causes =
                Cause.allowedBy(coarse.views().stream().map(View::trace).toList());
        List<Guess> finalists = new ArrayList<>(hopeful(withFlashovers(
                        explore(coarse, causes.stream().flatMap(cause -> wide.wholeLine(cause, VALLEYS)), VALLEYS)))
                .limit(FINALISTS)
                .toList());
        for (Guess near : nearAStation(finalists.get(0), causes)) {
            if (finalists.stream().noneMatch(finalist -> same(finalist, near, close))) {
                finalists.add(near);
            }
        }
        return refined(finalists);
    }

    /**
     * A fault near a station rings too fast for the smoothed traces, and so long that a descent slips by whole cycles. So look closely at
     * the first echoes, then at more of them. The leader of the wide look competes too, and most often leaves nothing to add.
     */
    private List<Guess> nearAStation(Guess leader, List<Cause> causes) {
        double withinKm = NEAR * line.lengthKm();
        boolean rings = toStationKm(leader) < withinKm && leader.ohms() < RINGING_OHMS;
        Scan scan = new Scan(close);
        List<Fit> near = explore(
                close,
                causes.stream()
                        .filter(cause -> cause.verdict() == Verdict.LINE_FAULT)
                        .flatMap(cause -> Stream.concat(
                                scan.nearTheStations(cause, withinKm, NEAR_VALLEYS),
                                rings ? scan.ringing(cause, withinKm, NEAR_VALLEYS) : Stream.empty())),
                NEAR_VALLEYS);
        return hopeful(distinct(Stream.concat(near.stream(), Stream.of(descend(close, leader))), close))
                .filter(guess -> guess.cause().beyond() == null && toStationKm(guess) < 2 * NEAR * line.lengthKm())
                .limit(FINALISTS)
                .map(guess -> wide.slackened(wide.start(descend(middle, guess).guess()))
                        .guess())
                .toList();
    }

    /** Where lightning leads, or no fault fits well, lightning and a fault together may. Their echoes come from the same places. */
    private List<Fit> withFlashovers(List<Fit> fits) {
        Guess leader = fits.get(0).guess();
        if (leader.cause().faulted() && coarse.unexplained(leader) < WELL_EXPLAINED) {
            return fits;
        }
        Stream<Scan.Start> together = fits.stream()
                .map(Fit::guess)
                .filter(guess -> guess.cause().beyond() == null)
                .limit(FINALISTS)
                .flatMap(guess -> Cause.FLASHOVERS.stream()
                        .map(cause -> wide.best(Guess.of(cause)
                                .with(Unknown.SLACK, guess.get(Unknown.SLACK))
                                .at(guess.distanceKm()))));
        List<Fit> flashovers = explore(coarse, together, 2);
        // Neither lightning nor a fault alone need have found the place, so the best flashover walks the line again.
        Stream<Scan.Start> elsewhere = flashovers.stream()
                .limit(1)
                .filter(fit -> coarse.unexplained(fit.guess()) > 10 * WELL_EXPLAINED)
                .flatMap(fit -> wide.moved(
                        Guess.of(fit.guess().cause())
                                .withOhms(fit.guess().ohms())
                                .with(Unknown.STROKE_CURRENT, fit.guess().get(Unknown.STROKE_CURRENT)),
                        FINALISTS));
        return distinct(
                Stream.of(fits, flashovers, explore(coarse, elsewhere, FINALISTS))
                        .flatMap(List::stream),
                coarse);
    }

    /** Takes every finalist a few steps on the whole traces, and those that can still win to the bottom. */
    private List<Fit> refined(List<Guess> finalists) {
        List<Fit> begun = distinct(
                finalists.stream().map(guess -> new Descent(fine, Unknowns.all(fine, guess.cause())).from(guess, 2, 3)),
                fine);
        double margin = Math.max(HOPELESS, UNSETTLED * begun.get(0).deviance());
        return distinct(
                begun.stream()
                        .filter(fit -> fit.deviance() < begun.get(0).deviance() + margin)
                        .map(fit -> new Descent(fine, fit.free()).from(fit.guess(), 0, 9)),
                fine);
    }

    /** Descends from the cheapest starts, and from any external fault that is not far behind them. */
    private List<Fit> explore(Misfit misfit, Stream<Scan.Start> valleys, int most) {
        List<Scan.Start> starts =
                valleys.sorted(Comparator.comparingDouble(Scan.Start::cost)).toList();
        return distinct(
                starts.stream()
                        .filter(start ->
                                start.cost() < WORTH_A_DESCENT * starts.get(0).cost() + HOPELESS)
                        .filter(start -> start.guess().cause().beyond() != null || starts.indexOf(start) < most)
                        .map(start -> descend(misfit, start.guess())),
                misfit);
    }

    private static Stream<Guess> hopeful(List<Fit> fits) {
        return fits.stream()
                .filter(fit -> fit.deviance() < fits.get(0).deviance() + HOPELESS)
                .map(Fit::guess);
    }

    private Fit descend(Misfit misfit, Guess start) {
        // Only the whole traces hold the echoes from both sides that tell the slack.
        List<Unknown.Slot> free = Unknowns.coarse(misfit, start.cause()).stream()
                .filter(slot -> misfit == coarse || slot.unknown() != Unknown.SLACK)
                .toList();
        Guess placed = new Descent(
                        misfit,
                        free.stream()
                                .filter(slot -> Unknowns.LEADING.contains(slot.unknown()))
                                .toList())
                .from(start, 3, 3)
                .guess();
        return new Descent(misfit, free).from(placed, 1, 4);
    }

    /** Best first, without those that ended in a better one's basin. */
    private List<Fit> distinct(Stream<Fit> fits, Misfit misfit) {
        List<Fit> kept = new ArrayList<>();
        for (Fit fit : fits.sorted(Comparator.comparingDouble(Fit::deviance)).toList()) {
            if (kept.stream().noneMatch(better -> same(better.guess(), fit.guess(), misfit))) {
                kept.add(fit);
            }
        }
        return kept;
    }

    /** Of one cause, with echoes within a quarter of a sample, and ringing that stays in step. */
    private boolean same(Guess a, Guess b, Misfit misfit) {
        return a.cause().equals(b.cause())
                && Math.abs(a.distanceKm() - b.distanceKm())
                        <= Math.min(0.25 * misfit.kmPerSample(), 0.002 * toStationKm(a) + 0.02);
    }

    private double toStationKm(Guess guess) {
        return Math.min(guess.distanceKm(), line.lengthKm() - guess.distanceKm());
    }
}
