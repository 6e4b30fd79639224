package org.bewley.gateway.readmodel;

import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.bewley.gateway.http.Listing;
import org.bewley.gateway.http.Query;
import org.bewley.model.event.FaultEvent;
import org.bewley.model.event.Verdict;

/** The filters that the list, the exports and the stream share. */
public final class EventFilter {
    private final Optional<Boolean> acknowledged;
    private final Optional<String> line;
    private final List<String> verdicts;
    private final Optional<String> status;
    private final Optional<OffsetDateTime> from;
    private final Optional<OffsetDateTime> to;

    public EventFilter(Query query) {
        acknowledged = query.flag("acknowledged");
        line = query.text("line");
        verdicts = query.choices("verdict", List.of(Verdict.values()));
        status = query.choice("status", List.of(FaultEvent.Status.values()));
        from = query.time("from");
        to = query.time("to");
    }

    /** SQL on the columns of an event, and the values of its parameters. */
    record Condition(String sql, List<Object> values) {}

    /** In the order of the indexes' columns. The listing reads the period itself. */
    Listing narrow(Listing listing) {
        listing.where("merged_into is null");
        acknowledged.ifPresent(state -> listing.indexed("acknowledged", state));
        line.ifPresent(id -> listing.indexed("line", id));
        listing.indexedAmong("verdict", verdicts);
        status.ifPresent(name -> listing.where("status = ?", name));
        return listing;
    }

    /** To test a single event. */
    Condition condition() {
        return condition(acknowledged);
    }

    Condition conditionWhetherAcknowledgedOrNot() {
        return condition(Optional.empty());
    }

    private Condition condition(Optional<Boolean> state) {
        Map<String, Object> tests = new LinkedHashMap<>();
        state.ifPresent(value -> tests.put("acknowledged = ?", value));
        line.ifPresent(value -> tests.put("line = ?", value));
        status.ifPresent(value -> tests.put("status = ?", value));
        from.ifPresent(value -> tests.put("time >= ?", value));
        to.ifPresent(value -> tests.put("time < ?", value));
        if (!verdicts.isEmpty()) {
            tests.put("verdict = any (?)", verdicts.toArray(String[]::new));
        }
        return new Condition(
                tests.isEmpty() ? "true" : String.join(" and ", tests.keySet()), new ArrayList<>(tests.values()));
    }
}
