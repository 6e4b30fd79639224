package org.bewley.gateway.readmodel;

import java.time.Instant;
import java.util.List;
import org.bewley.gateway.http.Listing;
import org.bewley.gateway.http.Page;
import org.bewley.gateway.http.Query;
import org.bewley.gateway.http.TimeColumns;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** The notifier's messages and line numbers. Its tables hold no URL and no secret. */
@Component
public class NotifierTables {
    private static final List<String> STATUSES = List.of("PENDING", "DELIVERED", "FAILED");

    private final JdbcClient database;

    NotifierTables(JdbcClient database) {
        this.database = database;
    }

    public record Delivery(
            String id,
            String destination,
            String eventId,
            String line,
            String type,
            String summary,
            String status,
            int attempts,
            @Nullable String lastError,
            Instant createdAt,
            @Nullable Instant finishedAt) {}

    public record ScadaLine(String line, int number) {}

    public Page<Delivery> deliveries(Query query) {
        Listing listing = new Listing(query, "created_at").filter("line").filter("destination");
        query.text("event").ifPresent(id -> listing.where("event_id = ?", id));
        query.choice("status", STATUSES).ifPresent(status -> listing.where("status = ?", status));
        return listing.page(
                database,
                "select id, destination, event_id, line, type, summary, status, attempts, last_error, created_at,"
                        + " finished_at from notifier.delivery",
                (row, n) -> new Delivery(
                        row.getString("id"),
                        row.getString("destination"),
                        row.getString("event_id"),
                        row.getString("line"),
                        row.getString("type"),
                        row.getString("summary"),
                        row.getString("status"),
                        row.getInt("attempts"),
                        row.getString("last_error"),
                        TimeColumns.time(row, "created_at"),
                        TimeColumns.timeOrNull(row, "finished_at")));
    }

    public List<ScadaLine> scadaLines() {
        return database.sql("select line, number from notifier.scada_line order by number")
                .query((row, n) -> new ScadaLine(row.getString(1), row.getInt(2)))
                .list();
    }
}
