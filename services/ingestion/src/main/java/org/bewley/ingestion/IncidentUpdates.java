package org.bewley.ingestion;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bewley.backbone.Lock;
import org.bewley.backbone.Outage;
import org.bewley.engine.incident.Incidents.Gathered;
import org.bewley.engine.incident.LineEvent;
import org.bewley.model.grid.Line;
import org.bewley.model.recording.Observation;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.transaction.support.TransactionTemplate;

/**
 * Tells the events of neighbouring lines of one that has changed. It follows the transaction that stored the record, so of
 * two records that two replicas store at once, the later one's update sees both. It locks only the lines of one incident,
 * and passes over those that are busy until its next turn.
 */
record IncidentUpdates(GridReaders readers, Regrouping regrouping, JdbcClient jdbc, TransactionTemplate transactions) {
    /** Records that come within this time of each other make one update. Idle, it is one query of an empty index. */
    static final Duration INTERVAL = Duration.ofMillis(200);

    private static final Logger LOG = LoggerFactory.getLogger(IncidentUpdates.class);

    /** An update that fails for a reason of its own is dropped, so that it does not hold up the others. */
    void runWaiting() {
        LineEventStore store = regrouping.announcer().lineEvents();
        for (String id : store.unsettled()) {
            try {
                transactions.executeWithoutResult(transaction -> update(id, readers.current()));
            } catch (RuntimeException e) {
                if (Outage.caused(e)) {
                    throw e;
                }
                LOG.error("The neighbours of event {} could not be told of it", id, e);
                store.settle(store.unsettled(id).stream().toList());
            }
        }
    }

    /** Looks once to learn which lines to lock, and again under their locks. */
    private void update(String id, GridReader reader) {
        Set<String> locked = gather(id, reader).map(IncidentUpdates::lines).orElse(Set.of());
        if (!locked.isEmpty() && Lock.LINE.tryTake(jdbc, locked)) {
            gather(id, reader)
                    .filter(gathered -> locked.containsAll(lines(gathered)))
                    .ifPresent(gathered -> apply(gathered, reader));
        }
    }

    private Optional<Gathered> gather(String id, GridReader reader) {
        LineEventStore store = regrouping.announcer().lineEvents();
        return store.unsettled(id).map(event -> reader.incidents().around(event, store));
    }

    private static Set<String> lines(Gathered gathered) {
        return Stream.concat(gathered.events().stream(), gathered.withdrawn().keySet().stream())
                .map(LineEvent::line)
                .collect(Collectors.toSet());
    }

    private void apply(Gathered gathered, GridReader reader) {
        Announcer announcer = regrouping.announcer();
        for (LineEvent event : gathered.events()) {
            Optional<String> own = event.inferred() ? announcer.lineEvents().unlistedNear(event) : Optional.empty();
            if (own.isPresent()) {
                // The next turn finds that event in the incident, and infers none.
                regrouping.again(own.get(), reader.line(event.line()), reader);
                return;
            }
        }
        Set<String> upToDate = announcer.lineEvents().upToDate(gathered.events(), gathered.incident());
        for (LineEvent event : gathered.events()) {
            if (!upToDate.contains(event.id())) {
                Line line = reader.line(event.line());
                Observation whole = event.inferred()
                        ? new Observation(line, List.of(), gathered.incident())
                        : regrouping
                                .observe(event.id(), line, reader)
                                .orElseThrow()
                                .withIncident(gathered.incident());
                announcer.analyse(event, whole, reader.version(), null);
            }
        }
        gathered.withdrawn()
                .forEach((event, successorId) -> announcer.retire(
                        event.id(), reader.line(event.line()), event.time(), successorId, reader.version()));
        announcer.lineEvents().settle(gathered.events());
    }
}
