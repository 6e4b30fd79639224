package org.bewley.engine.formats.comtrade;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.bewley.engine.formats.Analog;
import org.bewley.engine.formats.ContentId;
import org.bewley.engine.formats.Hints;
import org.bewley.engine.formats.RecordData;
import org.bewley.engine.formats.RefusedException;
import org.bewley.engine.formats.Stretch;
import org.bewley.engine.formats.Waveforms;
import org.bewley.engine.formats.comtrade.Configuration.DataFormat;
import org.bewley.engine.formats.text.TextDecoder;
import org.jspecify.annotations.Nullable;

/** A COMTRADE record: a configuration and its data, from two files or from one .cff. */
public final class Comtrade implements RecordData {
    /** Enough of a file's start to tell what it is: several times a configuration's first two lines. */
    public static final int HEAD_BYTES = 1024;

    /** Two hundred bytes for each of the most channels allowed. */
    private static final int MAX_CONFIGURATION_BYTES = 4 << 20;

    private static final Pattern ASCII_ROW = Pattern.compile("\\s*+\\d++ *+,[ \\d.eE+-]*+,");

    private final FileSection configuration;
    private final FileSection data;

    private Comtrade(FileSection configuration, FileSection data) {
        if (configuration.length() > MAX_CONFIGURATION_BYTES) {
            throw new RefusedException(
                    RefusedException.Kind.TOO_LARGE,
                    configuration.file() + " has a configuration of more than " + (MAX_CONFIGURATION_BYTES >> 20)
                            + " MB. Check that it is a COMTRADE file.");
        }
        this.configuration = configuration;
        this.data = data;
    }

    /** The names serve only in messages. */
    public static Comtrade of(String cfgName, byte[] cfg, String datName, byte[] dat) {
        return new Comtrade(FileSection.whole(cfgName, cfg), FileSection.whole(datName, dat));
    }

    public static Comtrade ofCombined(String name, byte[] cff) {
        CombinedFile file = CombinedFile.split(name, cff);
        return new Comtrade(file.configuration(), file.data());
    }

    public static boolean looksCombined(byte[] head) {
        return CombinedFile.MARKER.matcher(text(head)).find();
    }

    /** Stricter: a manual may quote a marker, but does not begin with one. */
    public static boolean beginsCombined(byte[] head) {
        return CombinedFile.MARKER
                .matcher(text(head).replaceFirst("^\\s*+-*(?=--)", ""))
                .lookingAt();
    }

    public static boolean looksLikeConfiguration(byte[] head) {
        return ConfigurationReader.COUNTS.matcher(text(head)).find();
    }

    /** Whether it starts as a first row does, in text or in binary. */
    public static boolean looksLikeData(byte[] head) {
        return isAsciiRow(head) || (head.length >= 4 && (head[0] & 0xFE) == 0 && (head[1] | head[2] | head[3]) == 0);
    }

    @Override
    public String id(Hints hints) {
        String text = TextDecoder.decode(configurationBytes()).replaceAll("\\s", "");
        ByteBuffer samples = isAsciiRow(data.head(HEAD_BYTES)) ? withoutBlanks(asciiData()) : data.buffer();
        while (samples.hasRemaining() && "\r\n\u001A".indexOf(samples.get(samples.limit() - 1)) >= 0) {
            samples.limit(samples.limit() - 1);
        }
        return ContentId.of(hints, ByteBuffer.wrap(text.getBytes(UTF_8)), samples);
    }

    @Override
    public Origin origin(Hints hints) {
        return origin(configuration(hints, new ReaderWarnings()), hints);
    }

    @Override
    public List<String> channelNames(Hints hints) {
        return configuration(hints, new ReaderWarnings()).analog().stream()
                .map(Analog.Spec::name)
                .toList();
    }

    @Override
    public boolean isWhole(Hints hints) {
        Configuration stated = configuration(hints, new ReaderWarnings());
        return stated.format() != null && read(hints).sampleCount() >= stated.declaredSamples();
    }

    /** Whether both describe the same recorder at the same moment, as two forms of one record do. */
    public boolean sameRecordAs(Comtrade other) {
        Configuration mine = configuration(Hints.NONE, new ReaderWarnings());
        Configuration theirs = other.configuration(Hints.NONE, new ReaderWarnings());
        return mine.origin().equals(theirs.origin())
                && Objects.equals(mine.clock().start(), theirs.clock().start());
    }

