package org.bewley.ingestion;

import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Set;
import org.bewley.backbone.Lock;
import org.bewley.backbone.Message;
import org.bewley.engine.formats.RefusedException;
import org.bewley.engine.grouping.Sighting;
import org.bewley.engine.normalise.Normalised;
import org.bewley.model.grid.Line;
import org.bewley.model.recording.Recording;
import org.bewley.model.wire.Cbor;
import org.bewley.model.wire.Json;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;

/** The table {@code ingestion.record}. */
final class RecordStore {
    private final JdbcClient jdbc;

    RecordStore(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    /** An accepted record without its samples, and its event; none while it is being grouped for the first time. */
    record Member(Sighting sighting, @Nullable String eventId) {}

    /** A record's analysis window, and the version of the grid that it was read by. */
    record Window(Recording recording, int gridVersion) {}

    /** Keeps other replicas from the line's records until the transaction ends. */
    void lock(Line line) {
        Lock.LINE.take(jdbc, List.of(line.id()));
    }

    boolean isAccepted(String id) {
        return jdbc.sql("select exists (select from ingestion.record where id = ? and status = 'ACCEPTED')")
                .param(id)
                .query(Boolean.class)
                .single();
    }

    /** Stores a record, in place of its rejection if it has one. False if it was accepted before. */
    boolean accept(Message raw, Normalised normalised, int gridVersion) {
        Recording recording = normalised.recording();
        Sighting sighting = Sighting.of(recording);
        return jdbc.sql("""
                insert into ingestion.record as stored
                    (id, status, hints, grid_version, line, recorder, station, sighted_by, onset, folded_onset,
                     recording, original)
                values (?, 'ACCEPTED', ?::json, ?, ?, ?, ?, ?, ?, ?, ?, ?)
                on conflict (id) do update
                set (status, reason, hints, grid_version, line, recorder, station, sighted_by, onset, folded_onset,
                     recording) =
                    (excluded.status, null, excluded.hints, excluded.grid_version, excluded.line, excluded.recorder,
                     excluded.station, excluded.sighted_by, excluded.onset, excluded.folded_onset, excluded.recording)
                where stored.status <> 'ACCEPTED'
                """)
                        .params(
                                recording.id(),
                                Json.write(raw.headers()),
                                gridVersion,
                                normalised.line().id(),
                                recording.recorder(),
                                recording.station(),
                                sighting.recorder(),
                                sighting.onset().toString(),
                                column(sighting.foldedOnset()),
                                Cbor.write(recording),
                                raw.value())
                        .update()
                > 0;
    }

    /** Stores a record with its reason. False if that is no news. */
    boolean reject(String id, Message raw, RefusedException.Kind kind, String reason) {
        return jdbc.sql("""
                insert into ingestion.record as stored (id, status, reason, hints, original) values (?, ?, ?, ?::json, ?)
                on conflict (id) do update set (status, reason, hints) = (excluded.status, excluded.reason, excluded.hints)
                where stored.status <> 'ACCEPTED' and stored.reason <> excluded.reason
                """)
                        .params(id, kind.name(), reason, Json.write(raw.headers()), raw.value())
                        .update()
                > 0;
    }

    /** A line's records whose folded onsets lie between two times, both included. */
    List<Member> between(Line line, Instant from, Instant to) {
        return jdbc
                .sql(
                        "select id, sighted_by, onset, event_id from ingestion.record where line = ? and folded_onset between ? and ?")
                .params(line.id(), column(from), column(to))
                .query((row, n) -> new Member(
                        new Sighting(row.getString(1), row.getString(2), Instant.parse(row.getString(3))),
                        row.getString(4)))
                .list()
                .stream()
                .filter(member -> !member.sighting().foldedOnset().isBefore(from)
                        && !member.sighting().foldedOnset().isAfter(to))
                .toList();
    }

    void assign(Set<String> recordIds, String eventId) {
        jdbc.sql(
                        "update ingestion.record set event_id = :event where id in (:records) and event_id is distinct from :event")
                .param("event", eventId)
                .param("records", recordIds)
                .update();
    }

    Window window(String id) {
        return jdbc.sql("select recording, grid_version from ingestion.record where id = ?")
                .param(id)
                .query((row, n) -> new Window(Cbor.read(row.getBytes(1), Recording.class), row.getInt(2)))
                .single();
    }

    /** Leaves the onset that the record was grouped by, so that a new grid does not move it between events. */
    void replaceWindow(Recording recording, int gridVersion) {
        jdbc.sql("update ingestion.record set recording = ?, station = ?, grid_version = ? where id = ?")
                .params(Cbor.write(recording), recording.station(), gridVersion, recording.id())
                .update();
    }

    byte[] original(String id) {
        return jdbc.sql("select original from ingestion.record where id = ?")
                .param(id)
                .query((row, n) -> row.getBytes(1))
                .single();
    }

    private static OffsetDateTime column(Instant time) {
        return time.truncatedTo(ChronoUnit.MICROS).atOffset(ZoneOffset.UTC);
    }
}
