package org.bewley.gateway.records;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.stream.Stream;
import org.bewley.engine.formats.RefusedException;
import org.bewley.gateway.http.Listing;
import org.bewley.gateway.http.Page;
import org.bewley.gateway.http.Problems;
import org.bewley.gateway.http.Query;
import org.bewley.gateway.security.Allow;
import org.bewley.gateway.security.Permission;
import org.bewley.model.wire.Headers;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.util.MultiValueMap;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** What ingestion made of each record, the rejected ones included. */
@RestController
@RequestMapping(path = RecordRoutes.PATH, produces = MediaType.APPLICATION_JSON_VALUE)
class RecordRoutes {
    static final String PATH = "/api/v1/records";

    private static final String ANY_REJECTION = "REJECTED";
    private static final List<String> STATUSES = Stream.concat(
                    Stream.of("ACCEPTED", ANY_REJECTION),
                    Stream.of(RefusedException.Kind.values()).map(Enum::name))
            .toList();
    private static final String SELECT = "select id, status, reason, hints ->> '" + Headers.FILE_NAME
            + "' as file_name, octet_length(original) as size_bytes, received_at,"
            + " line, recorder, station, onset, event_id from ingestion.record";

    private final JdbcClient database;

    RecordRoutes(JdbcClient database) {
        this.database = database;
    }

    record StoredRecord(
            String id,
            String status,
            @Nullable String reason,
            @Nullable String fileName,
            long sizeBytes,
            Instant receivedAt,
            @Nullable String line,
            @Nullable String recorder,
            @Nullable String station,
            @Nullable String onset,
            @Nullable String eventId) {}

    @GetMapping
    @Allow(Permission.READ)
    Page<StoredRecord> list(@RequestParam MultiValueMap<String, String> parameters) {
        Query query = new Query(parameters);
        Listing listing = new Listing(query, "received_at").filter("line").filter("recorder");
        query.choice("status", STATUSES).ifPresent(status -> {
            if (status.equals(ANY_REJECTION)) {
                listing.where("status <> 'ACCEPTED'");
            } else {
                listing.where("status = ?", status);
            }
        });
        return listing.page(database, SELECT, (row, n) -> read(row));
    }

    @GetMapping("/{id}")
    @Allow(Permission.READ)
    StoredRecord one(@PathVariable String id) {
        return database.sql(SELECT + " where id = ?")
                .param(id)
                .query((row, n) -> read(row))
                .optional()
                .orElseThrow(() -> Problems.of(
                        HttpStatus.NOT_FOUND,
                        "there is no record " + id + "; one that was just sent appears once ingestion has read it"));
    }

    private static StoredRecord read(ResultSet row) throws SQLException {
        return new StoredRecord(
                row.getString("id"),
                row.getString("status"),
                row.getString("reason"),
                row.getString("file_name"),
                row.getLong("size_bytes"),
                row.getObject("received_at", OffsetDateTime.class).toInstant(),
                row.getString("line"),
                row.getString("recorder"),
                row.getString("station"),
                row.getString("onset"),
                row.getString("event_id"));
    }
}
