package org.bewley.engine.formats.payload;

import static org.bewley.engine.formats.RefusedException.quote;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bewley.engine.formats.ContentId;
import org.bewley.engine.formats.Limits;
import org.bewley.engine.formats.RefusedException;
import org.bewley.model.wire.Headers;
import org.jspecify.annotations.Nullable;

/** Carries a payload of any size over Kafka: whole where that is cheap and allowed, else as numbered pieces. */
public final class Pieces {
    /** Crosses a substation's 1 Mbit/s link within a producer's patience. */
    public static final int MAX_WHOLE_BYTES = 4 << 20;

    /** Under the 1 MB that brokers and clients allow by default, with room for headers. */
    public static final int PIECE_BYTES = 900 << 10;

    /** {@link #PIECE_BYTES} quartered twice, as {@link #send} does for a broker with a lower limit. */
    private static final int SMALLEST_PIECE_BYTES = 56 << 10;

    private static final int MAX_PIECES = Limits.MAX_BYTES / SMALLEST_PIECE_BYTES + 1;
    private static final Pattern PLACE = Pattern.compile("(\\d{1,6})/(\\d{1,6})");
    private static final Pattern DIGEST = Pattern.compile("[0-9a-f]{64}");

    private Pieces() {}

    /** A Kafka message. */
    public record Piece(@Nullable String key, byte[] value, Map<String, String> headers) {}

    /** Where a piece belongs: it is number so-and-so, from 1, of so many that together have this SHA-256. */
    public record Place(String digest, int number, int count) {
        /** Empty for a message that is a whole record; throws {@link RefusedException} for headers that make no sense. */
        public static Optional<Place> of(Map<String, String> headers) {
            String written = headers.get(Headers.PIECE);
            if (written == null) {
                return Optional.empty();
            }
            Matcher parts = PLACE.matcher(written.strip());
            String digest = headers.getOrDefault(Headers.DIGEST, "").strip();
            int number = parts.matches() ? Integer.parseInt(parts.group(1)) : 0;
            int count = parts.matches() ? Integer.parseInt(parts.group(2)) : 0;
            if (number < 1
                    || number > count
                    || count > MAX_PIECES
                    || !DIGEST.matcher(digest).matches()) {
                throw RefusedException.unreadable(
                        "The piece " + quote(written) + " of " + quote(digest) + " has no place. Give "
                                + Headers.PIECE + " as in 2/45, of at most " + MAX_PIECES + ", and " + Headers.DIGEST
                                + " as the whole record's SHA-256 in small hexadecimal digits.");
            }
            return Optional.of(new Place(digest, number, count));
        }

        public boolean isOf(byte[] payload) {
            return digest.equals(ContentId.digest(payload));
        }
    }

    /** Takes one message at a time. */
    public interface Sink<E extends Exception> {
        /** Returns once the message is durable; false if it is too large. */
        boolean take(Piece piece) throws E, InterruptedException;
    }

    /** False if the sink refuses even the smallest pieces. */
    public static <E extends Exception> boolean send(byte[] payload, Map<String, String> headers, Sink<E> sink)
            throws E, InterruptedException {
        if (payload.length <= MAX_WHOLE_BYTES && sink.take(new Piece(null, payload, headers))) {
            return true;
        }
        for (int bytes = PIECE_BYTES; bytes >= SMALLEST_PIECE_BYTES; bytes /= 4) {
            if (bytes < payload.length && sendAll(cut(payload, headers, bytes), sink)) {
                return true;
            }
        }
        return false;
    }

    /** Each piece is copied only when it is asked for. One key takes them all to one partition. */
    public static List<Piece> cut(byte[] payload, Map<String, String> headers, int pieceBytes) {
        String digest = ContentId.digest(payload);
        return new AbstractList<>() {
            @Override
            public int size() {
                return (payload.length + pieceBytes - 1) / pieceBytes;
            }

            @Override
            public Piece get(int index) {
                Map<String, String> all = new TreeMap<>(headers);
                all.put(Headers.PIECE, (index + 1) + "/" + size());
                all.put(Headers.DIGEST, digest);
                int from = index * pieceBytes;
                return new Piece(
                        digest, Arrays.copyOfRange(payload, from, Math.min(payload.length, from + pieceBytes)), all);
            }
        };
    }

    private static <E extends Exception> boolean sendAll(List<Piece> pieces, Sink<E> sink)
            throws E, InterruptedException {
        for (Piece piece : pieces) {
            if (!sink.take(piece)) {
                return false;
            }
        }
        return true;
    }
}
