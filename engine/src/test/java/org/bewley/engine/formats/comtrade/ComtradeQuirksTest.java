package org.bewley.engine.formats.comtrade;

import static java.lang.Float.NaN;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.bewley.engine.formats.Fixture.ASCII;
import static org.bewley.engine.formats.Fixture.BINARY;
import static org.bewley.engine.formats.Fixture.ROWS;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import org.bewley.engine.formats.Fixture;
import org.bewley.engine.formats.Hints;
import org.bewley.engine.formats.RefusedException;
import org.bewley.engine.formats.Stretch;
import org.bewley.engine.formats.Waveforms;
import org.bewley.model.recording.ClockQuality;
import org.bewley.model.recording.Warning;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ComtradeQuirksTest {
    private static final String START = "03/02/2026,04:05:06.123456";
    private static final LocalDateTime START_TIME = LocalDateTime.parse("2026-02-03T04:05:06.123456");
    private static final Fixture STAMPED = ASCII.with("1\n1000,4", "0\n0,4");

    @ParameterizedTest
    @ValueSource(strings = {"BINARY", "BINARY32", "FLOAT32"})
    void readsEveryBinaryFormat(String format) {
        assertClean(ASCII.binary(format, 1, 10, 20, 30, 40).read());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2013                 | 2001
            ,0,-32767,32767      | ,,-32767.0,32767.000
            \\n50\\n             | \\n60.000000000\\n
            \\n50\\n             | \\n\\n
            1000,4               | 001000.000, 000004,
            1,UP,,,kV,0.5,1,     | 001, UP , , , kV , 5.0E-001 , +1. ,
            3,2A,1D              | 3, 2a, 1d,
            ASCII\\n1\\n0,0\\n0,0 | ascii
            \\n                  | \\r\\n
            \\n                  | \\r
            """)
    void readsFieldsHoweverTheyAreWritten(String piece, String replacement) {
        assertClean(ASCII.with(piece.translateEscapes(), replacement.translateEscapes())
                .read());
    }

    @Test
    void keepsCommasInNames() {
        Waveforms record = ASCII.with("Alder,", "Alder, north,")
                .with("2,IP,", "2,I,pole 1,")
                .read();

        assertClean(record);
        assertThat(record.origin().station()).isEqualTo("Alder,north");
        assertThat(record.analog().get(1).spec().name()).isEqualTo("I,pole 1");
    }

    @Test
    void readsThe1991LayoutMonthFirst() {
        Waveforms record = ASCII.with(",2013", "")
                .with(",1,1,P", "")
                .with("TRIP,,,0", "TRIP,0")
                .with("03/02/2026", "02/03/26")
                .with("1\n0,0\n0,0\n", "")
                .read();

        assertClean(record);
        assertThat(record.revision()).isEqualTo("1991");
        assertThat(record.clock().offset()).isNull();
        assertThat(record.clock().quality()).isEqualTo(ClockQuality.UNKNOWN);
    }

    @ParameterizedTest
    @ValueSource(strings = {"1997", "2000"})
    void readsAnInventedRevisionDayFirst(String revision) {
        Waveforms record = ASCII.with("2013", revision).read();

        assertThat(record.revision()).isEqualTo(revision);
        assertThat(record.clock().start()).isEqualTo(START_TIME);
        assertThat(codes(record)).containsExactly("FORMAT_ASSUMED");
    }

    @Test
    void guessesTheFormatOfAConfigurationThatEndsEarly() {
        assertThat(BINARY.with("BINARY\n1\n0,0\n0,0\n", "").read().format()).isEqualTo("BINARY");
        assertThat(ASCII.with("ASCII\n1\n0,0\n0,0\n", "").read().format()).isEqualTo("ASCII");
    }

    @Test
    void decodesTheConfigurationButNeverBinaryData() {
        byte[] cfg = (BINARY.with("Alder", "Южная").cfg() + "\u001A").getBytes(Charset.forName("IBM866"));
        Comtrade record = Comtrade.of("r.cfg", cfg, "r.dat", BINARY.dat());

        assertClean(record.read(Hints.NONE));
        assertThat(record.origin(Hints.NONE).station()).isEqualTo("Южная");
        assertThat(record.origin(Hints.NONE.withEncoding("cp1251")).station()).isEqualTo("ћ¦\u00AD\u00A0п");
    }

    @Test
    void readsTextSavedAsUtf16OrWithAMark() {
        assertClean(Comtrade.of("r.cfg", ASCII.cfg().getBytes(UTF_16), "r.dat", ROWS.getBytes(UTF_16))
                .read(Hints.NONE));
        assertClean(ASCII.with("Alder", "\uFEFFAlder").rows("\uFEFF" + ROWS).read());
        assertClean(combined(new String(ASCII.cff("--- file type: DAT ASCII ---"), UTF_8).getBytes(UTF_16)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            3/2/2026,4:05:6                  | 2026-02-03T04:05:06
            03/02/26,04:05:06.123            | 2026-02-03T04:05:06.123
            03/02/99,04:05:06.12345          | 1999-02-03T04:05:06.12345
            03/02/2026, 04:05:06.123456789   | 2026-02-03T04:05:06.123456789
            2026-02-03,04:05:06.1            | 2026-02-03T04:05:06.1
            02/23/2026,04:05:06.1            | 2026-02-23T04:05:06.1
            31/12/2016,23:59:60.5            | 2017-01-01T00:00:00.5
            """)
    void keepsEveryDigitOfAStamp(String written, LocalDateTime expected) {
        assertThat(ASCII.with(START, written).read().clock().start()).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            03/02/2026,04:05:06.123456 | 31/02/2026,04:05:06.123456
            03/02/2026,04:05:06.123456 | 00/00/0000,00:00:00.000000
            03/02/2026,04:05:06.124456 | 01/01/1970,00:00:00.000000
            """)
    void readsTheSamplesButDistrustsTheClockAfterAnImpossibleStamp(String stamp, String impossible) {
        Waveforms record = ASCII.with(stamp, impossible).read();

        assertThat(first(record)).containsExactly(10, 20, 30, 40);
        assertThat(record.clock().quality()).isEqualTo(ClockQuality.UNLOCKED);
        assertThat(codes(record)).containsExactly("BAD_STAMP");
    }

    @ParameterizedTest
    @CsvSource({"-5h30,-05:30", "+9,+09:00", "10h30,+10:30", "-0h30,-00:30", "+05:45,+05:45", "0,Z", "x,", "+99,"})
    void readsTheTimeCode(String code, ZoneOffset expected) {
        assertThat(ASCII.with("1\n0,0\n", "1\n" + code + ",x\n").read().clock().offset())
                .isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource({"0,LOCKED", "4,LOCKED", "5,UNLOCKED", "B,UNLOCKED", "f,UNLOCKED", "'',UNKNOWN"})
    void readsTheClockQuality(String code, ClockQuality expected) {
        assertThat(ASCII.with("0,0\n0,0", "0,0\n" + code + ",0").read().clock().quality())
                .isEqualTo(expected);
    }

    @Test
    void timesByStampsWithAFractionalMultiplierWhenThereIsNoRate() {
        assertThat(stretch(STAMPED.with("ASCII\n1", "ASCII\n0.25")).rateHz()).isCloseTo(4000, within(1e-6));
    }

    @Test
    void countsNanosecondsWhenTheStartHasNineDecimals() {
        assertThat(stretch(STAMPED.with(START, START + "789")).rateHz()).isCloseTo(1e6, within(1e-3));
    }

    @Test
    void followsStampsThatWrap() {
        ByteBuffer data = ByteBuffer.wrap(BINARY.dat().clone()).order(ByteOrder.LITTLE_ENDIAN);
        for (int row = 0; row < 4; row++) {
            data.putInt(14 * row + 4, 1000 * row - 1500);
        }

        assertClean(BINARY.data(data.array()).read());
        assertThat(stretch(STAMPED.with("ASCII", "BINARY").data(data.array())).rateHz())
                .isCloseTo(1000, within(1e-6));
    }

    @Test
    void findsAnEvenRateBehindStampsCoarserThanTheSampling() {
        StringBuilder rows = new StringBuilder();
        for (int row = 0; row < 1000; row++) {
            rows.append(row + 1).append(',').append((int) (0.8 * row)).append(",1,1,0\n");
        }

        Stretch stretch = stretch(STAMPED.with("0,4", "0,1000").rows(rows.toString()));

        assertThat(stretch.unevenS()).isNull();
        assertThat(stretch.rateHz()).isCloseTo(1.25e6, within(10.0));
    }

    @ParameterizedTest
    @ValueSource(strings = {"1000,2\n100,4", "1000,2\n100,2"})
    void accumulatesSeveralRates(String table) {
        Waveforms record = ASCII.with("1\n1000,4", "2\n" + table)
                .rows(ROWS.replaceAll(",\\d000,", ",,"))
                .read();

        assertThat(record.stretches()).extracting(Stretch::first).containsExactly(0, 2);
        assertThat(record.stretches().get(1).endS()).isCloseTo(0.021, within(1e-12));
        assertThat(record.warnings()).isEmpty();
    }

    @Test
    void letsStampsSettleTheStepAtAChangeOfRate() {
        Waveforms record = ASCII.with("1\n1000,4", "2\n100,2\n1000,4")
                .rows("1,0,1,1,0\n2,10000,1,1,0\n3,20000,1,1,0\n4,21000,1,1,0\n")
                .read();

        assertThat(record.stretches().get(1).startS()).isCloseTo(0.02, within(1e-12));
    }

    @Test
    void warnsOfARateTableThatContradictsTheStamps() {
        Waveforms record = ASCII.with("1000,4", "2000,4").read();

        assertThat(record.stretches().get(0).rateHz()).isEqualTo(2000);
        assertThat(codes(record)).containsExactly("RATE_CONFLICT");
    }

    @Test
    void takesARateFromTheSenderOnlyWhenNothingElseTimesTheSamples() {
        Fixture untimed = STAMPED.rows(ROWS.replaceAll(",\\d000,", ",,"));
        Comtrade record = Comtrade.of("r.cfg", untimed.cfg().getBytes(UTF_8), "r.dat", untimed.dat());

        assertThat(record.read(Hints.NONE).stretches()).isEmpty();
        assertClean(record.read(new Hints(null, null, 1000.0, null)));
    }

    @ParameterizedTest
    @CsvSource({"3,1", "9,0"})
    void readsWholeRowsWhateverIsDeclared(int declared, int surplus) {
        for (Fixture fixture : List.of(ASCII, BINARY)) {
            Waveforms record = fixture.with("1000,4", "1000," + declared).read();

            assertThat(first(record)).containsExactly(10, 20, 30, 40);
            assertThat(record.surplusCount()).isEqualTo(surplus);
            assertThat(codes(record)).containsExactly("ROW_COUNT");
        }
    }

    @ParameterizedTest
    @CsvSource({"3,7", "72,26", "72,0"})
    void ignoresSpareBytesAndPadding(int length, byte filler) {
        byte[] spare = new byte[length];
        Arrays.fill(spare, filler);

        Waveforms record = BINARY.data(Fixture.join(BINARY.dat(), spare)).read();

        assertThat(first(record)).containsExactly(10, 20, 30, 40);
        assertThat(codes(record)).containsExactly("SPARE_DATA");
    }

    @Test
    void readsAsciiRowsHoweverTheyAreLaidOut() {
        assertClean(ASCII.rows(ROWS + "\u001A\u001A").read());
        assertClean(ASCII.rows(ROWS.strip()).read());
        assertClean(ASCII.rows(ROWS.replace("\n", "\r")).read());
        assertClean(ASCII.rows(ROWS.replace("\n", ",\r\n\r\n") + ",,,,\n").read());
        assertClean(ASCII.rows("0,0, 0010,-1,0\n1,1000,2e1 ,-2,0\n2,2000,30.0,-3,0\n3,3000,+40,-4,0\n")
                .read());
    }

    @Test
    void dropsARowThatWasCutOff() {
        Waveforms record = ASCII.rows(ROWS.substring(0, ROWS.indexOf("0,-4"))).read();

        assertThat(first(record)).containsExactly(10, 20, 30);
        assertThat(codes(record)).containsExactly("SPARE_DATA", "ROW_COUNT");
    }

    @Test
    void placesRowsByTheirNumbersWhenSomeWereLost() {
        assertThat(stretch(ASCII.rows(ROWS.replace("2,1000,20,-2,0\n", ""))).unevenS())
                .containsExactly(new double[] {0, 0.002, 0.003}, within(1e-12));
    }

    @Test
    void readsEveryMarkOfAMissingSampleAsAGap() {
        assertThat(List.of(
                        ASCII.rows(ROWS.replace(",20,", ",99999,")),
                        ASCII.rows(ROWS.replace(",20,", ",,")),
                        ASCII.rows(ROWS.replace(",20,", ",NaN,")),
                        ASCII.binary("BINARY", 1, 10, Short.MIN_VALUE, 30, 40),
                        ASCII.binary("BINARY32", 1, 10, Integer.MIN_VALUE, 30, 40),
                        ASCII.binary("FLOAT32", 1, 10, -Float.MAX_VALUE, 30, 40)))
                .allSatisfy(fixture -> assertThat(first(fixture.read())).isEqualTo(new float[] {10, NaN, 30, 40}));
    }

    @ParameterizedTest
    @CsvSource({
        "1991, 999998, 999999, true",
        "1991, 999998, 99999, false",
        "1999, 99999, 99999, true",
        "1999, 8388607, 99999, false",
        "1999, 8388607, 999999, false",
        "2013, 99999, 99999, false",
        "2013, '', 99999, false",
        "2013, 32767, 99999, true",
    })
    void readsNinesAsAGapOnlyWhereTheRevisionOrTheRangeSaysSo(String revision, String highest, int nines, boolean gap) {
        Fixture record = ASCII.with("2013", revision)
                .with("-32767,32767", "-32767," + highest)
                .rows(ROWS.replace(",20,", "," + nines + ","));

        assertThat(first(record.read())).isEqualTo(new float[] {10, gap ? NaN : nines, 30, 40});
    }

    @Test
    void doesNotTakeTheYearZeroOfAnUnsetClockFor2000() {
        assertThat(ASCII.with("/2026", "/0").read().clock().quality()).isEqualTo(ClockQuality.UNLOCKED);
        assertThat(ASCII.with("/2026", "/00").read().clock().quality()).isEqualTo(ClockQuality.LOCKED);
    }

    @Test
    void readsStatusCountsThatAreNoMultipleOfSixteen() {
        assertClean(ASCII.with("3,2A,1D", "19,2A,17D")
                .with("1,TRIP,,,0\n", "1,TRIP,,,0\n".repeat(17))
                .binary("BINARY", 2, 10, 20, 30, 40)
                .read());
    }

    @Test
    void readsARecordOfStatusChannelsOnly() {
        Waveforms record = new Fixture(ASCII.cfg().replaceAll(".*,P\n", "").replace("3,2A", "1,0A"), new byte[0])
                .rows("1,0,0\n2,1000,0\n3,2000,1\n4,3000,1\n")
                .read();

        assertThat(record.analog()).isEmpty();
        assertThat(record.statusCount()).isEqualTo(1);
        assertThat(record.sampleCount()).isEqualTo(4);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "--- file type: DAT BINARY: 56 ---",
                "--- File Type: dat binary ---",
                "-- file type  DAT ---",
                "--- file type: DAT BINARY: 14 ---"
            })
    void readsBinarySectionsBehindLooseMarkers(String marker) {
        assertClean(combined(BINARY.cff(marker)));
    }

    @Test
    void readsSectionsThatFollowTheData() {
        byte[] header = "\r\n--- file type: HDR ---\r\nA note\r\n".getBytes(UTF_8);

        assertClean(combined(Fixture.join(BINARY.cff("--- file type: DAT BINARY: 56 ---"), header)));
        assertClean(combined(Fixture.join(ASCII.cff("--- file type: DAT ASCII ---"), header)));
    }

    @Test
    void refusalsNameTheFileTheLineAndTheCause() {
        assertRefused(ASCII.with("0.5", "half"), "r.cfg, line 3: the multiplier \"half\" is not a number");
        assertRefused(ASCII.with("3,2A,1D", "three"), "r.cfg, line 2: expected channel counts");
        assertRefused(ASCII.with("3,2A,1D", "4,3A,1D"), "r.cfg, line 5: expected an analog channel");
        assertRefused(ASCII.with("3,2A,1D", "2,2A,0D"), "r.cfg, line 5: expected the line frequency");
        assertRefused(ASCII.with("ASCII", "EBCDIC"), "r.cfg, line 11: expected ASCII, BINARY");
        assertRefused(ASCII.rows(ROWS.replace("30,", "3O,")), "r.dat, line 3: \"3O\" is not a number");
        assertRefused(ASCII.rows(ROWS.replace(",20,", ",20,5,")), "r.dat, line 2: expected 5 values");
        assertRefused(ASCII.rows(""), "r.dat holds no whole row");
        assertRefused(ASCII.with("ASCII", "BINARY").rows(ROWS + ROWS), "r.dat does not hold BINARY rows");
        assertRefused(BINARY.with("BINARY", "FLOAT32"), "r.dat does not hold FLOAT32 rows");
        assertThatThrownBy(() -> combined(ASCII.rows("1,0,x,1,0\n").cff("--- file type: DAT ASCII ---")))
                .hasMessageStartingWith("r.cff, line 17:");
    }

    @Test
    void refusesAbsurdCounts() {
        assertRefused(
                ASCII.with("3,2A,1D", "9,999999999999A,1D"),
                "r.cfg, line 2: 999999999999 channels are more than the limit");
        assertRefused(
                BINARY.with("1000,4", "1000,2000000000"), "r.cfg, line 8: 2000000000 samples are more than the limit");
    }

    private static void assertClean(Waveforms record) {
        assertThat(first(record)).containsExactly(10, 20, 30, 40);
        assertThat(record.analog().get(1).stored()).containsExactly(-1, -2, -3, -4);
        assertThat(record.analog().get(0).spec().name()).isEqualTo("UP");
        assertThat(record.analog().get(0).statistics(4).getMax()).isEqualTo(21);
        assertThat(record.origin().device()).isEqualTo("REC-1");
        assertThat(record.clock().start()).isEqualTo(START_TIME);
        assertThat(record.stretches()).containsExactly(Stretch.even(4, 1000));
        assertThat(record.warnings()).isEmpty();
    }

    private static void assertRefused(Fixture fixture, String message) {
        assertThatThrownBy(fixture::read).isInstanceOf(RefusedException.class).hasMessageStartingWith(message);
    }

    private static Waveforms combined(byte[] cff) {
        return Comtrade.ofCombined("r.cff", cff).read(Hints.NONE);
    }

    private static float[] first(Waveforms record) {
        return record.analog().get(0).stored();
    }

    private static Stretch stretch(Fixture fixture) {
        return fixture.read().stretches().get(0);
    }

    private static List<String> codes(Waveforms record) {
        return record.warnings().stream().map(Warning::code).toList();
    }
}
