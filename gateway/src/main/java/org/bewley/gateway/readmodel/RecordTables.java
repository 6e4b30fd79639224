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
import org.bewley.model.grid.Line;
import org.bewley.model.grid.Recorder;
import org.bewley.model.recording.Recording;
import org.bewley.model.wire.Cbor;
import org.bewley.model.wire.Headers;
import org.bewley.model.wire.Json;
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

    private static final String LATEST_RECORDS = """
            (select * from ingestion.record
             where recorder = ? and line = ? and station = ? and status = 'ACCEPTED'
             order by received_at desc limit ?) record""";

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

    /** An event of a recorder's, with that recorder's onset and the earliest at another station. */
    public record Comparison(FaultEvent event, Instant onset, Optional<Instant> farOnset) {}

    public record AcceptedRecord(Recording record, Instant receivedAt, String eventId) {}

    public Page<StoredRecord> page(Query query) {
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

    public Optional<AcceptedRecord> lastAccepted(Line line, String station, Recorder recorder) {
        return database.sql("select recording, received_at, event_id from " + LATEST_RECORDS)
                .params(recorder.id(), line.id(), station, 1)
                .query((row, n) -> new AcceptedRecord(
                        Cbor.read(row.getBytes("recording"), Recording.class),
                        TimeColumns.time(row, "received_at"),
                        row.getString("event_id")))
                .optional();
    }

    /** For a recorder's latest records, newest first. */
    public List<Comparison> comparisons(Line line, String station, Recorder recorder, int count) {
        return database.sql("""
                        select body, onset,
                               (select min(far.onset) from ingestion.record far
                                where far.event_id = record.event_id and far.station <> record.station) as far_onset
                        from\s""" + LATEST_RECORDS + " join fusion.event on event.id = event_id order by time desc")
                .params(recorder.id(), line.id(), station, count)
                .query((row, n) -> new Comparison(
                        Json.read(row.getString("body"), FaultEvent.class),
                        Instant.parse(row.getString("onset")),
                        Optional.ofNullable(row.getString("far_onset")).map(Instant::parse)))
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
