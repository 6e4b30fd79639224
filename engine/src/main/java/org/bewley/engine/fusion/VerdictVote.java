package org.bewley.engine.fusion;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.bewley.model.event.Candidate;
import org.bewley.model.event.Verdict;
import org.bewley.model.grid.Line;
import org.bewley.model.grid.LineKind;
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

    static VerdictVote of(Line line, List<Candidate> candidates) {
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
        List<Candidate> counted =
                voters.stream().filter(voter -> !yields(line, voter, voters)).toList();
        double total = counted.stream().mapToDouble(Support::of).sum();
        for (Candidate voter : counted) {
            Claim claim = Claim.of(voter);
            List<Candidate> against = voters.stream()
                    .filter(other -> !Claim.of(other).equals(claim))
                    .toList();
            if (2
                            * against.stream()
                                    .filter(counted::contains)
                                    .mapToDouble(Support::of)
                                    .sum()
                    < total) {
                // The stations around tell best by which end an external fault's waves came in.
                boolean entryKnown = claim.verdict() == Verdict.EXTERNAL_FAULT
                        && counted.stream().anyMatch(other -> Support.ofNetwork(other) && !against.contains(other));
                return new VerdictVote(
                        claim.verdict(),
                        claim.beyondStation(),
                        against.stream()
                                .filter(other -> !entryKnown || other.verdict() != claim.verdict())
                                .toList());
            }
        }
        return new VerdictVote(Verdict.UNDETERMINED, null, voters);
    }

    /**
     * The network outvotes places that come of picked fronts, which a wrong clock or a neighbour's wave can mislead. But its incident may be a
     * stray one, so it yields to any other evidence from the line's own records. On a DC line that includes a verdict without a place, which reads the
     * reactors and needs no clock. On an AC line such a verdict reads polarities, which waves that enter by both ends mislead.
     */
    private static boolean yields(Line line, Candidate voter, List<Candidate> voters) {
        return Support.ofNetwork(voter)
                && voters.stream()
                        .filter(other ->
                                !Support.ofNetwork(other) && !Claim.of(other).equals(Claim.of(voter)))
                        .anyMatch(other -> Support.fitted(other)
                                || other.evidence().fronts().isEmpty()
                                || (line.kind() != LineKind.AC
                                        && other.estimate().isEmpty()));
    }

    /** Whether the event may have a place on the line. */
    boolean onTheLine() {
        return verdict != Verdict.EXTERNAL_FAULT && verdict != Verdict.NO_EVENT;
    }

    boolean upholds(Candidate candidate) {
        return Claim.of(candidate).equals(new Claim(verdict, beyondStation));
    }
}
