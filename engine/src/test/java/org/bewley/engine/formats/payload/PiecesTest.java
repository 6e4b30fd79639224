package org.bewley.engine.formats.payload;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.bewley.engine.formats.RefusedException;
import org.bewley.model.wire.Headers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PiecesTest {
    @ParameterizedTest
    @CsvSource({"2000000,64000000,1", "2000000,1000000,3", "5000000,64000000,6", "500000,100000,9"})
    void sendsTheFewestMessagesThatTheBrokerTakes(int size, int limit, int messages) throws InterruptedException {
        byte[] payload = new byte[size];
        new Random(1).nextBytes(payload);
        List<Pieces.Piece> taken = new ArrayList<>();

        assertThat(Pieces.send(
                        payload,
                        Map.of(Headers.FILE_NAME, "a.cff"),
                        piece -> piece.value().length <= limit && taken.add(piece)))
                .isTrue();

        ByteArrayOutputStream joined = new ByteArrayOutputStream();
        taken.forEach(piece -> joined.writeBytes(piece.value()));
        assertThat(joined.toByteArray()).isEqualTo(payload);
        assertThat(taken).hasSize(messages).allMatch(piece -> piece.headers().containsKey(Headers.FILE_NAME));
        assertThat(Pieces.Place.of(taken.get(messages - 1).headers())
                        .filter(place -> place.number() == messages && place.isOf(payload))
                        .isPresent())
                .isEqualTo(messages > 1);
    }

    @Test
    void tellsWhenNothingIsSmallEnough() throws InterruptedException {
        assertThat(Pieces.send(new byte[100_000], Map.of(), piece -> false)).isFalse();
    }

    @ParameterizedTest
    @ValueSource(strings = {"0/2", "3/2", "1/999999", "first"})
    void refusesAPieceWithoutAPlace(String place) {
        assertThatThrownBy(() -> Pieces.Place.of(Map.of(Headers.PIECE, place, Headers.DIGEST, "a".repeat(64))))
                .isInstanceOf(RefusedException.class)
                .hasMessageContaining("has no place");
    }
}
