package org.bewley.engine.formats.table;

import static org.bewley.engine.formats.RefusedException.quote;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.bewley.engine.formats.Limits;
import org.bewley.engine.formats.RefusedException;
import org.bewley.engine.formats.Stretch;
import org.bewley.engine.formats.table.Layout.Content;
import org.bewley.engine.formats.table.Layout.SampledColumn;
import org.bewley.engine.formats.text.Moment;
import org.bewley.engine.formats.text.Units;
import org.bewley.model.recording.Warning;
import org.jspecify.annotations.Nullable;

/**
 * When a table's samples were taken.
 *
 * @param first the first row's time, as the table states it
 * @param sinceZero how long after the table's zero that was
 */
record TimeAxis(Stretch stretch, Optional<Moment> first, Duration sinceZero) {
    /** Times without a unit are seconds up to this step, where milliseconds would mean 10 MHz or more. */
    private static final double PLAINLY_SECONDS = 1.001e-4;

    /** Rates that differ by a smaller share agree. A chosen margin, for rates written with three digits. */
    private static final double AGREEMENT = 0.01;

    /** A time of ten years or more counts from 1970, and none reaches the year 2200. */
    private static final double UNIX_TIME_FROM_S = 3e8;

    private static final double UNIX_TIME_TO_S = 7e9;

    /** The last times, being the largest, show how coarsely all were rounded. Their number is a chosen bound on the work. */
    private static final int ROUNDED_ROWS = 256;

    /** Rounding to these makes 200 kHz of what a fit leaves of it. */
    private static final MathContext RATE_DIGITS = new MathContext(10);

    static TimeAxis atRate(String file, int count, double rateHz) {
        return new TimeAxis(possible(file, even(count, rateHz)), Optional.empty(), Duration.ZERO);
    }

    /** @param times since the first row, in the column's unit; they are turned into seconds in place */
    static TimeAxis of(
            String file,
            Layout layout,
            SampledColumn column,
            double[] times,
            @Nullable Double rateHz,
            List<Warning> warnings) {
        String firstCell = layout.sample().get(0).cell(column.index());
        double step = times[times.length - 1] / (times.length - 1);
        if (!(step > 0) && rateHz == null) {
            throw RefusedException.unreadable(file + ": the time stays at " + quote(firstCell)
                    + ". Export more rows or more digits, or state the rate.");
        }
        double unitS = column.content() == Content.MOMENT ? 1 : unitS(file, layout, column, step, rateHz);
        Arrays.setAll(times, i -> times[i] * unitS);
        Stretch stretch = possible(
                file,
                step > 0
                        ? stretch(file, times, rateHz, warnings)
                        : Stretch.even(times.length, rateHz == null ? 0 : rateHz));
        if (column.content() == Content.MOMENT) {
            return new TimeAxis(stretch, Moment.parse(firstCell), Duration.ZERO);
        }
        BigDecimal first = exactly(file, layout, firstCell);
        double firstS = first.doubleValue() * unitS;
        if (Math.abs(firstS) > UNIX_TIME_TO_S) {
            throw RefusedException.unreadable(
                    file + ": the time " + quote(firstCell) + " is centuries away. Check its unit.");
        }
        Duration sinceZero = Duration.ofNanos(
                Math.abs(firstS) < 1e-10
                        ? 0
                        : first.multiply(BigDecimal.valueOf(unitS * 1e9).round(RATE_DIGITS))
                                .longValue());
        return firstS < UNIX_TIME_FROM_S
                ? new TimeAxis(stretch, Optional.empty(), sinceZero)
                : new TimeAxis(stretch, Optional.of(Moment.of(Instant.EPOCH.plus(sinceZero))), Duration.ZERO);
    }

    private static BigDecimal exactly(String file, Layout layout, String time) {
        try {
            return layout.numerals().parseExactly(time);
        } catch (NumberFormatException e) {
            throw RefusedException.unreadable(file + ": the first time " + e.getMessage() + ".");
        }
    }

