package org.bewley.engine.methods.wavetiming;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bewley.engine.lattice.AcOrigin;
import org.bewley.engine.lattice.Hypothesis;
import org.bewley.engine.lattice.Hypothesis.ClockUse;
import org.bewley.engine.lattice.Lattice;
import org.bewley.engine.lattice.PhaseSelector;
import org.bewley.engine.lattice.Ranking;
import org.bewley.engine.methods.Method;
import org.bewley.engine.methods.PlaceOdds;
import org.bewley.model.event.Candidate;
import org.bewley.model.event.Estimate;
import org.bewley.model.event.Evidence;
import org.bewley.model.event.Verdict;
import org.bewley.model.grid.End;
import org.bewley.model.grid.Line;
import org.bewley.model.grid.LineKind;
import org.bewley.model.recording.Observation;
import org.bewley.model.recording.Warning;

/** Locates by the times of wave fronts: the place whose Bewley lattice explains them best, if one clearly does. */
public final class WaveTiming implements Method {
    /** A place is the answer only if it is at least as probable as its interval claims. */
    private static final double CONVINCING = 0.95;
    /**
     * Clocks that no echo confirms leave some doubt by themselves; a place needs this much if it agrees with them. Tuned on the simulated
     * cases and field events.
     */
    private static final double CONVINCING_WITH_CLOCKS = 0.85;
    /** A rival within this share of the line widens the interval, and does not stop an answer. Tuned on the simulated cases and field events. */
    private static final double NEIGHBOUR_SHARE = 0.01;
    /** A less probable place than this is not worth a patrol's time. Tuned on the simulated cases and field events. */
    private static final double WORTH_NAMING = 0.01;
    /** Where the named places together are less probable than this, they are chance fits. Tuned on the simulated cases and field events. */
    private static final double PLAUSIBLE = 0.6;

    @Override
    public String id() {
        return "wave-timing";
    }

    @Override
    public OptionalDouble evidenceWeight() {
        return OptionalDouble.of(FEATURES_WEIGHT);
    }

    @Override
    public Optional<String> obstacle(Line line) {
        return Optional.empty();
    }

    @Override
    public Candidate analyse(Observation event) {
        Ranking ranking = Lattice.rank(event);
        return LengthCheck.review(event, ranking, answer(event, ranking), other -> answer(other, Lattice.rank(other)));
    }

    private Candidate answer(Observation event, Ranking ranking) {
        Line line = event.line();
        Optional<AcOrigin> origin = line.kind() == LineKind.AC && ranking.finding() != Ranking.Finding.NO_CHANNEL
                ? AcOrigin.of(event, ranking)
                : Optional.empty();
        return origin.map(found -> withOrigin(event, ranking, found)).orElseGet(() -> time(line, ranking, false));
    }

    private Candidate withOrigin(Observation event, Ranking ranking, AcOrigin origin) {
        End beyond = origin.beyond();
        if (beyond != null) {
            return Candidate.classified(
                    id(), origin.verdict(), event.line().terminal(beyond).station(), origin.reason());
        }
        Candidate timed = time(event.line(), ranking, true);
        String reason = timed.reason() + "; " + origin.reason();
        return timed.estimate()
                .map(place -> Candidate.located(id(), place, reason).withVerdict(origin.verdict(), null))
                .orElseGet(() -> Candidate.classified(id(), origin.verdict(), null, reason))
                .withAlternatives(timed.alternatives())
                .withWarnings(timed.warnings())
                .withEvidence(timed.evidence())
                .withPhases(
                        origin.verdict() == Verdict.LINE_FAULT
                                ? PhaseSelector.select(event.records()).orElse(null)
                                : null);
    }

    /** @param onTheLine whether the waves are known to have begun on the line, so that a place at a terminal is not beyond it */
    private Candidate time(Line line, Ranking ranking, boolean onTheLine) {
        return switch (ranking.finding()) {
            case NO_CHANNEL ->
                Candidate.notApplicable(
                        id(),
                        "no record has a usable voltage, current or surge channel of the fault"
                                + (line.kind() == LineKind.AC ? " at 25 kHz or more" : ""));
            case QUIET ->
                Candidate.classified(id(), Verdict.NO_EVENT, null, "no record shows a disturbance above its noise");
            case NO_FRONT -> Candidate.declined(id(), "no single wave front stands out of the noise in any record");
            case SLOW_FRONT ->
                Candidate.declined(
                        id(), "the first front rises too slowly for a fault on this line, as from beyond a reactor");
            case FRONTS -> choose(line, ranking.hypotheses(), onTheLine);
        };
    }

