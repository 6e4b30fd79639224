package org.bewley.engine.formats.table;

import static org.bewley.engine.formats.RefusedException.quote;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.bewley.engine.formats.Limits;
import org.bewley.engine.formats.RefusedException;
import org.bewley.engine.formats.table.Layout.Content;
import org.bewley.engine.formats.table.Layout.SampledColumn;
import org.bewley.engine.formats.text.Moment;
import org.bewley.engine.formats.text.Numerals;
import org.bewley.engine.formats.text.Units;
import org.jspecify.annotations.Nullable;

/**
 * Which of a table's columns is the time, and which are channels. Row numbers, remarks and further times are neither.
 *
 * @param time null where a stated rate spaces the rows
 */
record Columns(@Nullable SampledColumn time, List<SampledColumn> channels) {
    static Columns of(String file, Layout layout, boolean rateStated) {
        if (layout.columns().size() > Limits.MAX_CHANNELS) {
            throw new RefusedException(
                    RefusedException.Kind.TOO_LARGE,
                    file + " has more than the limit of " + Limits.MAX_CHANNELS
                            + " columns. Export one row per sample, and fewer channels.");
        }
        if (layout.overflowsHeader()) {
            throw RefusedException.unreadable(
                    file + ", line " + layout.sample().get(0).line() + ": the row has more cells than line "
                            + layout.header().get(0).line()
                            + " has names. Name every column; with decimal commas, separate the cells by semicolons.");
        }
        SampledColumn time = time(layout, rateStated).orElse(null);
        if (time == null && !rateStated) {
            throw RefusedException.unreadable(
                    file
                            + layout.columns().stream()
                                    .filter(column -> column.heading().isTime() && column.content() == Content.TEXT)
                                    .findFirst()
                                    .map(
                                            column -> ": the time "
                                                    + quote(layout.sample()
                                                            .get(0)
                                                            .cell(column.index()))
                                                    + " is neither a number nor in the form 2026-03-01 12:00:00.000005. Write it so, or state the rate.")
                                    .orElse(
                                            " has no time column. Head one \"Time (s)\", or state the rate, as with --rate 1MHz."));
        }
        for (SampledColumn column : layout.columns()) {
            if (column.content() == Content.TEXT
                    && Units.parse(column.heading().unit()).isPresent()) {
                throw RefusedException.unreadable(file + ": the column " + quote(column.name()) + " holds text such as "
                        + quote(layout.sample().get(layout.sample().size() / 2).cell(column.index()))
                        + ". Export plain numbers, such as -160.5.");
            }
        }
        List<SampledColumn> furtherTimes = layout.columns().stream()
                .filter(column -> time != null && column.index() > time.index() && isFurtherTime(layout, column))
                .toList();
        List<SampledColumn> channels = layout.columns().stream()
                .filter(column -> !column.equals(time) && !furtherTimes.contains(column) && isChannel(layout, column))
                .toList();
        if (channels.isEmpty()) {
            throw RefusedException.unreadable(
                    file + " has no column of samples. Export at least one channel beside the time.");
        }
        for (SampledColumn further : furtherTimes) {
            boolean timesChannels = channels.get(0).index() < further.index()
                    && further.index() < channels.get(channels.size() - 1).index();
            if (time != null && timesChannels && !runTogether(layout, time, further)) {
                throw RefusedException.unreadable(
                        file + ": column " + (further.index() + 1) + ", " + quote(further.name())
                                + ", is a second time column, with other times than the first. Export all channels on one time axis, or each time column with its channels as a file of its own.");
            }
        }
        return new Columns(time, channels);
    }

