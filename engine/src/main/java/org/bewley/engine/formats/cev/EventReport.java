package org.bewley.engine.formats.cev;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.nio.ByteBuffer;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bewley.engine.formats.ContentId;
import org.bewley.engine.formats.Hints;
import org.bewley.engine.formats.RecordData;
import org.bewley.engine.formats.RefusedException;
import org.bewley.engine.formats.Stretch;
import org.bewley.engine.formats.Waveforms;
import org.bewley.engine.formats.text.TextDecoder;
import org.bewley.model.recording.ClockQuality;
import org.bewley.model.recording.Warning;

/** The compressed event report of an SEL relay: a .cev file. */
public final class EventReport implements RecordData {
    /** The {@link Waveforms#format} of every report. */
    public static final String FORMAT = "CEV";

    /** A chosen bound on memory: a hundred times a report of 90 cycles at 8 samples each. */
    public static final int MAX_BYTES = 16 << 20;

    /** The first row, such as {@code "FID","RID","SID","03E2"}. A terminal's echo of the command may precede it. */
    private static final Pattern FIRST_ROW = Pattern.compile(
            "(?m)^[\\x02 ]*+\"?FID\"? *+(?:[,;\t][^,;\t\r\n]{0,20}){0,9}?[,;\t] *+\"?\\p{XDigit}{3,4}\"?[,;\t ]*+$");

    /** Up to so many samples a cycle, a report holds the output of the relay's filters. */
    private static final int MOST_FILTERED = 8;

    private final String file;
    private final byte[] bytes;

    private EventReport(String file, byte[] bytes) {
        this.file = file;
        this.bytes = bytes;
    }

    /** Reads nothing yet. The name serves only in messages. */
    public static EventReport of(String file, byte[] bytes) {
        checkSize(file, bytes.length);
        return new EventReport(file, bytes);
    }

    /** Throws {@link RefusedException} for a report past {@link #MAX_BYTES}. */
    public static void checkSize(String file, long bytes) {
        if (bytes > MAX_BYTES) {
            throw new RefusedException(
                    RefusedException.Kind.TOO_LARGE,
                    file + " is larger than the limit of " + (MAX_BYTES >> 20)
                            + " MB for an SEL event report. Export the event as COMTRADE.");
        }
    }

    public static boolean looksLikeReport(byte[] head) {
        return FIRST_ROW.matcher(TextDecoder.decode(head)).find();
    }

    @Override
    public String id(Hints hints) {
        String text = TextDecoder.decode(bytes)
                .lines()
                .map(String::trim)
                .filter(line -> !line.isEmpty())
                .collect(joining("\n"));
        return ContentId.of(hints, ByteBuffer.wrap(text.getBytes(UTF_8)));
    }

    @Override
    public Origin origin(Hints hints) {
        return origin(Header.read(file, rows(hints)), hints);
    }

    @Override
    public List<String> channelNames(Hints hints) {
        Header header = Header.read(file, rows(hints));
        return Arrays.stream(header.analogColumns())
                .mapToObj(column -> header.spec(column).name())
                .toList();
    }

    @Override
    public boolean isWhole(Hints hints) {
        return read(hints).sampleCount() >= Header.read(file, rows(hints)).declaredSamples();
    }

    @Override
    public Waveforms read(Hints hints) {
        Iterator<Row> rows = rows(hints);
        Header header = Header.read(file, rows);
        double rateHz = Double.isNaN(header.rateHz()) && hints.rateHz() != null ? hints.rateHz() : header.rateHz();
        if (Double.isNaN(rateHz)) {
            throw RefusedException.unreadable(file
                    + ": the SEL event report gives no sampling rate in FREQ and SAM/CYC_A. State it with --rate.");
        }
        List<Warning> warnings = new ArrayList<>();
        Samples samples = new Samples(header, rows, warnings);
        if (samples.count() < header.declaredSamples()) {
            warnings.add(new Warning(
                    "ROW_COUNT", samples.count() + " rows are present of " + header.declaredSamples() + " declared"));
        }
        if (header.samplesPerCycle() > MOST_FILTERED) {
            warnings.add(new Warning(
                    "SCALE_ASSUMED", "the samples were taken to be scaled to RMS, as those of a filtered report are"));
        }
        Waveforms.Clock clock = clock(header, samples, rateHz, warnings);
        return new Waveforms(
                origin(header, hints),
                "",
                FORMAT,
                TextDecoder.charsetOf(bytes, hints.encoding()).name(),
                hints.start() == null ? clock : clock.startingAt(hints.start()),
                samples.count(),
                0,
                List.of(Stretch.even(samples.count(), rateHz)),
                samples.channels(),
                header.statusCount(),
                warnings);
    }

    static RefusedException refusal(String place, String cause) {
        return RefusedException.unreadable(
                place + ": " + cause + ". Download the report from the relay again, and keep it as it comes.");
    }

    /** A report is stamped to the millisecond, and says nothing of its time zone or time source. */
    private static Waveforms.Clock clock(Header header, Samples samples, double rateHz, List<Warning> warnings) {
        LocalDateTime trigger = header.triggerTime();
        if (trigger == null) {
            warnings.add(new Warning(
                    "BAD_STAMP", "the trigger time is absent or impossible, so the clock is not relied on"));
            return new Waveforms.Clock(null, null, null, ClockQuality.UNLOCKED);
        }
        if (samples.triggerRow() < 0) {
            warnings.add(new Warning("BAD_STAMP", "no row is marked as the trigger, so the first was taken for it"));
        }
        LocalDateTime start = trigger.minusNanos(Math.round(Math.max(0, samples.triggerRow()) * 1e9 / rateHz));
        return new Waveforms.Clock(
                start, trigger, null, samples.triggerRow() < 0 ? ClockQuality.UNLOCKED : ClockQuality.UNKNOWN);
    }

    /** The firmware id is the device id in the same relay's COMTRADE records too. */
    private static Origin origin(Header header, Hints hints) {
        return new Origin(header.text("SID"), hints.recorder() == null ? header.text("FID") : hints.recorder());
    }

    /** From the first row on, without the empty ones. */
    private Iterator<Row> rows(Hints hints) {
        String text = TextDecoder.decode(bytes, hints.encoding());
        Matcher first = FIRST_ROW.matcher(text);
        if (!first.find()) {
            throw refusal(file, "an SEL event report begins with a row such as \"FID\",\"0143\", and this has none");
        }
        int start = first.start();
        if (!first.group().contains(",")) {
            throw refusal(file, "the values of the SEL event report are not between commas, as after a spreadsheet");
        }
        if (first.find()) {
            throw RefusedException.unreadable(
                    file + " holds several SEL event reports. Save each in a file of its own.");
        }
        AtomicInteger line =
                new AtomicInteger((int) text.substring(0, start).lines().count());
        return text.substring(start)
                .lines()
                .map(row -> Row.of(line.incrementAndGet(), row.trim()))
                .filter(row -> !row.cells().stream().allMatch(String::isEmpty))
                .iterator();
    }
}