    @Override
    public Waveforms read(Hints hints) {
        ReaderWarnings notes = new ReaderWarnings();
        Configuration stated = configuration(hints, notes);
        DataFormat format = stated.format() == null ? guessFormat(notes) : stated.format();
        Rows rows = format == DataFormat.ASCII
                ? new AsciiRows(data.file(), asciiData(), data.linesBefore(), stated, notes).read()
                : BinaryRows.read(data.file(), data.buffer(), stated, format, notes);
        if (rows.count() == 0) {
            throw RefusedException.unreadable(
                    data.file() + " holds no whole row of samples. Copy or export the record again.");
        }
        SampleTimes times = new SampleTimes(stated, rows, notes);
        List<Stretch> stretches = times.stretches();
        if (stretches.isEmpty() && hints.rateHz() != null) {
            stretches = List.of(Stretch.even(rows.count(), hints.rateHz()));
        } else if (stretches.isEmpty()) {
            notes.add(ReaderWarnings.RATE, "the record has neither a sampling rate nor rising time stamps");
        }
        return new Waveforms(
                origin(stated, hints),
                stated.revision(),
                format.name(),
                TextDecoder.charsetOf(configurationBytes(), encoding(hints)).name(),
                hints.start() == null ? stated.clock() : stated.clock().startingAt(hints.start()),
                rows.count(),
                times.surplusCount(),
                stretches,
                IntStream.range(0, stated.analog().size())
                        .mapToObj(i -> new Analog(stated.analog().get(i), rows.analog()[i]))
                        .toList(),
                stated.statusCount(),
                notes.toList());
    }

    private static Origin origin(Configuration stated, Hints hints) {
        return hints.recorder() == null
                ? stated.origin()
                : new Origin(stated.origin().station(), hints.recorder());
    }

    private Configuration configuration(Hints hints, ReaderWarnings notes) {
        String text = TextDecoder.decode(configurationBytes(), encoding(hints));
        return new ConfigurationReader(configuration.file(), text, configuration.linesBefore(), notes).read();
    }

    private byte[] configurationBytes() {
        return configuration.head(MAX_CONFIGURATION_BYTES);
    }

    /** The byte-order mark of a .cff file lies outside its configuration section, and still counts. */
    private @Nullable String encoding(Hints hints) {
        return hasUtf8Mark(configuration.bytes(), 0) ? UTF_8.name() : hints.encoding();
    }

    private DataFormat guessFormat(ReaderWarnings notes) {
        DataFormat format = isAsciiRow(data.head(HEAD_BYTES)) ? DataFormat.ASCII : DataFormat.BINARY;
        notes.add(ReaderWarnings.ASSUMED, "the configuration names no data format; read as " + format);
        return format;
    }

    /** The data as one byte per character, without a byte-order mark. */
    private ByteBuffer asciiData() {
        if (TextDecoder.wide(data.head(HEAD_BYTES)).isPresent()) {
            return ByteBuffer.wrap(TextDecoder.decode(data.head(data.length())).getBytes(ISO_8859_1));
        }
        return data.buffer()
                .position(data.from() + (data.length() >= 3 && hasUtf8Mark(data.bytes(), data.from()) ? 3 : 0));
    }

    private static boolean hasUtf8Mark(byte[] bytes, int at) {
        return bytes.length >= at + 3 && new String(bytes, at, 3, UTF_8).equals("\uFEFF");
    }

    /** With one line feed for each run of line ends, and no other blanks. */
    private static ByteBuffer withoutBlanks(ByteBuffer text) {
        byte[] bytes = text.array();
        byte[] kept = new byte[text.remaining()];
        int length = 0;
        for (int i = text.arrayOffset() + text.position(); i < text.arrayOffset() + text.limit(); i++) {
            if (bytes[i] > ' ') {
                kept[length++] = bytes[i];
            } else if ((bytes[i] == '\n' || bytes[i] == '\r') && length > 0 && kept[length - 1] != '\n') {
                kept[length++] = '\n';
            }
        }
        return ByteBuffer.wrap(kept, 0, length);
    }

    private static boolean isAsciiRow(byte[] head) {
        return ASCII_ROW.matcher(text(head)).lookingAt();
    }

    private static String text(byte[] head) {
        return TextDecoder.decode(head, ISO_8859_1.name());
    }
}