    /** By its heading; in a table without one, the first column if it only rises. */
    static Optional<SampledColumn> time(Layout layout, boolean rateStated) {
        List<SampledColumn> values = layout.columns().stream()
                .filter(column -> column.content().isValue())
                .toList();
        if (layout.header().isEmpty()) {
            return values.stream()
                    .findFirst()
                    .filter(first ->
                            values.size() > 1 && rises(layout, first) && !(rateStated && counts(layout, first)));
        }
        List<SampledColumn> named = values.stream()
                .filter(column -> column.content() == Content.MOMENT
                        || Units.seconds(column.heading().unit()).isPresent()
                        || (column.heading().isTime() && !(column.heading().isCounter() && counts(layout, column)))
                        || (column.index() == 0 && column.heading().name().isEmpty() && !counts(layout, column)))
                .toList();
        // A logger may stamp every row with the time of the capture.
        return named.stream()
                .filter(column -> meanStep(layout, column) > 0)
                .findFirst()
                .or(() -> named.stream().findFirst());
    }

    /** Whether the column numbers the rows. */
    static boolean counts(Layout layout, SampledColumn column) {
        double[] values = values(layout, column);
        return values.length > 1
                && values[0] == Math.rint(values[0])
                && IntStream.range(1, values.length).allMatch(i -> values[i] == values[i - 1] + 1);
    }

    /** Between the first rows, in the column's unit; 0 where there are too few to tell. */
    static double meanStep(Layout layout, SampledColumn column) {
        double[] values = values(layout, column);
        return values.length < 2 ? 0 : (values[values.length - 1] - values[0]) / (values.length - 1);
    }

    /** Programs number a repeated heading, as in {@code time.1}. */
    private static boolean isFurtherTime(Layout layout, SampledColumn column) {
        Heading heading = column.heading();
        boolean named = Units.seconds(heading.unit()).isPresent()
                || (heading.unit().isEmpty() && heading.name().matches("(?i)(t|time|tout|zeit)[ ._]?\\d*"));
        return named && column.content() == Content.NUMBER && rises(layout, column);
    }

    /** Whether two time columns agree to half a step. One without a unit is taken to have the other's. */
    private static boolean runTogether(Layout layout, SampledColumn first, SampledColumn second) {
        double factor = Units.seconds(second.heading().unit())
                .flatMap(own -> Units.seconds(first.heading().unit()).map(unit -> own / unit))
                .orElse(1.0);
        double[] times = values(layout, first);
        double[] others = values(layout, second);
        double halfStep = meanStep(layout, first) / 2;
        return first.content() == Content.MOMENT
                || IntStream.range(0, Math.min(times.length, others.length))
                        .allMatch(i -> Math.abs(factor * others[i] - times[i]) <= halfStep);
    }

    private static boolean rises(Layout layout, SampledColumn column) {
        double[] values = values(layout, column);
        return meanStep(layout, column) > 0
                && IntStream.range(1, values.length).allMatch(i -> values[i] >= values[i - 1]);
    }

    private static boolean isChannel(Layout layout, SampledColumn column) {
        Heading heading = column.heading();
        if (column.content() == Content.NOTHING) {
            return Units.parse(heading.unit()).isPresent();
        }
        return column.content() == Content.NUMBER
                && Units.seconds(heading.unit()).isEmpty()
                && !(heading.isCounter()
                        && (column.index() == 0 || !heading.name().isEmpty())
                        && counts(layout, column));
    }

    /** Those of the first rows, without the last, which may have been cut off. Dates are seconds since the first. */
    private static double[] values(Layout layout, SampledColumn column) {
        List<String> cells = layout.sample().stream()
                .limit(Math.max(2, layout.sample().size() - 1))
                .map(row -> row.cell(column.index()))
                .toList();
        if (column.content() == Content.MOMENT) {
            List<Moment> moments =
                    cells.stream().flatMap(cell -> Moment.parse(cell).stream()).toList();
            return moments.stream()
                    .mapToDouble(moment -> secondsBetween(moments.get(0), moment))
                    .toArray();
        }
        Numerals marks = new Numerals(true, false);
        return cells.stream()
                .map(cell -> cell.contains(".") ? cell : cell.replace(',', '.'))
                .filter(Numerals::isNumber)
                .mapToDouble(marks::parse)
                .toArray();
    }

    static double secondsBetween(Moment first, Moment later) {
        Duration since = Duration.between(first.instant(), later.instant());
        return since.toSeconds() + since.toNanosPart() / 1e9;
    }
}
