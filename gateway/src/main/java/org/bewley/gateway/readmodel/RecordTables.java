package org.bewley.gateway.readmodel;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.bewley.engine.formats.RefusedException;
import org.bewley.gateway.http.Listing;
import org.bewley.gateway.http.Page;
import org.bewley.gateway.http.Problems;
import org.bewley.gateway.http.Query;
import org.bewley.gateway.http.TimeColumns;
import org.bewley.model.event.FaultEvent;
import org.bewley.model.recording.Recording;
import org.bewley.model.wire.Cbor;
import org.bewley.model.wire.Headers;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** Ingestion's records, the rejected ones included. */
@Component
public class RecordTables {
    private static final String ANY_REJECTION = "REJECTED";
    private static final List<String> STATUSES = Stream.concat(
                    Stream.of("ACCEPTED", ANY_REJECTION),
                    Stream.of(RefusedException.Kind.values()).map(Enum::name))
            .toList();
    private static final String SELECT = "select id, status, reason, hints ->> '" + Headers.FILE_NAME
            + "' as file_name, received_at, part_of,"
            + " (select octet_length(whole.original) from ingestion.record whole"
            + " where whole.id = coalesce(record.part_of, record.id)) as size_bytes,"
            + " line, recorder, station, onset, event_id from ingestion.record";

    private final JdbcClient database;

    RecordTables(JdbcClient database) {
        this.database = database;
    }

    public record StoredRecord(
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
            @Nullable String eventId,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            String partOf) {}

    /** A rejected record as it was sent. */
    public record Rejected(byte[] original, Map<String, String> headers) {}

    public Page<StoredRecord> page(Query query) {
        Listing listing = new Listing(query, "received_at").filter("recorder");
        Optional<String> status = query.choice("status", STATUSES);
        Optional<String> rejection = status.filter(name -> !name.equals("ACCEPTED"));
        // The literals let PostgreSQL use the indexes that hold only rejected records.
        status.ifPresent(name -> listing.where(rejection.isPresent() ? "status <> 'ACCEPTED'" : "status = 'ACCEPTED'"));
        query.text("line").ifPresent(line -> {
            if (rejection.isPresent() || query.text("recorder").isPresent()) {
                listing.where("line = ?", line);
            } else {
                listing.indexed("line", line);
            }
        });
        rejection.filter(name -> !name.equals(ANY_REJECTION)).ifPresent(name -> listing.indexed("status", name));
        return listing.page(database, SELECT, (row, n) -> read(row));
    }

    public StoredRecord find(String id) {
        return database.sql(SELECT + " where id = ?")
                .param(id)
                .query((row, n) -> read(row))
                .optional()
                .orElseThrow(() -> Problems.notFound(
                        "there is no record " + id + "; one that was just sent appears once ingestion has read it"));
    }

    public byte[] original(String id) {
        return database.sql(
                        "select original from ingestion.record where id = (select coalesce(part_of, id) from ingestion.record where id = ?)")
                .param(id)
                .query((row, n) -> row.getBytes(1))
                .optional()
                .orElseThrow(() -> Problems.notFound("there is no record " + id + "; /api/v1/records lists them"));
    }

    public Rejected rejected(String id) {
        return database.sql(
                        "select hints, case when status <> 'ACCEPTED' then original end from ingestion.record where id = ?")
                .param(id)
                .query((row, n) -> {
                    byte[] original = row.getBytes(2);
                    if (original == null) {
                        throw Problems.of(
                                HttpStatus.CONFLICT,
                                "record " + id + " was accepted; to locate it afresh, run its event again");
                    }
                    return new Rejected(original, Headers.fromJson(row.getString(1)));
                })
                .optional()
                .orElseThrow(() -> Problems.notFound("there is no record " + id + "; list them with ?status=REJECTED"));
    }

    /** The analysis windows of an event's records. */
    public List<Recording> recordings(FaultEvent event) {
        return database.sql("select recording from ingestion.record where id = any (?)")
                .param(event.records().stream().map(FaultEvent.Source::id).toArray(String[]::new))
                .query((row, n) -> Cbor.read(row.getBytes(1), Recording.class))
                .list();
    }

    private static StoredRecord read(ResultSet row) throws SQLException {
        return new StoredRecord(
                row.getString("id"),
                row.getString("status"),
                row.getString("reason"),
                row.getString("file_name"),
                row.getLong("size_bytes"),
                TimeColumns.time(row, "received_at"),
                row.getString("line"),
                row.getString("recorder"),
                row.getString("station"),
                row.getString("onset"),
                row.getString("event_id"),
                row.getString("part_of"));
    }
}
