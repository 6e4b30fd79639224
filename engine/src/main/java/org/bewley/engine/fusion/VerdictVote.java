package org.bewley.engine.fusion;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.bewley.model.event.Candidate;
import org.bewley.model.event.Verdict;
import org.jspecify.annotations.Nullable;

/**
 * The verdict that most of the evidence supports.
 *
 * @param dissenters candidates that saw another kind of event
 */
record VerdictVote(Verdict verdict, @Nullable String beyondStation, List<Candidate> dissenters) {
    private record Claim(Verdict verdict, @Nullable String beyondStation) {
        static Claim of(Candidate candidate) {
            return new Claim(
                    Objects.requireNonNullElse(candidate.verdict(), Verdict.UNDETERMINED), candidate.beyondStation());
        }
    }

    static VerdictVote of(List<Candidate> candidates) {
        List<Candidate> voters = candidates.stream()
                .filter(candidate -> !Set.of(Verdict.UNDETERMINED, Verdict.NO_EVENT)
                        .contains(Claim.of(candidate).verdict()))
                .toList();
        if (voters.isEmpty()) {
            // Seeing nothing is weak evidence: any method that saw something overrules it.
            boolean quiet = candidates.stream().anyMatch(candidate -> candidate.verdict() == Verdict.NO_EVENT)
                    && candidates.stream()
                            .allMatch(candidate -> candidate.estimate().isEmpty()
                                    && candidate.alternatives().isEmpty());
            return new VerdictVote(quiet ? Verdict.NO_EVENT : Verdict.UNDETERMINED, null, List.of());
        }
        double total = voters.stream().mapToDouble(Support::of).sum();
        for (Candidate voter : voters) {
            Claim claim = Claim.of(voter);
            List<Candidate> against = voters.stream()
                    .filter(other -> !Claim.of(other).equals(claim))
                    .toList();
            if (2 * against.stream().mapToDouble(Support::of).sum() < total) {
                return new VerdictVote(claim.verdict(), claim.beyondStation(), against);
            }
        }
        return new VerdictVote(Verdict.UNDETERMINED, null, voters);
    }

    /** Whether the event may have a place on the line. */
    boolean onTheLine() {
        return verdict != Verdict.EXTERNAL_FAULT && verdict != Verdict.NO_EVENT;
    }

    boolean upholds(Candidate candidate) {
        return Claim.of(candidate).equals(new Claim(verdict, beyondStation));
    }
}