    private static double unitS(
            String file, Layout layout, SampledColumn column, double step, @Nullable Double rateHz) {
        Heading heading = column.heading();
        String written = heading.unit().isEmpty() ? layout.title().timeUnit() : heading.unit();
        Optional<Double> stated = Units.seconds(written.isEmpty() ? heading.name() : written);
        if (stated.isPresent() || !(step > 0)) {
            return stated.orElse(1.0);
        }
        String cause = file + ": the time column " + quote(column.name())
                + (written.isEmpty() ? " has no unit" : " is in " + quote(written) + ", which is no unit of time")
                + String.format(Locale.ROOT, ", and its step of %.3g ", step);
        String cure = " Head it \"Time (s)\", \"Time (ms)\" or \"Time (us)\"";
        if (rateHz != null) {
            return DoubleStream.of(1, 1e-3, 1e-6, 1e-9, 1 / rateHz)
                    .filter(unit -> Math.abs(step * unit * rateHz - 1) < AGREEMENT)
                    .findFirst()
                    .orElseThrow(
                            () -> RefusedException.unreadable(cause + "fits the stated rate in no unit." + cure + "."));
        }
        if (written.isEmpty() && step <= PLAINLY_SECONDS) {
            return 1;
        }
        throw RefusedException.unreadable(
                cause + "may be seconds, milliseconds or microseconds." + cure + ", or state the rate.");
    }

    private static Stretch stretch(String file, double[] timesS, @Nullable Double rateHz, List<Warning> warnings) {
        int count = timesS.length;
        Stretch timed = Stretch.timed(timesS, 0, count, tickS(timesS));
        boolean coarse = IntStream.range(1, count)
                        .filter(i -> timesS[i] == timesS[i - 1])
                        .count()
                > count / 10;
        boolean agrees = rateHz != null && Math.abs(timed.rateHz() / rateHz - 1) < AGREEMENT;
        if (rateHz != null
                && (coarse
                        || (agrees
                                && timed.unevenS() == null
                                && Math.abs((count - 1) / rateHz - timesS[count - 1]) <= tickS(timesS)))) {
            return Stretch.even(count, rateHz);
        }
        if (coarse) {
            throw RefusedException.unreadable(
                    file
                            + ": many rows have the same time, as it has too few digits. Export more of them, or state the rate.");
        }
        if (rateHz != null && !agrees) {
            warnings.add(new Warning(
                    "RATE_CONFLICT",
                    String.format(
                            Locale.ROOT,
                            "the stated rate is %.6g Hz and that of the time column %.6g Hz; the column was used",
                            rateHz,
                            timed.rateHz())));
        }
        return timed.unevenS() == null ? even(count, timed.rateHz()) : timed;
    }

    private static Stretch even(int count, double rateHz) {
        return Stretch.even(
                count,
                Double.isFinite(rateHz)
                        ? BigDecimal.valueOf(rateHz).round(RATE_DIGITS).doubleValue()
                        : rateHz);
    }

    /** The power of ten that the times were rounded to; 0 where nearly all steps are equal, so that a lost row shows as one. */
    private static double tickS(double[] timesS) {
        double[] stepsS = IntStream.range(Math.max(1, timesS.length - ROUNDED_ROWS), timesS.length)
                .mapToDouble(i -> timesS[i] - timesS[i - 1])
                .sorted()
                .toArray();
        double usualS = stepsS[stepsS.length / 2];
        long odd = IntStream.range(1, timesS.length)
                .filter(i -> Math.abs(timesS[i] - timesS[i - 1] - usualS) > 1e-4 * usualS)
                .count();
        if (100 * odd <= timesS.length) {
            return 0;
        }
        return DoubleStream.iterate(1e-3, tickS -> tickS > 1e-13, tickS -> tickS / 10)
                .filter(tickS -> Arrays.stream(stepsS)
                        .allMatch(stepS -> Math.abs(stepS / tickS - Math.rint(stepS / tickS)) < 1e-4
                                && (stepS == 0 || stepS > tickS / 2)))
                .findFirst()
                .orElse(0);
    }

    private static Stretch possible(String file, Stretch stretch) {
        if (!(stretch.rateHz() <= Limits.MAX_RATE_HZ * (1 + AGREEMENT)
                && stretch.rateHz() >= Limits.MIN_RATE_HZ
                && stretch.endS() < Integer.MAX_VALUE)) {
            throw RefusedException.unreadable(String.format(
                    Locale.ROOT,
                    "%s: a rate of %.3g Hz is impossible. Check the times and their unit.",
                    file,
                    stretch.rateHz()));
        }
        return stretch;
    }
}
