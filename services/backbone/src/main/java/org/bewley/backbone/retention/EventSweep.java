package org.bewley.backbone.retention;

import java.time.Period;
import java.util.List;
import java.util.function.ObjLongConsumer;
import org.bewley.model.event.Verdict;
import org.springframework.jdbc.core.simple.JdbcClient;

/** Walks the events of one verdict in the order of their times, and offers each old one for removal. */
final class EventSweep implements Sweep {
    /** Each is removed in a transaction of its own, so this only sets how often the sweep pauses. */
    private static final int BATCH = 20;

    private final Verdict verdict;
    private final Period age;
    private final boolean future;
    private final EventRemoval removal;
    private final JdbcClient jdbc;
    private Place after;

    private record Place(String time, String id) {}

    /** @param future whether to walk the events that a wrong clock has dated ahead, in place of the old ones */
    EventSweep(Verdict verdict, Period age, boolean future, EventRemoval removal, JdbcClient jdbc) {
        this.verdict = verdict;
        this.age = age;
        this.future = future;
        this.removal = removal;
        this.jdbc = jdbc;
        this.after = new Place(future ? "now" : "-infinity", "");
    }

    @Override
    public boolean step(ObjLongConsumer<String> removed) {
        List<Place> page = jdbc.sql("""
                select time::text, id from fusion.event
                where verdict = any (array[:verdict]) and (time, id) > (:time::timestamptz, :id)
                  and time < case when :future then 'infinity' else now() - :age::interval end
                  and merged_into is null and (verdict <> 'UNDETERMINED' or distance_km is null)
                order by verdict, event.time, id limit :count
                """)
                .param("verdict", verdict.name())
                .param("time", after.time())
                .param("id", after.id())
                .param("future", future)
                .param("age", age.toString())
                .param("count", BATCH)
                .query((row, n) -> new Place(row.getString(1), row.getString(2)))
                .list();
        for (Place event : page) {
            // First, so that an event whose removal fails does not hold up those after it.
            after = event;
            removal.removeIfDue(event.id()).forEach(removed::accept);
        }
        return page.size() == BATCH;
    }
}
