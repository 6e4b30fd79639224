package org.bewley.engine.lightning;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.bewley.engine.formats.RefusedException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StrokeFileTest {
    private static final Instant TIME = Instant.parse("2026-07-04T18:03:09.000123456Z");
    private static final String UALF =
            "0 2026 7 4 18 3 9 123456 46.1500 -100.2800 -31 1 7 11 25.0 0.4 0.2 1.1 8.0 20.0 5.5 0 1 0 1";
    private static final String CSV = "time,lat,lon,kA\n2026-07-04T18:03:09.000123456Z,46.15,-100.28,-31\n";

    private final List<Stroke> strokes = new ArrayList<>();

    @ParameterizedTest
    @ValueSource(
            strings = {
                UALF,
                "2026\t07\t04\t18\t03\t09\t123456\t46.15\t-100.28\t-31\t1\t7\t11\t25\t0.40\t0.2\t1.1\t8\t20\t5.5\t0\t1\t0\t1\r\n\r\n",
                "2 3 2026 7 4 18 3 9 123456 46.15 -100.28 0 0 -31 0 1 0 7 11 25 0.4 0.2 1.1 8 20 5.5 0 1 0 1"
            })
    void readsEachVersionOfUalf(String text) throws IOException {
        read(text, Map.of());

        assertThat(strokes).containsExactly(new Stroke(TIME, 46.15, -100.28, -31.0, 0.4, false));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                CSV,
                "\ufeffsep=;\r\nDate;Time;Latitude (deg);Longitude (deg);Peak current (A)\r\n2026-07-04;18:03:09,000123456;46,15;-100,28;-31000\r\n;;;;\r\n",
                "Strokes of July\n\"Lon\",\"Lat\",\"Note\",\"Timestamp\",\"Amplitude\"\r\"-100.28\",\"46.15\",\"a, b\",\"2026-07-04 20:03:09.000123456+02:00\",\"-31\""
            })
    void readsATableHoweverItWasSaved(String text) throws IOException {
        assertThat(read(text, Map.of()).badRows()).isZero();
        StrokeFile.read(new ByteArrayInputStream(text.getBytes(UTF_16)), StrokeMapping.NONE, strokes::add);

        assertThat(strokes).hasSize(2).containsOnly(new Stroke(TIME, 46.15, -100.28, -31.0, null, false));
    }

    @Test
    void takesOtherHeadingsAmperesAndLocalTimeFromTheMapping() throws IOException {
        read(
                "Zeit;Breite;Länge;Strom\n2026-07-04 20:03:09.000123456;46.15;-100.28;-31000",
                Map.of(
                        "time",
                        "zeit",
                        "latitude",
                        "Breite",
                        "longitude",
                        "Länge",
                        "current",
                        "Strom",
                        "currentUnit",
                        "A",
                        "timeZone",
                        "Europe/Berlin"));

        assertThat(strokes).containsExactly(new Stroke(TIME, 46.15, -100.28, -31.0, null, false));
    }

    @Test
    void namesEachBadRowAndKeepsTheRest() throws IOException {
        StrokeFile.Report report = read(
                String.join(
                        "\n",
                        UALF,
                        UALF.replace(" 7 4 ", " 13 4 "),
                        "0 2026 7",
                        UALF.replace("46.1500", "x"),
                        "9".repeat(9000),
                        UALF),
                Map.of());

        assertThat(strokes).hasSize(2);
        assertThat(report.firstBadRows())
                .map(row -> row.line() + ": " + row.reason())
                .zipSatisfy(
                        List.of("2: has no valid time", "3: has only 3 fields", "4: field 9", "5: is longer"),
                        (named, start) -> assertThat(named).startsWith(start));
    }

    @Test
    void refusesTextThatHoldsNoStrokes() {
        assertThatThrownBy(() -> read("tower,km\nT1,0.4", Map.of()))
                .isInstanceOf(RefusedException.class)
                .hasMessageContaining("neither UALF");
    }

    @Test
    void damageEndsInStrokesBadRowsOrARefusal() throws IOException {
        Random random = new Random(1);
        int refused = 0;
        for (int i = 0; i < 2000; i++) {
            byte[] bytes = (i % 2 == 0 ? UALF : CSV).getBytes(UTF_8);
            for (int n = 0; n < 3; n++) {
                bytes[random.nextInt(bytes.length)] =
                        (byte) (random.nextBoolean() ? random.nextInt(256) : "\"e9-, \n".charAt(random.nextInt(7)));
            }
            try {
                StrokeFile.read(new ByteArrayInputStream(bytes), StrokeMapping.NONE, strokes::add);
            } catch (RefusedException e) {
                refused++;
            }
        }

        assertThat(refused).isPositive();
        assertThat(strokes).isNotEmpty();
    }

    private StrokeFile.Report read(String text, Map<String, String> settings) throws IOException {
        return StrokeFile.read(
                new ByteArrayInputStream(text.getBytes(UTF_8)), new StrokeMapping(settings), strokes::add);
    }
}