    private Candidate choose(Line line, List<Hypothesis> ranked, boolean onTheLine) {
        List<Hypothesis> named = ranked.stream()
                .filter(place -> place.probability() >= WORTH_NAMING)
                .toList();
        if (named.stream().mapToDouble(Hypothesis::probability).sum() < PLAUSIBLE) {
            return Candidate.declined(
                    id(),
                    "a first front was found, but neither clear echoes nor two synchronised records that place it");
        }
        Hypothesis best = named.get(0);
        List<Estimate> places = named.stream()
                .map(place -> Estimate.on(line, place.distanceKm(), place.sigmaKm()))
                .toList();
        Estimate place = places.get(0);
        double probability = best.probability();
        double needed = best.clockUse().usesClocks() ? CONVINCING_WITH_CLOCKS : CONVINCING;
        for (int i = 1; i < named.size() && probability < CONVINCING; i++) {
            if (Math.abs(named.get(i).distanceKm() - best.distanceKm()) < NEIGHBOUR_SHARE * line.lengthKm()) {
                place = covering(place, places.get(i));
                probability += named.get(i).probability();
            }
        }
        boolean perhapsBeyond = best.atTerminal() && !onTheLine;
        if (probability < needed || perhapsBeyond) {
            return Candidate.declined(id(), perhapsBeyond ? atTerminal(line, best) : doubt(named))
                    .withAlternatives(places)
                    .withEvidence(evidence(best, perhapsBeyond ? List.of() : named));
        }
        return Candidate.located(id(), place, reason(best))
                .withAlternatives(places.subList(1, places.size()))
                .withWarnings(clockWarning(line, best).stream().toList())
                .withEvidence(evidence(best, best.clockUse().usesClocks() ? List.of() : named));
    }

    private static Estimate covering(Estimate place, Estimate neighbour) {
        return new Estimate(
                place.distanceKm(),
                Math.min(place.lowKm(), neighbour.lowKm()),
                Math.max(place.highKm(), neighbour.highKm()));
    }

    private static String atTerminal(Line line, Hypothesis best) {
        End end = best.distanceKm() < line.lengthKm() / 2 ? End.FIRST : End.SECOND;
        return best.probability() < CONVINCING
                ? "the fronts started too close to a terminal to be timed, or beyond it"
                : "the fronts started too close to " + line.terminal(end).station() + " to be timed, or beyond it";
    }

    private static String doubt(List<Hypothesis> named) {
        Hypothesis best = named.get(0);
        if (named.size() == 1) {
            return format("the fronts fit one place, but only with a probability of %.0f%%", 100 * best.probability());
        }
        return named.stream()
                .map(place -> format("%.0f%%", 100 * place.probability()))
                .collect(Collectors.joining(
                        ", ", "the fronts fit " + named.size() + " places (", "), and do not settle on one"));
    }

    private static String reason(Hypothesis best) {
        int count = best.echoes().size();
        String echoes = count == 1 ? "1 echo" : count + " echoes";
        String basis = switch (best.clockUse()) {
            case USED, USED_WITHIN_SECOND ->
                count == 0
                        ? "the first fronts at both ends, with no echo to check the clocks or the speed"
                        : "the first fronts at both ends and " + echoes;
            case CONTRADICTED, UNUSED ->
                echoes + (best.clockOffsetUs() == null ? " at one end" : ", without the clocks");
        };
        return format("from %s, at %.1f km/ms", basis, best.speedKmPerMs());
    }

    private static Optional<Warning> clockWarning(Line line, Hypothesis best) {
        Double offsetUs = best.clockOffsetUs();
        if (offsetUs == null || best.clockUse() == ClockUse.USED || best.clockUse() == ClockUse.UNUSED) {
            return Optional.empty();
        }
        if (best.clockUse() != ClockUse.USED_WITHIN_SECOND) {
            return Optional.of(Warning.clockOffset(line, offsetUs));
        }
        return Optional.of(Warning.wholeSeconds(line, offsetUs));
    }

    /** @param open the places among which fusion may choose; none once the clocks have settled it */
    private static Evidence evidence(Hypothesis best, List<Hypothesis> open) {
        List<Evidence.Front> fronts = Stream.concat(best.firstFronts().stream(), best.echoes().stream())
                .toList();
        Map<String, Double> figures = new HashMap<>(
                PlaceOdds.figures(open.stream().map(Hypothesis::probability).toList()));
        figures.putAll(Map.of("probability", best.probability(), "timingScaleUs", best.scaleUs()));
        return Evidence.of(best.speedKmPerMs(), fronts, figures).withClockOffsetUs(best.clockOffsetUs());
    }

    private static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }
}
