package org.bewley.backbone;

import java.util.Collection;
import java.util.List;
import org.springframework.jdbc.core.simple.JdbcClient;

/** What replicas take turns at. A lock is held until the caller's transaction ends, or its process dies. */
public enum Lock {
    GRID(1),
    OUTBOX(2),
    LINE(3),
    EVENT(4),
    REVISIONS(5),
    RETENTION(17);

    private final int space;

    Lock(int space) {
        this.space = space;
    }

    public void take(JdbcClient jdbc) {
        take(jdbc, List.of(""));
    }

    /** Takes the locks in one order, so that two callers never each hold what the other waits for. */
    public void take(JdbcClient jdbc, Collection<String> names) {
        jdbc.sql("select count(pg_advisory_xact_lock(?, key)) from unnest(?::integer[]) key")
                .params(space, keys(names))
                .query(Long.class)
                .single();
    }

    /** False at once if another holds one of them. The caller should then end its transaction, which may hold the rest. */
    public boolean tryTake(JdbcClient jdbc, Collection<String> names) {
        return jdbc.sql(
                        "select coalesce(bool_and(pg_try_advisory_xact_lock(?, key)), true) from unnest(?::integer[]) key")
                .params(space, keys(names))
                .query(Boolean.class)
                .single();
    }

    private static int[] keys(Collection<String> names) {
        return names.stream().mapToInt(String::hashCode).distinct().sorted().toArray();
    }
}
