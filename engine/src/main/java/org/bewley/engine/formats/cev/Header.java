package org.bewley.engine.formats.cev;

import static org.bewley.engine.formats.RefusedException.quote;

import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.bewley.engine.formats.Analog;
import org.bewley.engine.formats.Limits;
import org.bewley.engine.formats.RefusedException;
import org.bewley.engine.formats.text.Decimals;
import org.jspecify.annotations.Nullable;

/**
 * What precedes a report's samples: pairs of a row of names and a row of values, then the names of the columns.
 *
 * @param facts the values by their names, which vary with the relay
 * @param columns the analog channels, {@code TRIG}, the status bits and the checksum
 */
record Header(String file, Map<String, String> facts, List<String> columns) {
    static final String TRIGGER = "TRIG";

    /** A report's samples are divided by this, so that two a quarter cycle apart give the RMS phasor. */
    private static final double PEAK_PER_RMS = Math.sqrt(2);

    private static final Pattern NAME_AND_UNIT = Pattern.compile("(.*)\\(([^()]*)\\)");

    /** Leaves the rows at the first sample. */
    static Header read(String file, Iterator<Row> rows) {
        Map<String, String> facts = new HashMap<>();
        while (rows.hasNext()) {
            List<String> names = rows.next().cells();
            if (names.contains(TRIGGER)) {
                if (names.size() > Limits.MAX_CHANNELS) {
                    throw new RefusedException(
                            RefusedException.Kind.TOO_LARGE,
                            file + " has more than the limit of " + Limits.MAX_CHANNELS
                                    + " columns. Check that it is an SEL event report.");
                }
                return new Header(file, facts, names);
            }
            if (rows.hasNext()) {
                Row values = rows.next();
                for (int i = 0; i < names.size() && facts.size() < Limits.MAX_CHANNELS; i++) {
                    facts.putIfAbsent(names.get(i), values.cell(i));
                }
            }
        }
        throw EventReport.refusal(file, "the SEL event report has no row of channel names with a TRIG column");
    }

    /** Empty where the report does not state it. */
    String text(String name) {
        return facts.getOrDefault(name, "");
    }

    /** NaN where the report does not state it. */
    double number(String name) {
        return Decimals.parse(text(name));
    }

    double samplesPerCycle() {
        return number("SAM/CYC_A");
    }

    /** The relay samples in step with the frequency that it measures. NaN where the report does not tell. */
    double rateHz() {
        double rateHz = samplesPerCycle() * (number("FREQ") > 0 ? number("FREQ") : number("NFREQ"));
        return rateHz >= Limits.MIN_RATE_HZ && rateHz <= Limits.MAX_RATE_HZ ? rateHz : Double.NaN;
    }

    /** 0 where the report does not tell. */
    long declaredSamples() {
        return Math.round(samplesPerCycle() * number("NUM_OF_CYC"));
    }

    /** Null where it is absent or impossible. */
    @Nullable
    LocalDateTime triggerTime() {
        try {
            int year = Integer.parseInt(text("YEAR"));
            double ms = number("MSEC");
            return year < 0 || year > 2200 || !(ms >= 0 && ms < 1000)
                    ? null
                    : LocalDateTime.of(
                            year >= 100 ? year : 1970 + Math.floorMod(year - 1970, 100),
                            Integer.parseInt(text("MONTH")),
                            Integer.parseInt(text("DAY")),
                            Integer.parseInt(text("HOUR")),
                            Integer.parseInt(text("MIN")),
                            Integer.parseInt(text("SEC")),
                            (int) (ms * 1e6));
        } catch (NumberFormatException | DateTimeException e) {
            return null;
        }
    }

    int[] analogColumns() {
        return IntStream.range(0, columns.indexOf(TRIGGER))
                .filter(column -> !columns.get(column).equals("FREQ"))
                .toArray();
    }

    /** The status bits share a column, whose heading names them; a star is an unused bit. */
    int statusCount() {
        int column = columns.indexOf(TRIGGER) + 1;
        return column + 1 < columns.size()
                ? (int) Pattern.compile("[^\\s*]+")
                        .matcher(columns.get(column))
                        .results()
                        .count()
                : 0;
    }

    /** A heading is {@code VA(kV)}; older relays leave the amperes of a current unsaid. */
    Analog.Spec spec(int column) {
        Matcher heading = NAME_AND_UNIT.matcher(columns.get(column));
        String name = heading.matches() ? heading.group(1).strip() : columns.get(column);
        String unit = heading.matches() ? heading.group(2).strip() : name.startsWith("I") ? "A" : "";
        double toPrimary = name.startsWith("VDC") ? 1 : PEAK_PER_RMS * transformerRatio(name);
        return new Analog.Spec(name, unit, 1, 0, toPrimary, 0, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    }

    private double transformerRatio(String channel) {
        double ratio = number((channel.startsWith("I") ? "CTR_" : "PTR_") + channel);
        if (!text("PRIM_VAL").equalsIgnoreCase("NO") || Double.isNaN(ratio)) {
            return 1;
        }
        if (!(ratio > 0 && Double.isFinite(ratio))) {
            throw EventReport.refusal(file, "the transformer ratio of " + quote(channel) + " is " + ratio);
        }
        return ratio;
    }
}
