package org.bewley.engine.fusion;

import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.bewley.model.event.Candidate;
import org.bewley.model.event.EventSummary;
import org.bewley.model.event.FaultEvent;
import org.bewley.model.event.FaultPhases;
import org.bewley.model.event.Location;
import org.bewley.model.event.Verdict;
import org.bewley.model.recording.Warning;
import org.jspecify.annotations.Nullable;

/** Turns an event's candidates into its result: the verdict first, then the place. */
public final class Fusion {
    private Fusion() {}

    /** The result, which is final unless a candidate is pending. The candidates keep their order. */
    public static FaultEvent fuse(EventSummary event, List<Candidate> candidates, int revision) {
        GridDoubts doubts = new GridDoubts(event, candidates);
        VerdictVote ruling = VerdictVote.of(event.line(), doubts.trusted());
        PlaceSelection placing = PlaceSelection.of(event.line(), ruling.onTheLine() ? doubts.trusted() : List.of());
        Location location = placing.place()
                .map(place -> Locations.of(
                        event.line(), doubts.widened(place), doubts.alternatives(place, placing.alternatives())))
                .orElse(null);

        List<Candidate> judged = candidates.stream()
                .map(candidate -> doubts.setsAside(candidate)
                        ? published(candidate).judged(false, GridDoubts.SET_ASIDE)
                        : judge(candidate, ruling, placing))
                .toList();
        // A method that gives no place may still know the faulted poles.
        List<Candidate> witnesses = ruling.verdict() == Verdict.LINE_FAULT
                ? Stream.concat(
                                placing.used().stream(),
                                doubts.trusted().stream()
                                        .filter(candidate -> candidate.status() == Candidate.Status.CLASSIFIED
                                                && ruling.upholds(candidate)))
                        .toList()
                : List.of();
        List<Warning> warnings = Stream.of(
                        event.warnings(),
                        doubts.warnings(),
                        Locations.towerWarnings(event.line()),
                        FusionWarnings.of(ruling, placing, judged),
                        location == null ? List.<Warning>of() : Locations.cautions(event.line(), location))
                .flatMap(List::stream)
                .distinct()
                .toList();
        boolean pending = candidates.stream().anyMatch(candidate -> candidate.status() == Candidate.Status.PENDING);
        return new FaultEvent(
                FaultEvent.SCHEMA_VERSION,
                event.id(),
                revision,
                pending ? FaultEvent.Status.PRELIMINARY : FaultEvent.Status.FINAL,
                event.line().id(),
                event.time(),
                ruling.verdict(),
                firstKnown(witnesses, Candidate::faultType),
                firstKnown(witnesses, Candidate::faultOhms),
                ruling.beyondStation(),
                location,
                judged,
                warnings,
                event.records(),
                ruling.verdict() == Verdict.LINE_FAULT ? phases(candidates, witnesses, ruling) : null,
                ruling.verdict() == Verdict.EXTERNAL_FAULT ? firstKnown(candidates, Candidate::causedBy) : null);
    }

    /** Phasors come first, used or not: they see whole cycles of the fault, and fronts only how it began. */
    private static @Nullable FaultPhases phases(
            List<Candidate> candidates, List<Candidate> witnesses, VerdictVote ruling) {
        Stream<Candidate> phasors = candidates.stream()
                .filter(Support::readsNoFronts)
                .filter(candidate -> !ruling.dissenters().contains(candidate));
        return firstKnown(Stream.concat(phasors, witnesses.stream()).toList(), Candidate::faultPhases);
    }

    private static <T> @Nullable T firstKnown(List<Candidate> candidates, Function<Candidate, @Nullable T> fact) {
        return candidates.stream()
                .map(fact)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }

    private static Candidate published(Candidate candidate) {
        return candidate.withEvidence(candidate.evidence().withCurves(List.of()).withWeight(null));
    }

    private static Candidate judge(Candidate candidate, VerdictVote ruling, PlaceSelection placing) {
        Candidate published = published(candidate);
        if (candidate.estimate().isPresent() || placing.used().contains(candidate)) {
            return ruling.onTheLine()
                    ? published.judged(placing.used().contains(candidate), placing.reasonFor(candidate))
                    : published.judged(false, "the verdict is that nothing happened on the line");
        }
        if (candidate.verdict() != null) {
            boolean upheld = ruling.upholds(candidate);
            return published.judged(
                    upheld, upheld ? "its verdict stands" : "the other methods' findings contradict its verdict");
        }
        return published.judged(
                false,
                candidate.alternatives().isEmpty()
                        ? "it has no answer"
                        : "it has no single answer; its possible places count as weak support");
    }
}
