package org.bewley.backbone;

import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.BiFunction;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.bewley.engine.formats.payload.Pieces;
import org.bewley.engine.formats.payload.Pieces.Piece;
import org.bewley.engine.formats.payload.Pieces.Place;
import org.bewley.model.wire.Topics;

/** Sends one message that is too large for its topic as {@link Pieces}, each once the one before is durable. */
final class PieceWriter {
    /** The topics that only Bewley reads, through a {@link PieceReader}. */
    static final Set<String> INNER_TOPICS = Set.of(Topics.NORMALISED, Topics.GROUPED, Topics.CANDIDATES);

    /** On the last piece: where the first lies, as {@code partition@offset}. */
    static final String FIRST_PIECE = "bewley-first-piece";

    private final String topic;
    private final BiFunction<byte[], Map<String, String>, CompletableFuture<RecordMetadata>> sender;
    private String firstPiece = "";

    /** The sender gives every piece the same key, and so the same partition. */
    PieceWriter(String topic, BiFunction<byte[], Map<String, String>, CompletableFuture<RecordMetadata>> sender) {
        this.topic = topic;
        this.sender = sender;
    }

    void write(byte[] value, Map<String, String> headers) {
        try {
            if (!Pieces.send(value, headers, this::take)) {
                throw new RecordTooLargeException(
                        "Kafka refuses even small pieces of the message; raise the topic's max.message.bytes");
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CompletionException(e);
        }
    }

    private boolean take(Piece piece) {
        Place place = Place.of(piece.headers()).orElse(null);
        if (place == null) {
            return false; // The whole message is known to be too large.
        }
        Map<String, String> headers = new TreeMap<>(piece.headers());
        // The pieces of a rejected record all have the same headers, so that they can be published again.
        if (INNER_TOPICS.contains(topic) && place.number() == place.count()) {
            headers.put(FIRST_PIECE, firstPiece);
        }
        try {
            RecordMetadata stored = sender.apply(piece.value(), headers).join();
            if (place.number() == 1) {
                firstPiece = stored.partition() + "@" + stored.offset();
            }
            return true;
        } catch (CompletionException e) {
            if (Outage.isTooLarge(e)) {
                return false;
            }
            throw e;
        }
    }
}
