package org.bewley.engine;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import org.bewley.engine.formats.Fixture;
import org.bewley.engine.formats.Hints;
import org.bewley.engine.formats.payload.Payloads;
import org.bewley.engine.methods.wavetiming.WaveTiming;
import org.bewley.engine.normalise.Normaliser;
import org.bewley.engine.simulation.Incident;
import org.bewley.engine.simulation.Instrument;
import org.bewley.engine.simulation.Scenario;
import org.bewley.engine.simulation.Simulator;
import org.bewley.model.event.FaultEvent;
import org.bewley.model.event.FaultType;
import org.bewley.model.grid.ChannelRole;
import org.bewley.model.grid.End;
import org.bewley.model.grid.Grid;
import org.bewley.model.grid.Line;
import org.bewley.model.grid.Recorder;
import org.bewley.model.grid.Terminal;
import org.bewley.model.recording.Recording;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** One simulated fault, written in every format and encoding. */
class SameEventTest {
    private static final double FAULT_KM = 47.3;
    private static final double VOLTS_PER_COUNT = 20;
    private static final Line LINE = Lines.overhead();
    private static final List<Recording> RECORDS = Simulator.run(Scenario.of(
                    LINE, new Incident.Fault(FAULT_KM, FaultType.POLE_TO_POLE, 10), Instrument.of(500_000, 4)))
            .records();
    private static final Names PLAIN = new Names("US-ASCII", "Alder", "Birch", "UP", "UN");
    private static final double REFERENCE_KM =
            distanceKm(PLAIN, record -> comtrade(record, PLAIN, "2013", "FLOAT32", false), record -> Hints.NONE);

    /** The grid states no encoding. */
    private record Names(String encoding, String first, String second, String positive, String negative) {
        String of(Recording record) {
            return record.end() == End.FIRST ? first : second;
        }

        byte[] saved(String text) {
            return text.getBytes(Charset.forName(encoding));
        }

        Terminal terminal(End end) {
            Map<String, ChannelRole> roles =
                    Map.of(positive, ChannelRole.POSITIVE_VOLTAGE, negative, ChannelRole.NEGATIVE_VOLTAGE);
            Terminal plain = LINE.terminal(end);
            return new Terminal(
                    plain.station(), plain.boundary(), List.of(Recorder.of(end == End.FIRST ? first : second, roles)));
        }
    }

    @Test
    void theReferenceIsTheFault() {
        assertThat(REFERENCE_KM).isCloseTo(FAULT_KM, within(0.5));
    }

