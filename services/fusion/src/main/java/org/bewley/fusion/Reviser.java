package org.bewley.fusion;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.bewley.model.event.FaultEvent;
import org.bewley.model.wire.Answer;
import org.bewley.model.wire.Grouped;
import org.springframework.transaction.support.TransactionTemplate;

/** Stores what arrives, in any order and any number of times, and revises the events that it changes. */
record Reviser(
        AnalysisStore analyses,
        EventStore events,
        RevisionDrafter drafter,
        ResultMeters meters,
        TransactionTemplate transactions) {
    /** Bounds the transaction that closes timed-out events after a storm. */
    private static final int OVERDUE_BATCH = 200;

    void open(List<Grouped> batch) {
        apply(batch.stream().map(grouped -> grouped.event().id()).toList(), () -> analyses.addGenerations(batch));
    }

    void collect(List<Answer> batch) {
        apply(batch.stream().map(Answer::eventId).toList(), () -> analyses.addAnswers(batch));
    }

    /** Deadlines are in the database, so any replica meets them, and so does one that was restarted. */
    void closeOverdue() {
        for (List<String> ids = analyses.overdue(OVERDUE_BATCH);
                !ids.isEmpty();
                ids = analyses.overdue(OVERDUE_BATCH)) {
            Set<String> overdue = new LinkedHashSet<>(ids);
            apply(ids, () -> overdue);
        }
    }

    /** However many the events, the round trips to the database are the same few. */
    private void apply(List<String> eventIds, Supplier<Set<String>> storeNews) {
        transactions.executeWithoutResult(transaction -> {
            events.lock(eventIds);
            List<EventState> standings = analyses.standings(storeNews.get());
            analyses.closeUpTo(finished(standings));
            List<EventState> ripe = standings.stream()
                    .filter(state -> !drafter.isTooEarlyFor(state))
                    .toList();
            if (!ripe.isEmpty()) {
                events.append(revise(ripe));
            }
        });
    }

    /** For each event, the last generation that needs no more answers. */
    private Map<String, Integer> finished(List<EventState> standings) {
        Map<String, Integer> finished = new HashMap<>();
        for (EventState state : standings) {
            int generation = drafter.awaitsAnswers(state) ? state.generation() - 1 : state.generation();
            if (generation > 0) {
                finished.put(state.event().id(), generation);
            }
        }
        return finished;
    }

    private List<EventStore.NewRevision> revise(List<EventState> standings) {
        Map<String, EventStore.Latest> latest = events.latest(
                standings.stream().map(state -> state.event().id()).collect(Collectors.toSet()));
        List<EventStore.NewRevision> revisions = new ArrayList<>();
        for (EventState state : standings) {
            EventStore.Latest said = latest.get(state.event().id());
            FaultEvent last = said == null ? null : said.event();
            boolean newGeneration = said != null && said.generation() < state.generation();
            drafter.next(state, last, newGeneration).ifPresent(next -> {
                meters.revised(last, next, state.publishedAt());
                revisions.add(new EventStore.NewRevision(next, state));
            });
        }
        return revisions;
    }
}
