package org.bewley.ingestion;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.bewley.backbone.Message;
import org.bewley.engine.formats.ContentId;
import org.bewley.engine.formats.Limits;
import org.bewley.engine.formats.RefusedException;
import org.bewley.engine.formats.payload.Pieces.Place;
import org.bewley.model.wire.Headers;
import org.bewley.model.wire.Json;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.jdbc.core.simple.JdbcClient;

/** Joins the pieces of large records. They wait in the database, so they may come in any order, twice, or across a restart. */
record PieceAssembler(JdbcClient jdbc) {
    private static final Logger LOG = LoggerFactory.getLogger(PieceAssembler.class);

    private record Held(int pieces, long bytes) {}

    /**
     * Hands on a message that is a whole record, or the record whose last piece it is.
     *
     * @throws RefusedException if the pieces make no record
     */
    void add(Message message, Consumer<Message> taker) {
        Place place = Place.of(message.headers()).orElse(null);
        if (place == null) {
            taker.accept(message);
            return;
        }
        Map<String, String> headers = new TreeMap<>(message.headers());
        headers.remove(Headers.PIECE);
        String sending = ContentId.digest((place.count() + Json.write(headers)).getBytes(UTF_8));
        headers.remove(Headers.DIGEST);
        Held held = store(sending, place, message.value());
        try {
            Limits.checkBytes("The record that this piece belongs to", held.bytes());
            if (held.pieces() < place.count()) {
                return;
            }
            taker.accept(
                    new Message(message.source(), message.time(), message.key(), join(sending, place, held), headers));
        } catch (RefusedException e) {
            drop(sending);
            throw e;
        }
        drop(sending);
    }

    /** Such pieces are repeats of a record that was joined, or come from a sender that was never told that its record had arrived. */
    void dropOlderThan(Duration age) {
        int dropped = jdbc.sql("""
                delete from ingestion.piece where sending in
                    (select sending from ingestion.piece group by sending having max(received_at) < now() - make_interval(secs => ?))
                """).param(age.toSeconds()).update();
        if (dropped > 0) {
            LOG.warn("Dropped {} piece(s) of records whose other pieces did not come", dropped);
        }
    }

    private Held store(String sending, Place place, byte[] value) {
        jdbc.sql("""
                insert into ingestion.piece (sending, number, value) values (?, ?, ?)
                on conflict (sending, number) do update set value = excluded.value, received_at = now()
                """).params(sending, place.number(), value).update();
        return jdbc.sql("select count(*), coalesce(sum(octet_length(value)), 0) from ingestion.piece where sending = ?")
                .param(sending)
                .query((row, n) -> new Held(row.getInt(1), row.getLong(2)))
                .single();
    }

    /** Piece by piece, so that the record is in memory once. */
    private byte[] join(String sending, Place place, Held held) {
        ByteBuffer whole = ByteBuffer.allocate((int) held.bytes());
        for (int number = 1; number <= place.count(); number++) {
            jdbc.sql("select value from ingestion.piece where sending = ? and number = ?")
                    .params(sending, number)
                    .query(row -> {
                        whole.put(row.getBytes(1));
                    });
        }
        if (!place.isOf(whole.array())) {
            throw RefusedException.unreadable(
                    "The " + place.count() + " pieces do not have the SHA-256 that their header " + Headers.DIGEST
                            + " states. Send the record again.");
        }
        return whole.array();
    }

    private void drop(String sending) {
        jdbc.sql("delete from ingestion.piece where sending = ?").param(sending).update();
    }
}
