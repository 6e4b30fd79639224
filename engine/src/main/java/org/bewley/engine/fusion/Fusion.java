package org.bewley.engine.fusion;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.bewley.model.event.Candidate;
import org.bewley.model.event.EventSummary;
import org.bewley.model.event.FaultEvent;
import org.bewley.model.event.Location;
import org.bewley.model.event.Verdict;
import org.bewley.model.recording.Warning;

/** Turns an event's candidates into its result. */
public final class Fusion {
    private Fusion() {}

    /** The result, which is final unless a candidate is pending. The candidates keep their order. */
    public static FaultEvent fuse(EventSummary event, List<Candidate> candidates, int revision) {
        Optional<Candidate> best = candidates.stream()
                .filter(candidate -> candidate.estimate().isPresent())
                .min(Comparator.comparingDouble(
                        candidate -> candidate.estimate().orElseThrow().sigmaKm()));
        Verdict verdict = candidates.stream()
                .map(Candidate::verdict)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(Verdict.UNDETERMINED);
        Location location = best.map(candidate ->
                        Places.of(event.line(), candidate.estimate().orElseThrow(), candidate.alternatives()))
                .orElse(null);
        List<Candidate> judged = candidates.stream()
                .map(candidate -> candidate.withEvidence(candidate.evidence().withCurves(List.of())))
                .map(candidate -> best.map(Candidate::method).equals(Optional.of(candidate.method()))
                        ? candidate.judged(true, "it has the narrowest interval")
                        : candidate.judged(
                                false,
                                candidate.estimate().isPresent()
                                        ? "another method has a narrower interval"
                                        : "it gave no distance"))
                .toList();
        boolean pending = candidates.stream().anyMatch(candidate -> candidate.status() == Candidate.Status.PENDING);
        List<Warning> warnings = Stream.concat(
                        event.warnings().stream(),
                        candidates.stream().flatMap(candidate -> candidate.warnings().stream()))
                .distinct()
                .toList();
        return new FaultEvent(
                FaultEvent.SCHEMA_VERSION,
                event.id(),
                revision,
                pending ? FaultEvent.Status.PRELIMINARY : FaultEvent.Status.FINAL,
                event.line().id(),
                event.time(),
                verdict,
                null,
                null,
                null,
                location,
                judged,
                warnings,
                event.records());
    }
}
