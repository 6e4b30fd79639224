package org.bewley.ingestion;

import java.time.Duration;
import java.util.List;
import org.bewley.backbone.Outage;
import org.bewley.model.grid.Line;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.transaction.support.TransactionTemplate;

/** Sends the events that someone has asked about to the locators again, read by the present grid. */
record Reruns(GridReaders readers, Regrouping regrouping, JdbcClient jdbc, TransactionTemplate transactions) {
    /** Too short for a person to notice, and one query of an empty table. */
    static final Duration INTERVAL = Duration.ofMillis(300);

    private static final Logger LOG = LoggerFactory.getLogger(Reruns.class);

    private record Request(long id, String eventId, String line) {}

    /** A request that fails for a reason of its own is dropped, so that it does not hold up the others. */
    void runWaiting() {
        List<Request> waiting = jdbc.sql("select id, event_id, line from backbone.rerun order by id")
                .query((row, n) -> new Request(row.getLong(1), row.getString(2), row.getString(3)))
                .list();
        for (Request request : waiting) {
            try {
                transactions.executeWithoutResult(transaction -> run(request));
            } catch (RuntimeException e) {
                if (Outage.caused(e)) {
                    throw e;
                }
                LOG.error("Event {} could not be re-run", request.eventId(), e);
                claim(request);
            }
        }
    }

    private void run(Request request) {
        if (claim(request)) {
            GridReader reader = readers.current();
            Line line = reader.line(request.line());
            regrouping.records().lock(line);
            regrouping.again(request.eventId(), line, reader);
        }
    }

    /** False if another replica was first. */
    private boolean claim(Request request) {
        return jdbc.sql("delete from backbone.rerun where id = ?")
                        .param(request.id())
                        .update()
                > 0;
    }
}
