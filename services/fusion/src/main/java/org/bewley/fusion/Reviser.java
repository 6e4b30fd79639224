package org.bewley.fusion;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.bewley.model.event.FaultEvent;
import org.bewley.model.wire.Answer;
import org.bewley.model.wire.Grouped;
import org.springframework.transaction.support.TransactionTemplate;

/** Stores what arrives, in any order and any number of times, and revises the events that it changes. */
final class Reviser {
    private static final int OVERDUE_BATCH = 200;

    private final AnalysisStore analyses;
    private final EventStore events;
    private final Drafting drafting;
    private final ResultMeters meters;
    private final TransactionTemplate transactions;

    Reviser(
            AnalysisStore analyses,
            EventStore events,
            Drafting drafting,
            ResultMeters meters,
            TransactionTemplate transactions) {
        this.analyses = analyses;
        this.events = events;
        this.drafting = drafting;
        this.meters = meters;
        this.transactions = transactions;
    }

    void open(List<Grouped> batch) {
        apply(batch, grouped -> grouped.event().id(), analyses::add);
    }

    void collect(List<Answer> batch) {
        apply(batch, Answer::eventId, analyses::add);
    }

    /** Deadlines are in the database, so any replica meets them, and so does one that was restarted. */
    void closeOverdue() {
        for (List<String> ids = analyses.overdue(OVERDUE_BATCH);
                !ids.isEmpty();
                ids = analyses.overdue(OVERDUE_BATCH)) {
            apply(ids, id -> id, id -> true);
        }
    }

    private <T> void apply(List<T> news, Function<T, String> eventId, Predicate<T> storeIfNew) {
        transactions.executeWithoutResult(transaction -> {
            events.lock(news.stream().map(eventId).toList());
            Set<String> touched = new LinkedHashSet<>();
            for (T item : news) {
                if (storeIfNew.test(item)) {
                    touched.add(eventId.apply(item));
                }
            }
            events.append(touched.stream()
                    .flatMap(id -> analyses.standing(id).flatMap(this::revise).stream())
                    .toList());
        });
    }

    private Optional<EventStore.Revision> revise(Standing standing) {
        String id = standing.event().id();
        FaultEvent last = events.latest(id).orElse(null);
        Optional<FaultEvent> next = drafting.next(standing, last, events.predates(id, standing.generation()));
        next.ifPresent(event -> meters.revised(last, event, standing.publishedAt()));
        analyses.closeUpTo(id, drafting.awaitsAnswers(standing) ? standing.generation() - 1 : standing.generation());
        return next.map(event -> new EventStore.Revision(event, standing));
    }
}
