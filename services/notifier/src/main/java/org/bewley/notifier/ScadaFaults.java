package org.bewley.notifier;

import java.util.List;
import org.bewley.model.event.FaultEvent;
import org.bewley.model.grid.Grid;
import org.bewley.model.grid.Line;
import org.bewley.model.wire.Json;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.transaction.support.TransactionTemplate;

/** What the registers show, in the database, so that every replica shows the same and a restart changes nothing. */
record ScadaFaults(JdbcClient jdbc, TransactionTemplate transactions) {
    /** Its name among the readers of revisions. */
    static final String READER = "modbus";

    /**
     * One line's figures.
     *
     * @param updates how often one of its faults has been stored with a new answer
     * @param latest the fault that was counted last, of those that were not merged
     */
    record LineState(
            String line,
            int number,
            long faults,
            long updates,
            @Nullable FaultEvent latest) {}

    /** Counts a new fault, and follows one that was counted whatever it turns into. */
    void take(Revisions.Latest latest) {
        FaultEvent event = latest.event();
        if (!Filter.isSettled(event)) {
            return;
        }
        String json = Json.write(event);
        jdbc.sql("""
                update notifier.scada_fault set event = ?::json, merged = ?, updates = updates + 1
                where event_id = ? and (event ->> 'revision')::integer < ?
                """)
                .params(json, latest.mergedInto() != null, event.id(), event.revision())
                .update();
        if (latest.isNewsFor(Filter.FAULTS)) {
            jdbc.sql(
                            "insert into notifier.scada_fault (event_id, line, event) values (?, ?, ?::json) on conflict do nothing")
                    .params(event.id(), event.line(), json)
                    .update();
        }
    }

    /** Gives each line that has no number the next one, in the grid's order. */
    void number(Grid grid) {
        transactions.executeWithoutResult(transaction -> {
            jdbc.sql("lock table notifier.scada_line in share row exclusive mode")
                    .update();
            jdbc.sql("""
                    insert into notifier.scada_line (line, number)
                    select id, (select coalesce(max(number), 0) from notifier.scada_line) + row_number() over (order by place)
                    from unnest(?::text[]) with ordinality grid (id, place)
                    where id not in (select line from notifier.scada_line)
                    """)
                    .param(grid.lines().stream().map(Line::id).toArray(String[]::new))
                    .update();
        });
    }

    List<LineState> lines() {
        return jdbc.sql("""
                select line, number, coalesce(faults, 0), coalesce(updates, 0),
                       (select event from notifier.scada_fault fault
                        where fault.line = scada_line.line and not merged order by sequence desc limit 1)
                from notifier.scada_line left join
                     (select line, count(*) as faults, sum(updates) as updates from notifier.scada_fault group by line) counts
                     using (line)
                """)
                .query((row, n) -> {
                    String event = row.getString(5);
                    return new LineState(
                            row.getString(1),
                            row.getInt(2),
                            row.getLong(3),
                            row.getLong(4),
                            event == null ? null : Json.read(event, FaultEvent.class));
                })
                .list();
    }
}
