package org.bewley.cli.commands;

import static org.bewley.cli.report.Errors.printable;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.format.DateTimeFormatter;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.bewley.engine.formats.Analog;
import org.bewley.engine.formats.Stretch;
import org.bewley.engine.formats.Waveforms;
import org.bewley.model.recording.ClockQuality;
import org.bewley.model.recording.Warning;
import org.jspecify.annotations.Nullable;

/**
 * What {@code bewley inspect} tells of a record.
 *
 * @param start as written; null where that is impossible
 * @param sampleCount the declared samples that are present
 * @param surplusCount samples after the declared ones; they are used, but the ranges leave them out
 */
record Inspection(
        String file,
        String id,
        String station,
        String device,
        String revision,
        String format,
        String encoding,
        @Nullable String start,
        @Nullable String utcOffset,
        ClockQuality clock,
        List<Double> ratesHz,
        int sampleCount,
        int surplusCount,
        int statusCount,
        List<Range> analog,
        List<Warning> warnings) {
    private static final DateTimeFormatter NANOSECONDS =
            DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ss.SSSSSSSSS", Locale.ROOT);
    private static final MathContext SHOWN_DIGITS = new MathContext(7);

    /** A channel's extremes in its own unit; null where every sample is missing. */
    record Range(
            String name,
            String unit,
            @Nullable Double min,
            @Nullable Double max) {
        static Range of(Analog channel, int sampleCount) {
            DoubleSummaryStatistics values = channel.statistics(sampleCount);
            return new Range(
                    channel.spec().name(), channel.spec().unit(), finite(values.getMin()), finite(values.getMax()));
        }

        private static @Nullable Double finite(double value) {
            return Double.isFinite(value) ? value : null;
        }
    }

    static Inspection of(String file, String id, Waveforms record) {
        Waveforms.Clock clock = record.clock();
        int sampleCount = record.sampleCount() - record.surplusCount();
        return new Inspection(
                file,
                id,
                record.origin().station(),
                record.origin().device(),
                record.revision(),
                record.format(),
                record.encoding(),
                clock.start() == null ? null : NANOSECONDS.format(clock.start()),
                clock.offset() == null ? null : clock.offset().getId(),
                clock.quality(),
                record.stretches().stream().map(Stretch::rateHz).toList(),
                sampleCount,
                record.surplusCount(),
                record.statusCount(),
                record.analog().stream()
                        .map(channel -> Range.of(channel, sampleCount))
                        .toList(),
                record.warnings());
    }

    /** For people. */
    String report() {
        String rates = ratesHz.stream().map(Inspection::shown).distinct().collect(Collectors.joining(", "));
        StringBuilder text = new StringBuilder(printable(file)).append('\n');
        text.append(row("Recorder", device + (station.isEmpty() ? "" : " at " + station)))
                .append(row(
                        "Format", (revision.isEmpty() ? "" : "COMTRADE " + revision + ", ") + format + ", " + encoding))
                .append(row(
                        "Start",
                        (start == null ? "unknown" : start) + (utcOffset == null ? " (no time code)" : utcOffset)))
                .append(row("Clock", clock.name().toLowerCase(Locale.ROOT)))
                .append(row("Samples", sampleCount + (rates.isEmpty() ? "" : " at " + rates + " Hz")))
                .append(row("Channels", analog.size() + " analog, " + statusCount + " status"));
        int width =
                analog.stream().mapToInt(range -> range.name().length()).max().orElse(0);
        for (Range range : analog) {
            String values = range.min() == null || range.max() == null
                    ? "no samples"
                    : shown(range.min()) + " to " + shown(range.max()) + " " + range.unit();
            text.append(
                    row("", range.name() + " ".repeat(width + 2 - range.name().length()) + values));
        }
        warnings.forEach(warning -> text.append(row("Warning", warning.message())));
        return text.toString();
    }

    private static String row(String label, String value) {
        return String.format("  %-10s%s\n", label, printable(value));
    }

    private static String shown(double value) {
        return BigDecimal.valueOf(value)
                .round(SHOWN_DIGITS)
                .stripTrailingZeros()
                .toPlainString();
    }
}
