package org.bewley.fusion;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.bewley.engine.Methods;
import org.bewley.engine.fusion.Fusion;
import org.bewley.engine.methods.Method;
import org.bewley.model.event.Candidate;
import org.bewley.model.event.EventSummary;
import org.bewley.model.event.FaultEvent;
import org.bewley.model.event.Verdict;
import org.bewley.model.recording.Warning;
import org.bewley.model.wire.Json;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import tools.jackson.databind.node.ObjectNode;

/** Decides what an event's next revision says, from where it stands and what was last said. */
record RevisionDrafter(List<String> methods) {
    /** The location is that of the last revision, while the methods work on a new record or a re-run. */
    static final String REANALYSING = "REANALYSING";

    /** A late record showed that this event and another are one. */
    static final String MERGED = "MERGED";

    private static final List<String> NETWORK_METHODS =
            Methods.all().stream().filter(Method::readsNetworks).map(Method::id).toList();

    private static final Logger LOG = LoggerFactory.getLogger(RevisionDrafter.class);

    /** Empty if it would say nothing new. A new generation is news in itself, as a re-run may change nothing else. */
    Optional<FaultEvent> next(EventState state, @Nullable FaultEvent last, boolean newGeneration) {
        if (last != null && !newGeneration && isSettled(last, state)) {
            return Optional.empty();
        }
        int revision = last == null ? 1 : last.revision() + 1;
        FaultEvent draft = state.mergedInto() == null
                ? fused(state, revision)
                : merged(state.event(), state.mergedInto(), revision);
        if (last == null) {
            return Optional.of(draft);
        }
        if (dropsTheLocationForNow(draft, last)) {
            draft = keepingTheLocation(draft, last);
        }
        return !newGeneration && saysTheSame(draft, last) ? Optional.empty() : Optional.of(draft);
    }

    /**
     * Only a method that timed out can change a final event. The locator of a method that was added since answers every
     * analysis that Kafka still has, and must not revise the past.
     */
    private static boolean isSettled(FaultEvent last, EventState state) {
        return last.status() == FaultEvent.Status.FINAL
                && last.candidates().stream()
                        .noneMatch(candidate -> candidate.status() == Candidate.Status.TIMED_OUT
                                && state.answers().containsKey(candidate.method()));
    }

    boolean awaitsAnswers(EventState state) {
        return state.waiting()
                && state.mergedInto() == null
                && !state.answers().keySet().containsAll(methods);
    }

    /** A revision that only says "pending" would hold up the one with the first finding, which is a moment behind. */
    boolean isTooEarlyFor(EventState state) {
        return state.fresh()
                && awaitsAnswers(state)
                && usable(state).values().stream().noneMatch(Candidate::hasAFinding);
    }

    /** A neighbour's wave can look like a fault to a line's own methods, so in an incident their answers wait for the network's. */
    private Map<String, Candidate> usable(EventState state) {
        boolean networkPending = state.event().inIncident()
                && state.waiting()
                && NETWORK_METHODS.stream()
                        .anyMatch(method ->
                                methods.contains(method) && !state.answers().containsKey(method));
        return networkPending ? Map.of() : state.answers();
    }

    private FaultEvent fused(EventState state, int revision) {
        List<Candidate> candidates = methods.stream()
                .map(method -> usable(state)
                        .getOrDefault(
                                method,
                                state.waiting()
                                        ? Candidate.unanswered(
                                                method, Candidate.Status.PENDING, "it has not answered yet")
                                        : Candidate.unanswered(
                                                method,
                                                Candidate.Status.TIMED_OUT,
                                                "it did not answer in time; check that its locator is running")))
                .toList();
        try {
            return Fusion.fuse(state.event(), candidates, revision);
        } catch (RuntimeException e) {
            // The candidates are stored, so the same failure would meet every later message for this event.
            LOG.atError()
                    .addKeyValue("eventId", state.event().id())
                    .setCause(e)
                    .log("Fusion failed on event {}", state.event().id());
            Warning failed = new Warning(
                    "FUSION_FAILED",
                    "the candidates could not be reconciled (" + e + "); please report this with the records");
            FaultEvent.Status status = awaitsAnswers(state) ? FaultEvent.Status.PRELIMINARY : FaultEvent.Status.FINAL;
            return unlocated(state.event(), revision, status, Verdict.UNDETERMINED, candidates, failed);
        }
    }

    private static FaultEvent merged(EventSummary event, String successor, int revision) {
        Warning merged = new Warning(MERGED, "its records now belong to event " + successor);
        return unlocated(event, revision, FaultEvent.Status.FINAL, Verdict.NO_EVENT, List.of(), merged);
    }

    private static FaultEvent unlocated(
            EventSummary event,
            int revision,
            FaultEvent.Status status,
            Verdict verdict,
            List<Candidate> candidates,
            Warning why) {
        return new FaultEvent(
                FaultEvent.SCHEMA_VERSION,
                event.id(),
                revision,
                status,
                event.line().id(),
                event.time(),
                verdict,
                null,
                null,
                null,
                null,
                candidates,
                List.of(why),
                event.records());
    }

    /** A far end's record or a re-run must not blank the operator's screen. A record that left the event takes its location with it. */
    private static boolean dropsTheLocationForNow(FaultEvent draft, FaultEvent last) {
        return draft.status() == FaultEvent.Status.PRELIMINARY
                && draft.candidates().stream().noneMatch(Candidate::hasAFinding)
                && last.location() != null
                && draft.records().containsAll(last.records());
    }

    private static FaultEvent keepingTheLocation(FaultEvent draft, FaultEvent last) {
        Warning earlier = new Warning(REANALYSING, "the location is from the analysis before; a new one is under way");
        return new FaultEvent(
                draft.schemaVersion(),
                draft.id(),
                draft.revision(),
                draft.status(),
                draft.line(),
                draft.time(),
                last.verdict(),
                last.faultType(),
                last.faultOhms(),
                last.beyondStation(),
                last.location(),
                draft.candidates(),
                Stream.concat(draft.warnings().stream(), Stream.of(earlier)).toList(),
                draft.records(),
                last.faultPhases(),
                last.causedBy());
    }

    private static boolean saysTheSame(FaultEvent draft, FaultEvent last) {
        return draft.status() == last.status() && gist(draft).equals(gist(last));
    }

    /** An answer that gives no place and leaves the result as it is waits for the next revision, at the latest the final one. */
    private static ObjectNode gist(FaultEvent event) {
        ObjectNode gist = Json.mapper().<ObjectNode>valueToTree(event).without("revision");
        if (event.status() == FaultEvent.Status.PRELIMINARY) {
            gist.withArrayProperty("candidates")
                    .removeIf(
                            candidate -> !candidate.path("status").asString().equals(Candidate.Status.LOCATED.name()));
        }
        return gist;
    }
}
