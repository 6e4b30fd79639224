package org.bewley.engine.formats.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.charset.Charset;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bewley.engine.formats.Hints;
import org.bewley.engine.formats.RefusedException;
import org.bewley.engine.formats.Stretch;
import org.bewley.engine.formats.Waveforms;
import org.bewley.model.recording.Warning;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TableTest {
    private static final Hints AT_200_KHZ = new Hints(null, null, 200_000.0, null);
    private static final String HEADER = "Time (s),UP (kV),IP (A)\n";

    /** In a head, ~ ends a line. A row's arguments are seconds, the two samples, milliseconds, microseconds and its number. */
    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '!', quoteCharacter = '`', textBlock = """
            plain        ! Time (s),UP (kV),IP (A)~                                        ! %.6f,%.1f,%.2f               ! UP kV, IP A
            PSCAD        ! Domain, UP, IP~                                                 ! %.12E, %.12E, %.12E          ! UP , IP
            PSCAD .out   ! A study of line AB~                                             ! `  %.8E    %.8E   %.8E`      ! 2 , 3
            ATP          ! t [s]\tv:ALDERP [V]\tc:ALDERP-LINE [A]~                         ! %.6e\t%.6e\t%.6e             ! v:ALDERP V, c:ALDERP-LINE A
            ngspice      ! ` time  v(a)  v(b)~`                                            ! ` %.8e  %.8e  %.8e `         ! v(a) , v(b)
            Simulink     ! time,"Bus 1, pole +",Scope:2~                                   ! %s,%s,%s                     ! Bus 1, pole + , Scope:2
            no header    ! ``                                                              ! %.6f,%.1f,%.2f               ! 2 , 3
            numpy        ! # time_ms UP_kV IP_A~                                           ! %4$.3f %2$.1f %3$.2f         ! UP kV, IP A
            blanks       ! Time (us)   UP (kV)   IP (A)~---------   -------   ------~      ! %5$d   %2$.1f   %3$.2f       ! UP kV, IP A
            Keysight     ! x-axis,1,2~second,Volt,Volt~                                    ! %+.6E,%+.6E,%+.6E            ! 1 Volt, 2 Volt
            Tektronix    ! Model,MSO54~Horizontal Units,s~Vertical Units,V,V~~TIME,CH1,CH2~ ! %.4e,%.1f,%.2f              ! CH1 V, CH2 V
            PicoScope    ! Time,Channel A,Channel B~(ms),(V),(mV)~~                        ! %4$.8f,%2$.8f,%3$.8f         ! Channel A V, Channel B mV
            Rigol        ! X,CH1,CH2,Start,Increment,~Sequence,Volt,Volt,0,5.000000e-06~   ! %6$d,%2$.2e,%3$.2e,          ! CH1 Volt, CH2 Volt
            lettered     ! t/µs,Channel A,Channel B~                                       ! %5$d,%2$.1f,%3$.2f           ! Channel A , Channel B
            pandas       ! ,Time in ms,UP/kV,IP/A~                                         ! %6$d,%4$.3f,%2$.1f,%3$.2f    ! UP kV, IP A
            time last    ! UP (kV),Note,IP (A),Time (s)~                                   ! %2$.1f,ok,%3$.2f,%1$.6f      ! UP kV, IP A
            stated rate  ! Sample rate: 200 kHz~UP (kV),IP (A)~                            ! %2$.1f,%3$.2f                ! UP kV, IP A
            dates        ! Timestamp,UP (kV),IP (A)~                                       ! 2026-03-01 12:00:00.%5$06d,%2$.1f,%3$.2f ! UP kV, IP A
            Unix time    ! Time (s),UP (kV),IP (A)~                                        ! 1772366400.%5$06d,%2$.1f,%3$.2f ! UP kV, IP A
            titled       ! Fault of 1 March,,~,,~2026,,~"Time~(s)",UP (kV),IP (A)~,,~      ! "%.6f","%.1f","%.2f"~        ! UP kV, IP A
            """)
    void readsWhatEachProgramExports(String program, String head, String row, String channels) {
        Waveforms record = read(head.replace('~', '\n') + rows(row.replace('~', '\n'), Locale.ROOT));

        assertIsTheSample(record);
        assertThat(record.analog().stream()
                        .map(channel ->
                                channel.spec().name() + " " + channel.spec().unit())
                        .collect(Collectors.joining(", "))
                        .strip())
                .isEqualTo(channels);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "%.6f;%.1f;%.2f",
                "%.3E\t%.1f\t%.3f",
                "\"%.6f\",\"%.1f\",\"%.2f\"",
                "%.6f|%.1f|%.2f",
                "%.6f %.1f %.2f"
            })
    void readsDecimalCommas(String row) {
        String separator = row.replaceAll("%.\\d[fE]|\"", "").substring(1);
        assertIsTheSample(read(String.join(separator, "Zeit/s", "UP/kV", "IP/A") + "\r\n" + rows(row, Locale.GERMANY)));
    }

    @ParameterizedTest
    @CsvSource({
        "UTF-8,\uFEFF时间 (s)",
        "UTF-16,Time (s)",
        "UTF-16LE,\uFEFFTime (s)",
        "UTF-16LE,Time (s)",
        "GBK,时间(秒)",
        "windows-1251,Время (с)"
    })
    void readsAnyEncoding(String encoding, String time) {
        byte[] saved = (time + ",UP (kV),IP (A)\r\n" + rows()).getBytes(Charset.forName(encoding));
        assertIsTheSample(Table.of("r.csv", "", saved).read(Hints.NONE));
    }

    @Test
    void passesOverCommentsRepeatedHeadersAndFooters() {
        assertIsTheSample(read(HEADER + rows().replace("0.000050,", "# 2nd block\n" + HEADER + "0.000050,")
                + "Mean,3.1,4\nEnd\n\u001A"));
    }

    @Test
    void keepsThePlaceOfAMissingSampleOrRow() {
        assertThat(read(HEADER
                                + rows().replace("0.000010,2.5,", "0.000010,NaN,")
                                        .replace("0.000015,3.5,", "0.000015,,"))
                        .analog()
                        .get(0)
                        .stored())
                .startsWith(0.5f, 1.5f, Float.NaN, Float.NaN, 4.5f);

        Stretch holed = read("t (us),UP\n" + lines(1000, i -> (i < 500 ? i : i + 1) + ",1.5"))
                .stretches()
                .get(0);
        assertThat(holed.secondsAt(499)).isCloseTo(499e-6, withinPercentage(1e-6));
        assertThat(holed.secondsAt(500)).isCloseTo(501e-6, withinPercentage(1e-6));
    }

    @Test
    void seesThroughRoundedTimesButKeepsAVariableStep() {
        Stretch rounded = read("t (us),UP\n" + lines(5000, i -> Math.round(i * 1.6) + ",1.5"))
                .stretches()
                .get(0);
        assertThat(rounded.unevenS()).isNull();
        assertThat(rounded.rateHz()).isCloseTo(625e3, withinPercentage(1e-3));

        assertThat(read("t (us),UP\n" + lines(100, i -> i * i / 7.0 + ",1.5"))
                        .stretches()
                        .get(0)
                        .unevenS())
                .hasSize(100);
    }

    @Test
    void aStatedRateSettlesWhatTheTableLeavesOpen() {
        assertIsTheSample(read("UP,IP\n" + rows("%2$.1f,%3$.2f", Locale.ROOT), AT_200_KHZ));
        assertIsTheSample(read("Time,UP,IP\n" + rows("%4$.3f,%2$.1f,%3$.2f", Locale.ROOT), AT_200_KHZ));
        assertIsTheSample(read(HEADER + rows("%.4f,%.1f,%.2f", Locale.ROOT), AT_200_KHZ));
        assertThat(read("UP\n" + rows("%2$.1f", Locale.GERMANY), AT_200_KHZ)
                        .analog()
                        .get(0)
                        .stored())
                .startsWith(0.5f, 1.5f);
        assertThat(read(HEADER + rows(), new Hints(null, null, 1e6, null)).warnings())
                .extracting(Warning::code)
                .contains("RATE_CONFLICT");
    }

    @Test
    void theStartIsWhenTheTimeColumnReadsZero() {
        String early = "t (us),UP\n" + lines(20, i -> (i - 10) + ",1.5");
        Hints noon = new Hints(null, Instant.parse("2026-03-01T12:00:00Z"), null, null);

        assertThat(read(early, noon).clock().start()).isEqualTo("2026-03-01T11:59:59.999990");
        assertThat(read(early, noon).warnings()).isEmpty();
        assertThat(read(early).warnings()).extracting(Warning::code).containsExactly("NO_START");
        assertThat(read("t (s),UP\n" + lines(20, i -> "1772366400.0000" + (10 + i) + "125,1.5"))
                        .clock()
                        .start())
                .isEqualTo("2026-03-01T12:00:00.000010125");
    }

    @Test
    void theTitleNamesTheRecorderAndStartUnlessTheSenderDoes() {
        String titled = "Recorder: ALDER-AB\nStation,Alder,\n# Start = 2026-03-01 20:00:00.5+08:00\n" + HEADER + rows();

        Waveforms record = read(titled);
        assertThat(List.of(record.origin().station(), record.origin().device())).containsExactly("Alder", "ALDER-AB");
        assertThat(record.clock().start().toInstant(record.clock().offset())).isEqualTo("2026-03-01T12:00:00.5Z");
        assertThat(read(titled, Hints.NONE.withRecorder("X")).origin().device()).isEqualTo("X");
        assertThat(read(HEADER + rows()).origin().device()).isEqualTo("r");
    }

    @Test
    void saysWhatIsAmbiguous() {
        assertRefused(
                "Time,UP,IP\n" + rows("%4$.3f,%2$.1f,%3$.2f", Locale.ROOT),
                "may be seconds, milliseconds or microseconds");
        assertRefused("UP,IP\n" + rows("%2$.1f,%3$.2f", Locale.ROOT), "has no time column");
        assertRefused(
                HEADER + rows("%.6f,%.1f,%.2f", Locale.GERMANY),
                "line 2: the row has more cells than line 1 has names");
        assertRefused(HEADER + rows("%.4f,%.1f,%.2f", Locale.ROOT), "too few digits");
        assertRefused(
                HEADER + rows("01/02/2026 12:00:00.%5$06d,%2$.1f,%3$.2f", Locale.ROOT),
                "\"01/02/2026 12:00:00.000000\" is neither");
        assertRefused("t (us);UP\n" + lines(20, i -> i + ";1,50" + i % 10), "line 2: '1,500' can be read in two ways");
        assertRefused("Time (min),UP\n" + lines(20, i -> i + "e-6,1"), "\"min\", which is no unit of time");
    }

    @Test
    void namesTheLineOfADamagedRow() {
        assertRefused(HEADER + rows().replace("0.000000,0.5,", "0.000000,O.5,"), "line 2: 'O.5' is not a number");
        assertRefused(HEADER + rows().replace("0.000010,2.5,", "0.000010,"), "line 4: the row has fewer cells");
        assertRefused(HEADER + rows().replace("0.000010,2.5,", "0.000010,2,5,"), "line 4: the row has 4 cells");
        assertRefused(
                HEADER + rows().replace("0.000010,2.5,", "0.000001,2.5,"), "line 4: the time \"0.000001\" is earlier");
        assertRefused(HEADER + rows().replace("0.000010,2.5,", "overload\n0.000010,2.5,"), "line 4");
        assertRefused(HEADER + rows().replace("0.000000,", "#N/A,"), "line 2: the row has no time");
        assertRefused(HEADER + rows("%.6f,%.1f,%(.2f", Locale.ROOT), "\"IP\" holds text such as \"(5.00)\"");
        assertRefused(HEADER, "holds no rows of numbers");
    }

    @Test
    void dropsALastRowThatWasCutOff() {
        Table cut = Table.of("r.csv", "", (HEADER + rows() + "0.000200,4").getBytes(UTF_8));
        assertIsTheSample(cut.read(Hints.NONE));
        assertThat(cut.isWhole(Hints.NONE)).isFalse();
    }

    @Test
    void tellsWaveformsFromOtherTables() {
        assertThat(List.of(HEADER + rows(), rows(), "UP (kV),IP (A)\n" + rows("%2$.1f,%3$.2f", Locale.ROOT)))
                .allMatch(text -> Table.looksLikeWaveforms(text.getBytes(UTF_8)));
        assertThat(List.of(
                        "tower,km,latitude,longitude\n" + lines(40, i -> i + "," + 0.4 * i + ",46.1,-101.2"),
                        "case,time,distanceKm\n" + lines(40, i -> "c" + i + ",2026-03-01T00:00:" + (10 + i) + "Z,20.5"),
                        "Time (s),Load (kA)\n" + lines(40, i -> 60 * i + ",1.2"),
                        "Patrol notes\n",
                        ""))
                .noneMatch(text -> Table.looksLikeWaveforms(text.getBytes(UTF_8)));
    }

    @Test
    void refusesTooManyColumns() {
        assertRefused(lines(3, i -> i + ",1".repeat(25_000)), "more than the limit of 20000 columns");
    }

    private static void assertIsTheSample(Waveforms record) {
        assertThat(record.sampleCount()).isEqualTo(40);
        assertThat(record.stretches()).containsExactly(Stretch.even(40, 200_000));
        assertThat(record.analog()).hasSize(2);
        assertThat(record.analog().get(0).stored())
                .hasSize(40)
                .startsWith(0.5f, 1.5f)
                .endsWith(39.5f);
        assertThat(record.analog().get(1).stored())
                .startsWith(0f, -0.25f, -0.5f)
                .endsWith(-9.75f);
    }

    private static void assertRefused(String text, String words) {
        assertThatThrownBy(() -> read(text))
                .isInstanceOf(RefusedException.class)
                .hasMessageStartingWith("r.csv")
                .hasMessageContaining(words);
    }

    private static String rows() {
        return rows("%.6f,%.1f,%.2f", Locale.ROOT);
    }

    private static String rows(String format, Locale locale) {
        return lines(40, i -> String.format(locale, format, i * 5e-6, i + 0.5, -i / 4.0, i * 5e-3, i * 5, i));
    }

    private static String lines(int count, IntFunction<String> row) {
        return IntStream.range(0, count).mapToObj(row).collect(Collectors.joining("\n", "", "\n"));
    }

    private static Waveforms read(String text) {
        return read(text, Hints.NONE);
    }

    private static Waveforms read(String text, Hints hints) {
        return Table.of("r.csv", "r", text.getBytes(UTF_8)).read(hints);
    }
}