    @ParameterizedTest
    @CsvSource({
        "1991,ASCII",
        "1991,BINARY",
        "1999,ASCII",
        "1999,BINARY",
        "2001,BINARY",
        "2013,ASCII",
        "2013,BINARY",
        "2013,BINARY32",
        "2013,FLOAT32"
    })
    void inEveryRevisionAndFormat(String revision, String format) {
        assertSameDistance(PLAIN, record -> comtrade(record, PLAIN, revision, format, false));
        assertSameDistance(PLAIN, record -> comtrade(record, PLAIN, revision, format, true));
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            UTF-8,        楚雄, Юг,     U₊,     U₋
            UTF-16,       楚雄, Юг,     正极,   负极
            UTF-16LE,     Alder, Überlingen, UP, UN
            GBK,          亳涞, 濮邕,   UP,     UN
            GBK,          A,    B,      甲,     乙
            Big5,         澎湖, 雲林,   正極,   負極
            Shift_JIS,    阿南, 紀北,   正極,   負極
            EUC-KR,       해남, 제주,   양극,   음극
            windows-1251, Юг,   Урал,   Uп,     Uм
            IBM866,       Юг,   Урал,   Плюс,   Минус
            KOI8-R,       Юг,   Урал,   Плюс,   Минус
            windows-1252, Tjæle, Süd,   Pôle1,  Pôle2
            windows-1253, Άραχθος, Κρήτη, UP,   UN
            """)
    void inEveryEncoding(String encoding, String first, String second, String positive, String negative) {
        Names names = new Names(encoding, first, second, positive, negative);
        assertSameDistance(names, record -> comtrade(record, names, "1999", "BINARY", false));
        assertSameDistance(
                names,
                record -> names.saved("Recorder: " + names.of(record) + "\nStart: " + record.start() + "\n"
                        + table(record, names, ",", Locale.ROOT, "s", 1)));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '!',
            value = {",!en!s!1", ";!de!ms!1e3", "'\t'!de!us!1e6", "' '!en!µs!1e6"})
    void inEveryTableWithTheSendersHints(String separator, String language, String unit, double perSecond) {
        Names names = new Names("UTF-8", "Alder", "Birch", "UP", "UN");
        assertThat(distanceKm(
                        names,
                        record -> names.saved(
                                table(record, names, separator, Locale.forLanguageTag(language), unit, perSecond)),
                        record -> new Hints(names.of(record), record.start(), null, null)))
                .isCloseTo(REFERENCE_KM, within(0.001));
    }

    private static void assertSameDistance(Names names, Function<Recording, byte[]> writer) {
        assertThat(distanceKm(names, writer, record -> Hints.NONE)).isCloseTo(REFERENCE_KM, within(0.001));
    }

    private static double distanceKm(
            Names names, Function<Recording, byte[]> writer, Function<Recording, Hints> hints) {
        Line line = new Line(
                LINE.id(),
                null,
                LINE.kind(),
                LINE.poleKv(),
                LINE.sections(),
                List.of(names.terminal(End.FIRST), names.terminal(End.SECOND)),
                List.of(),
                LINE.settings());
        Normaliser normaliser = new Normaliser(new Grid(List.of(line)));
        List<Recording> read = RECORDS.stream()
                .map(record -> normaliser
                        .normalise(writer.apply(record), hints.apply(record))
                        .recording())
                .toList();
        assertThat(read)
                .hasSize(2)
                .allSatisfy(record -> assertThat(record.warnings()).isEmpty());
        List<FaultEvent> events = new Engine(List.of(new WaveTiming())).locate(line, read);
        assertThat(events).hasSize(1);
        return events.get(0).location().distanceKm();
    }

    /** No clock claims lock, as only the 2013 revision can say so. */
    private static byte[] comtrade(Recording record, Names names, String revision, String format, boolean combined) {
        boolean first = revision.equals("1991");
        String stamp = DateTimeFormatter.ofPattern((first ? "MM/dd/yy" : "dd/MM/uuuu") + ",HH:mm:ss.SSSSSSSSS")
                .withZone(ZoneOffset.UTC)
                .format(record.start());
        String channel = ",,,V," + VOLTS_PER_COUNT + ",0,0,-32767,32767" + (first ? "" : ",1,1,P");
        String cfg = String.join(
                "\r\n",
                "S," + names.of(record) + (first ? "" : "," + revision),
                "2,2A,0D",
                "1," + names.positive() + channel,
                "2," + names.negative() + channel,
                "50",
                "1",
                "500000," + record.sampleCount(),
                stamp,
                stamp,
                format,
                first ? "" : "1\r\n");
        ByteArrayOutputStream dat = new ByteArrayOutputStream();
        for (int i = 0; i < record.sampleCount(); i++) {
            int up = count(record, ChannelRole.POSITIVE_VOLTAGE, i);
            int un = count(record, ChannelRole.NEGATIVE_VOLTAGE, i);
            ByteBuffer row = ByteBuffer.allocate(64)
                    .order(ByteOrder.LITTLE_ENDIAN)
                    .putInt(i + 1)
                    .putInt(2000 * i);
            switch (format) {
                case "BINARY" -> row.putShort((short) up).putShort((short) un);
                case "BINARY32" -> row.putInt(up).putInt(un);
                case "FLOAT32" -> row.putFloat(up).putFloat(un);
                default ->
                    row.clear().put(((i + 1) + "," + 2000 * i + "," + up + "," + un + "\r\n").getBytes(US_ASCII));
            }
            dat.write(row.array(), 0, row.position());
        }
        return combined
                ? Fixture.join(
                        names.saved("--- file type: CFG ---\r\n" + cfg + "--- file type: DAT " + format + " ---\r\n"),
                        dat.toByteArray())
                : Payloads.zip(Map.of("r.cfg", names.saved(cfg), "r.dat", dat.toByteArray()));
    }

    private static String table(
            Recording record, Names names, String separator, Locale locale, String unit, double perSecond) {
        StringBuilder text = new StringBuilder(
                String.join(separator, "Time (" + unit + ")", names.positive() + " (kV)", names.negative() + " (kV)"));
        for (int i = 0; i < record.sampleCount(); i++) {
            text.append(String.format(
                    locale,
                    "\n%.6f%s%.2f%2$s%.2f",
                    i * perSecond / record.rateHz(),
                    separator,
                    count(record, ChannelRole.POSITIVE_VOLTAGE, i) * VOLTS_PER_COUNT / 1e3,
                    count(record, ChannelRole.NEGATIVE_VOLTAGE, i) * VOLTS_PER_COUNT / 1e3));
        }
        return text.toString();
    }

    private static int count(Recording record, ChannelRole role, int sample) {
        return (int) Math.round(record.channel(role).orElseThrow().samples()[sample] / VOLTS_PER_COUNT);
    }
}
