package org.bewley.engine.formats.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.bewley.engine.formats.Analog;
import org.bewley.engine.formats.ContentId;
import org.bewley.engine.formats.Hints;
import org.bewley.engine.formats.RecordData;
import org.bewley.engine.formats.RefusedException;
import org.bewley.engine.formats.Waveforms;
import org.bewley.engine.formats.table.Layout.Content;
import org.bewley.engine.formats.table.Layout.SampledColumn;
import org.bewley.engine.formats.text.Moment;
import org.bewley.engine.formats.text.TextDecoder;
import org.bewley.engine.formats.text.Units;
import org.bewley.model.recording.ClockQuality;
import org.bewley.model.recording.Warning;
import org.bewley.model.wire.StorableText;
import org.jspecify.annotations.Nullable;

/** A record that is a table: one row per sample, one column per channel. */
public final class Table implements RecordData {
    /** Enough of a file's start to tell whether it holds waveforms: a long title and the first rows. */
    public static final int HEAD_BYTES = 64 << 10;

    /** The {@link Waveforms#format} of every table, whatever separates its cells. */
    public static final String FORMAT = "CSV";

    /** Rows that are further apart are a log of events or measurements. At this step a 50 Hz cycle has two samples. */
    private static final double SLOWEST_STEP_S = 0.01;

    private final String file;
    private final String device;
    private final byte[] bytes;
    private final @Nullable Charset wide;

    private Table(String file, String device, byte[] saved) {
        this.file = file;
        this.device = device;
        this.wide = TextDecoder.wide(saved).orElse(null);
        this.bytes = wide == null ? saved : TextDecoder.decode(saved).getBytes(UTF_8);
    }

    /**
     * Reads nothing yet.
     *
     * @param file serves only in messages
     * @param device the recorder, unless the table or the sender names one
     */
    public static Table of(String file, String device, byte[] bytes) {
        return new Table(file, device, bytes);
    }

    /** Whether a file holds columns of numbers, and is not the numbered rows of a COMTRADE .dat file. */
    public static boolean looksLikeTable(byte[] head) {
        return of("", "", head)
                .findLayout(null)
                .filter(layout -> layout.sample().size() > 1)
                .filter(layout -> !layout.header().isEmpty()
                        || !Columns.counts(layout, layout.columns().get(0)))
                .isPresent();
    }

    /** Whether a table that nobody named shows itself to be a record, unlike a list of towers or of events. */
    public static boolean looksLikeWaveforms(byte[] head) {
        return of("", "", head).findLayout(null).filter(Table::isWaveforms).isPresent();
    }

    @Override
    public String id(Hints hints) {
        // Two ends of a simulated line can hold the very same numbers.
        String recorder =
                findLayout(null).flatMap(layout -> layout.title().recorder()).orElse(device);
        return ContentId.of(hints.recorder() == null ? hints.withRecorder(recorder) : hints, ByteBuffer.wrap(bytes));
    }

    @Override
    public Origin origin(Hints hints) {
        return origin(layout(hints), hints);
    }

    @Override
    public List<String> channelNames(Hints hints) {
        return layout(hints).columns().stream()
                .map(SampledColumn::name)
                .map(StorableText::of)
                .toList();
    }

    @Override
    public boolean isWhole(Hints hints) {
        return read(hints).warnings().stream()
                .noneMatch(warning -> warning.code().equals(Samples.SPARE_DATA));
    }

    @Override
    public Waveforms read(Hints hints) {
        Layout layout = layout(hints);
        Double rateHz =
                Optional.ofNullable(hints.rateHz()).or(layout.title()::rateHz).orElse(null);
        Columns columns = Columns.of(file, layout, rateHz != null);
        List<Warning> warnings = new ArrayList<>();
        Samples samples = new Samples(file, bytes, charset(hints.encoding()), layout, columns, warnings);
        TimeAxis axis = columns.time() == null
                ? TimeAxis.atRate(file, samples.count(), Objects.requireNonNull(rateHz))
                : TimeAxis.of(file, layout, columns.time(), samples.times(), rateHz, warnings);
        return new Waveforms(
                origin(layout, hints),
                "",
                FORMAT,
                (wide == null ? charset(hints.encoding()) : wide).name(),
                clock(layout, axis, hints, warnings),
                samples.count(),
                0,
                List.of(axis.stretch()),
                IntStream.range(0, columns.channels().size())
                        .mapToObj(i -> new Analog(spec(columns.channels().get(i), layout.title()), samples.channel(i)))
                        .toList(),
                0,
                warnings);
    }

    /** A stated start is the moment at which the time column reads zero, unless that column holds dates or times of day. */
    private static Waveforms.Clock clock(Layout layout, TimeAxis axis, Hints hints, List<Warning> warnings) {
        Optional<Moment> stated = Optional.ofNullable(hints.start()).map(Moment::of);
        Optional<Moment> own = axis.first();
        Moment start = stated.or(() -> own.filter(Moment::hasDate))
                .or(layout.title()::start)
                .or(() -> own)
                .orElse(Moment.of(Instant.EPOCH));
        if (!start.hasDate() && stated.isEmpty()) {
            warnings.add(
                    new Warning(
                            "NO_START",
                            "no start time is stated, so the record is dated 1 January 1970 and joins any other such record; state its start"));
        }
        return new Waveforms.Clock(start.local().plus(axis.sinceZero()), null, start.offset(), ClockQuality.UNKNOWN);
    }

    private static Analog.Spec spec(SampledColumn column, Title title) {
        String unit = column.heading().unit().isEmpty()
                ? title.unit()
                : column.heading().unit();
        return new Analog.Spec(column.name(), unit, 1, 0, 1, 0, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    }

    private Origin origin(Layout layout, Hints hints) {
        return new Origin(
                layout.title().station().orElse(""),
                hints.recorder() == null ? layout.title().recorder().orElse(device) : hints.recorder());
    }

    private Layout layout(Hints hints) {
        return findLayout(hints.encoding())
                .orElseThrow(() -> RefusedException.unreadable(
                        file + (bytes.length == 0 ? " is empty." : " holds no rows of numbers.")
                                + " Export the waveforms with one row per sample and one column per channel."));
    }

    private Optional<Layout> findLayout(@Nullable String encoding) {
        return Layout.of(bytes, charset(encoding));
    }

    private Charset charset(@Nullable String encoding) {
        return wide != null
                ? UTF_8
                : TextDecoder.charsetOf(Arrays.copyOf(bytes, Math.min(bytes.length, HEAD_BYTES)), encoding);
    }

    private static boolean isWaveforms(Layout layout) {
        // A map's X column would pass for a time axis.
        if (layout.columns().stream().anyMatch(column -> column.heading().isOfTowers())) {
            return false;
        }
        boolean electrical = layout.columns().stream()
                .anyMatch(column -> column.content() == Content.NUMBER
                        && Units.parse(column.heading().unit()).isPresent());
        boolean stated =
                layout.title().recorder().isPresent() || layout.title().rateHz().isPresent();
        return Columns.time(layout, stated)
                .map(time -> {
                    double step = Columns.meanStep(layout, time);
                    Optional<Double> unitS = time.content() == Content.MOMENT
                            ? Optional.of(1.0)
                            : Units.seconds(time.heading().unit());
                    return (step > 0 && step * unitS.orElse(1.0) <= SLOWEST_STEP_S)
                            || (unitS.isEmpty() && (electrical || stated));
                })
                .orElse(stated
                        || (electrical
                                && layout.columns().stream().noneMatch(column -> column.content() == Content.TEXT)));
    }
}
