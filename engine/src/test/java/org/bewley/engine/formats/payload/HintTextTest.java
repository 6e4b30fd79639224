package org.bewley.engine.formats.payload;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Instant;
import java.util.Map;
import org.bewley.engine.formats.Hints;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HintTextTest {
    @Test
    void hintsSurviveTheirHeaders() {
        Hints hints = new Hints("楚雄-1", Instant.parse("2026-03-01T12:00:00.000000125Z"), 1250003.91, "GBK");
        assertThat(HintText.ofHeaders(HintText.headers("a.csv", hints))).isEqualTo(hints);
    }

    @ParameterizedTest
    @CsvSource({
        "2026-03-01T12:00:00Z,1250000",
        "2026-03-01 12:00:00,1.25 MHz",
        "2026-03-01T20:00:00+08:00,1250kS/s",
        "2026-03-01T20:00:00 08:00,1.25e6"
    })
    void takesTheUsualSpellings(String start, String rate) {
        assertThat(HintText.parse(Map.of("start", start, "rate", rate)::get))
                .isEqualTo(new Hints(null, Instant.parse("2026-03-01T12:00:00Z"), 1.25e6, null));
    }

    @ParameterizedTest
    @CsvSource({
        "start,01/02/2026 12:00:00",
        "start,12:00:00",
        "start,2026-02-30T00:00:00Z",
        "rate,0",
        "rate,'1,250kHz'",
        "rate,fast",
        "encoding,klingon"
    })
    void refusesAValueByName(String name, String value) {
        assertThatThrownBy(() -> HintText.parse(Map.of(name, value)::get)).hasMessageContainingAll(name, value);
    }
}
