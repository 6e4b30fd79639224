package org.bewley.model.event;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.bewley.model.recording.Warning;
import org.jspecify.annotations.Nullable;

/**
 * One method's own answer.
 *
 * @param alternatives other places that this method cannot rule out, best first
 * @param reason how the method reached its answer, or why it has none
 * @param used whether fusion used it
 * @param fusionReason why fusion used it or set it aside
 * @param tap the tap that the place is on; null on the main path
 * @param causedBy for an external fault, the event of the line that has the fault
 */
public record Candidate(
        String method,
        Status status,
        @Nullable Double distanceKm,
        @Nullable Double lowKm,
        @Nullable Double highKm,
        List<Estimate> alternatives,
        @Nullable Verdict verdict,
        @Nullable String beyondStation,
        @Nullable FaultType faultType,
        @Nullable Double faultOhms,
        String reason,
        boolean used,
        @Nullable String fusionReason,
        List<Warning> warnings,
        Evidence evidence,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable String tap,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable FaultPhases faultPhases,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable EventLink causedBy) {
    public Candidate {
        alternatives = List.copyOf(alternatives);
        warnings = List.copyOf(warnings);
    }

    /** With the components of version 1. */
    public Candidate(
            String method,
            Status status,
            @Nullable Double distanceKm,
            @Nullable Double lowKm,
            @Nullable Double highKm,
            List<Estimate> alternatives,
            @Nullable Verdict verdict,
            @Nullable String beyondStation,
            @Nullable FaultType faultType,
            @Nullable Double faultOhms,
            String reason,
            boolean used,
            @Nullable String fusionReason,
            List<Warning> warnings,
            Evidence evidence) {
        this(
                method,
                status,
                distanceKm,
                lowKm,
                highKm,
                alternatives,
                verdict,
                beyondStation,
                faultType,
                faultOhms,
                reason,
                used,
                fusionReason,
                warnings,
                evidence,
                null,
                null,
                null);
    }

    /** Whether a method answered, and if not, whose the lack is. */
    public enum Status {
        LOCATED,
        /** A verdict without a distance. */
        CLASSIFIED,
        /** The line or its records lack something that the method needs. */
        NOT_APPLICABLE,
        /** The method ran, and the waveforms do not support an answer. */
        DECLINED,
        /** The method broke. */
        FAILED,
        PENDING,
        TIMED_OUT
    }

    /** Whether it gives a place, or says that the line holds nothing to place. */
    public boolean hasAFinding() {
        return status == Status.LOCATED || verdict == Verdict.EXTERNAL_FAULT || verdict == Verdict.NO_EVENT;
    }

    public static Candidate located(String method, Estimate place, String reason) {
        return unanswered(method, Status.LOCATED, reason).withPlace(place);
    }

    public static Candidate classified(String method, Verdict verdict, @Nullable String beyondStation, String reason) {
        return unanswered(method, Status.CLASSIFIED, reason).withVerdict(verdict, beyondStation);
    }

    public static Candidate notApplicable(String method, String reason) {
        return unanswered(method, Status.NOT_APPLICABLE, reason);
    }

    public static Candidate declined(String method, String reason) {
        return unanswered(method, Status.DECLINED, reason);
    }

    public static Candidate unanswered(String method, Status status, String reason) {
        return new Candidate(
                method,
                status,
                null,
                null,
                null,
                List.of(),
                null,
                null,
                null,
                null,
                reason,
                false,
                null,
                List.of(),
                Evidence.NONE);
    }

    public Optional<Estimate> estimate() {
        return distanceKm == null || lowKm == null || highKm == null
                ? Optional.empty()
                : Optional.of(new Estimate(distanceKm, lowKm, highKm, tap));
    }

    public Candidate withPlace(Estimate place) {
        return changed(copy -> {
            copy.distanceKm = place.distanceKm();
            copy.lowKm = place.lowKm();
            copy.highKm = place.highKm();
            copy.tap = place.tap();
        });
    }

    public Candidate withAlternatives(List<Estimate> places) {
        return changed(copy -> copy.alternatives = places);
    }

    public Candidate withVerdict(Verdict found, @Nullable String station) {
        return changed(copy -> {
            copy.verdict = found;
            copy.beyondStation = station;
        });
    }

    public Candidate withFault(@Nullable FaultType type, @Nullable Double ohms) {
        return changed(copy -> {
            copy.faultType = type;
            copy.faultOhms = ohms;
        });
    }

    public Candidate withPhases(@Nullable FaultPhases phases) {
        return changed(copy -> copy.faultPhases = phases);
    }

    public Candidate withCause(@Nullable EventLink faulted) {
        return changed(copy -> copy.causedBy = faulted);
    }

    public Candidate withWarnings(List<Warning> raised) {
        return changed(copy -> copy.warnings = raised);
    }

    public Candidate withEvidence(Evidence seen) {
        return changed(copy -> copy.evidence = seen);
    }

    /** This candidate as fusion judged it. */
    public Candidate judged(boolean isUsed, String why) {
        return changed(copy -> {
            copy.used = isUsed;
            copy.fusionReason = why;
        });
    }

    private Candidate changed(Consumer<Copy> change) {
        Copy copy = new Copy();
        change.accept(copy);
        return new Candidate(
                method,
                status,
                copy.distanceKm,
                copy.lowKm,
                copy.highKm,
                copy.alternatives,
                copy.verdict,
                copy.beyondStation,
                copy.faultType,
                copy.faultOhms,
                reason,
                copy.used,
                copy.fusionReason,
                copy.warnings,
                copy.evidence,
                copy.tap,
                copy.faultPhases,
                copy.causedBy);
    }

    /** The components that a copy may change, starting from this candidate's. */
    private final class Copy {
        @Nullable
        Double distanceKm = distanceKm();

        @Nullable
        Double lowKm = lowKm();

        @Nullable
        Double highKm = highKm();

        List<Estimate> alternatives = alternatives();

        @Nullable
        Verdict verdict = verdict();

        @Nullable
        String beyondStation = beyondStation();

        @Nullable
        FaultType faultType = faultType();

        @Nullable
        Double faultOhms = faultOhms();

        boolean used = used();

        @Nullable
        String fusionReason = fusionReason();

        List<Warning> warnings = warnings();
        Evidence evidence = evidence();

        @Nullable
        String tap = tap();

        @Nullable
        FaultPhases faultPhases = faultPhases();

        @Nullable
        EventLink causedBy = causedBy();
    }
}
