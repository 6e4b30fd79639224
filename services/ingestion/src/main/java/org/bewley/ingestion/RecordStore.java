package org.bewley.ingestion;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.bewley.backbone.Lock;
import org.bewley.backbone.Message;
import org.bewley.engine.formats.RefusedException;
import org.bewley.engine.grouping.PartnerQuery;
import org.bewley.engine.grouping.Sighting;
import org.bewley.engine.grouping.Signature;
import org.bewley.engine.normalise.Normalised;
import org.bewley.model.grid.Line;
import org.bewley.model.recording.Recording;
import org.bewley.model.wire.Cbor;
import org.bewley.model.wire.Headers;
import org.bewley.model.wire.Json;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;

/** The table {@code ingestion.record}. */
record RecordStore(JdbcClient jdbc) {
    /** An accepted record without its samples, and its event; none while it is being grouped for the first time. */
    record Member(Sighting sighting, @Nullable String eventId) {}

    /** A record's analysis window, and the version of the grid that it was read by. */
    record Window(Recording recording, int gridVersion) {}

    /** Keeps other replicas from the lines' records until the transaction ends. */
    void lock(Line... lines) {
        Lock.LINE.take(jdbc, Stream.of(lines).map(Line::id).toList());
    }

    boolean isAccepted(String id) {
        return jdbc.sql("select exists (select from ingestion.record where id = ? and status = 'ACCEPTED')")
                .param(id)
                .query(Boolean.class)
                .single();
    }

    /** Stores a record and its windows, in place of its rejection if it has one. False if it was accepted before. */
    boolean accept(Message raw, List<Normalised> windows, int gridVersion) {
        Normalised first = windows.get(0);
        boolean isNew = store(raw, first, gridVersion, null);
        if (isNew) {
            windows.stream()
                    .skip(1)
                    .forEach(further ->
                            store(raw, further, gridVersion, first.recording().id()));
        }
        return isNew;
    }

    private boolean store(Message raw, Normalised normalised, int gridVersion, @Nullable String partOf) {
        Recording recording = normalised.recording();
        Sighting sighting = Sighting.of(normalised.line(), recording);
        return jdbc.sql("""
                insert into ingestion.record as stored
                    (id, status, hints, grid_version, line, recorder, station, sighted_by, onset, folded_onset,
                     layout, recording, original, part_of, signature, clock_slot)
                values (?, 'ACCEPTED', ?::json, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)
                on conflict (id) do update
                set (status, reason, hints, grid_version, line, recorder, station, sighted_by, onset, folded_onset,
                     layout, recording, original, signature, clock_slot) =
                    (excluded.status, null, excluded.hints, excluded.grid_version, excluded.line, excluded.recorder,
                     excluded.station, excluded.sighted_by, excluded.onset, excluded.folded_onset, excluded.layout,
                     excluded.recording, excluded.original, excluded.signature, excluded.clock_slot)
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
                                sighting.layout(),
                                Cbor.write(recording),
                                partOf == null ? raw.value() : new byte[0])
                        .param(partOf)
                        .param(sighting.signature() == null ? null : Cbor.write(sighting.signature()))
                        .param(PartnerQuery.slot(sighting))
                        .update()
                > 0;
    }

    /** Stores a record with its reason. False if that is no news. */
    boolean reject(String id, Message raw, RefusedException.Kind kind, String reason) {
        return jdbc.sql("""
                insert into ingestion.record as stored (id, status, reason, hints, original) values (?, ?, ?, ?::json, ?)
                on conflict (id) do update
                set (status, reason, hints, original) = (excluded.status, excluded.reason, excluded.hints, excluded.original)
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
                        "select id, sighted_by, onset, layout, event_id, signature from ingestion.record where line = ? and folded_onset between ? and ?")
                .params(line.id(), column(from), column(to))
                .query(RecordStore::member)
                .list()
                .stream()
                .filter(member -> !member.sighting().foldedOnset().isBefore(from)
                        && !member.sighting().foldedOnset().isAfter(to))
                .toList();
    }

    /** The records that may be of a group's event by another clock. */
    List<Member> candidates(Line line, PartnerQuery query) {
        return jdbc.sql("""
                select id, sighted_by, onset, layout, event_id, signature from ingestion.record
                where line = ? and incomplete and clock_slot = any (?) and sighted_by <> all (?)
                  and (clock_slot = ? or folded_onset between ? and ?)
                """)
                .param(line.id())
                .param(query.slots().toArray(Integer[]::new))
                .param(query.recorders().toArray(String[]::new))
                .params(PartnerQuery.NEVER_SET, column(query.from()), column(query.to()))
                .query(RecordStore::member)
                .list();
    }

    private static Member member(ResultSet row, int number) throws SQLException {
        byte[] signature = row.getBytes(6);
        return new Member(
                new Sighting(
                        row.getString(1),
                        row.getString(2),
                        Instant.parse(row.getString(3)),
                        row.getString(4),
                        signature == null ? null : Cbor.read(signature, Signature.class)),
                row.getString(5));
    }

    /** @param incomplete the ids of records at whose time a recorder of the line has none */
    void assign(Set<String> recordIds, String eventId, Set<String> incomplete) {
        jdbc.sql("update ingestion.record set event_id = ?, incomplete = (id = any (?)) where id = any (?)")
                .param(eventId)
                .param(incomplete.toArray(String[]::new))
                .param(recordIds.toArray(String[]::new))
                .update();
    }

    List<String> ofEvent(String eventId) {
        return jdbc.sql("select id from ingestion.record where event_id = ?")
                .param(eventId)
                .query((row, n) -> row.getString(1))
                .list();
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

    /** The record that a window is from, as it was sent. */
    Message original(String id) {
        return jdbc.sql("""
                select received_at, original, hints from ingestion.record
                where id = (select coalesce(part_of, id) from ingestion.record where id = ?)
                """)
                .param(id)
                .query((row, n) -> new Message(
                        "ingestion.record",
                        row.getObject(1, OffsetDateTime.class).toInstant(),
                        id,
                        row.getBytes(2),
                        Headers.fromJson(row.getString(3))))
                .single();
    }

    /** Notes the grid that rejected a record. Without devices, any other grid may change that. */
    void triedWith(String id, GridReader reader, List<String> devices) {
        jdbc.sql("""
                update ingestion.record set grid_version = ?, devices = ?, grid_basis = ?, claimed_until = null
                where id = ? and status <> 'ACCEPTED'
                """)
                .param(reader.version())
                .param(devices.toArray(String[]::new))
                .param(devices.isEmpty() ? null : reader.normaliser().basis(devices))
                .param(id)
                .update();
    }

    /** Whether retention has removed a record since Kafka took this message. One that is sent anew is welcome. */
    boolean wasRemovedAfter(String id, Message raw) {
        return jdbc.sql("select exists (select from backbone.removed where id = ? and removed_at > ?)")
                .params(id, column(raw.time()))
                .query(Boolean.class)
                .single();
    }

    private static OffsetDateTime column(Instant time) {
        return time.truncatedTo(ChronoUnit.MICROS).atOffset(ZoneOffset.UTC);
    }
}
