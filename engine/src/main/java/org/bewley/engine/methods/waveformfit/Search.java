package org.bewley.engine.methods.waveformfit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.bewley.model.event.FaultType;
import org.bewley.model.event.Verdict;
import org.bewley.model.grid.End;
import org.bewley.model.grid.Line;

/** Finds the basins of an event: a scan and short descents on smoothed traces, then full descents on the few that can still win. */
final class Search {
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

    /** A ground mode below this share of the line mode is only the dividers' mismatch. */
    private static final double BALANCED = 0.1;

    /** A fault that leaves less than this share unexplained needs no lightning. */
    private static final double WELL_EXPLAINED = 0.01;

    private static final int VALLEYS = 6;
    private static final int FINALISTS = 3;

    /** A valley that costs this many times the best is not followed. */
    private static final double WORTH_A_DESCENT = 2.2;

    /** The close look: this share of the time after the first front, for the places within this share of the line from either end. */
    private static final double OPENING = 0.16;

    private static final double NEAR = 0.12;
    private static final int CLOSE_SAMPLES = 200;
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

    Search(Line line, List<Trace> traces) {
        this.line = line;
        coarse = rough(traces, trace -> trace.blurred(COARSE_SAMPLES));
        wide = new Scan(coarse);
        close = rough(traces, trace -> trace.opening(OPENING).blurred(CLOSE_SAMPLES));
        middle = rough(traces, trace -> trace.opening(Math.sqrt(OPENING)).blurred(2 * CLOSE_SAMPLES));
        fine = Misfit.of(
                line,
                traces.stream().map(trace -> trace.blurred(FINE_SAMPLES)).toList(),
                trace -> trace.blur() > 0
                        ? BLURRED_BAND
                        : Math.max(LEAST_BAND, Math.min(MOST_BAND, FREQUENCIES / trace.length())));
    }

    private Misfit rough(List<Trace> traces, UnaryOperator<Trace> reduce) {
        return Misfit.of(
                line, traces.stream().map(reduce).toList(), trace -> trace.blur() > 0 ? BLURRED_BAND : ROUGH_BAND);
    }

    Misfit coarse() {
        return coarse;
    }

    Misfit fine() {
        return fine;
    }

    /** The distinct basins, best first. */
    List<Fit> basins() {
        List<Cause> causes = causes();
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
        // Neither lightning nor a fault alone need have found the place, so the best flashover walks the line once
        // more.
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

    /** What the sign and size of the modes allow. */
    private List<Cause> causes() {
        Trace trace = coarse.views().stream()
                .map(View::trace)
                .max(Comparator.comparingDouble(
                        one -> Misfit.energy(one.signals().get(0).values())))
                .orElseThrow();
        double[] lineMode = trace.signals().get(0).values();
        double[] groundMode = trace.signals().get(1).values();
        double groundEnergy = Misfit.energy(groundMode)
                - groundMode.length * Math.pow(trace.signals().get(1).noise(), 2);
        List<Cause> causes = new ArrayList<>();
        FaultType path = FaultType.POLE_TO_POLE;
        if (groundEnergy > BALANCED * BALANCED * Misfit.energy(lineMode)) {
            // Both modes start with the same sign from the positive pole, and with opposite signs from the negative
            // one.
            path = trace.signals().get(0).startsUpward()
                            == trace.signals().get(1).startsUpward()
                    ? FaultType.POSITIVE_TO_GROUND
                    : FaultType.NEGATIVE_TO_GROUND;
            causes.add(new Cause(null, path, null));
        }
        causes.add(new Cause(path, null, null));
        for (End end : End.values()) {
            causes.add(new Cause(path, null, end));
        }
        return causes;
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
