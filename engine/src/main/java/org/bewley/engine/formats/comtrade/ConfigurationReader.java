package org.bewley.engine.formats.comtrade;

import static org.bewley.engine.formats.RefusedException.quote;

import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bewley.engine.formats.Analog;
import org.bewley.engine.formats.Limits;
import org.bewley.engine.formats.RecordData;
import org.bewley.engine.formats.RefusedException;
import org.bewley.engine.formats.Waveforms;
import org.bewley.engine.formats.comtrade.Configuration.DataFormat;
import org.bewley.engine.formats.comtrade.Configuration.Rate;
import org.bewley.engine.formats.text.Decimals;
import org.bewley.model.recording.ClockQuality;
import org.jspecify.annotations.Nullable;

/** Reads a .cfg file by the shape of its lines, since vendors mix the layouts of the revisions. */
final class ConfigurationReader {
    /** The second line, such as {@code 8,4A,4D}. */
    static final Pattern COUNTS =
            Pattern.compile("(?im)^ *+\\d*+[ \t]*+,[ \t]*+(\\d{1,18}) *+A[ \t]*+(?:,[ \t]*+(\\d{1,18}) *+D)?[ \t,]*+$");

    private static final String FIRST_REVISION = "1991";

    /** Fields of an analog channel's line since 1999; 1991 has no ratio. */
    private static final int ANALOG_FIELDS = 13;

    private final String file;
    private final List<String> lines;
    private final int linesBefore;
    private final ReaderWarnings notes;
    private int next;

    /** @param linesBefore those that precede the text in its file */
    ConfigurationReader(String file, String text, int linesBefore, ReaderWarnings notes) {
        this.file = file;
        this.lines = text.lines()
                .map(line -> line.replaceAll("\\p{Cc}", " ").strip())
                .toList();
        this.linesBefore = linesBefore;
        this.notes = notes;
    }

    Configuration read() {
        List<String> title = new ArrayList<>(fields(take("the station name and device id")));
        while (title.size() > 2 && title.get(title.size() - 1).isEmpty()) {
            title.remove(title.size() - 1);
        }
        boolean dated = title.size() > 2 && title.get(title.size() - 1).matches("\\d{4}");
        String revision = dated ? title.remove(title.size() - 1) : FIRST_REVISION;
        if (!List.of(FIRST_REVISION, "1999", "2001", "2013").contains(revision)) {
            notes.add(ReaderWarnings.ASSUMED, "COMTRADE has no revision " + revision + "; read by the nearest layout");
        }
        String device = title.size() > 1 ? title.remove(title.size() - 1) : "";
        var origin = new RecordData.Origin(String.join(",", title), device);

        String countLine = take("the channel counts");
        Matcher counts = COUNTS.matcher(countLine);
        if (!counts.matches()) {
            throw refusal("expected channel counts such as 8,4A,4D but found " + quote(countLine));
        }
        int analogCount = channelCount(counts.group(1));
        int statusCount = counts.group(2) == null ? 0 : channelCount(counts.group(2));
        List<Analog.Spec> analog = new ArrayList<>();
        for (int i = 1; i <= analogCount; i++) {
            analog.add(analog(fields(take("analog channel " + i + " of " + analogCount))));
        }
        for (int i = 1; i <= statusCount; i++) {
            if (!take("status channel " + i + " of " + statusCount).contains(",")) {
                throw refusal("expected status channel " + i + " of the " + statusCount + " that line 2 declares");
            }
        }

        // The line frequency, which may be blank, then the number of rates.
        double rateCount = Double.NaN;
        for (int i = 0; i < 2 && numbersAhead() == 1; i++) {
            rateCount = Decimals.parse(fields(take("the number of rates")).get(0));
        }
        if (Double.isNaN(rateCount)) {
            String found = take("the line frequency");
            throw refusal(
                    "expected the line frequency after the channels that line 2 declares but found " + quote(found));
        }
        List<Rate> rates = rates(analogCount);

        Stamps stamps = new Stamps(revision.equals(FIRST_REVISION), notes);
        String startLine = formatAhead() == null ? take("the time of the first sample") : "";
        LocalDateTime start = stamps.read("start", startLine);
        LocalDateTime trigger = stamps.read("trigger", formatAhead() == null ? takeIfAny() : "");
        DataFormat format = format();
        double multiplier =
                numbersAhead() == 1 ? Decimals.parse(fields(takeIfAny()).get(0)) : 1;
        ZoneOffset offset = stamps.offset(fields(takeIfAny()).get(0));
        List<String> clockCodes = fields(takeIfAny());
        ClockQuality quality = stamps.quality(clockCodes.get(0));
        int leapSeconds = clockCodes.size() > 1 ? Stamps.leapSeconds(clockCodes.get(1)) : 0;
        return new Configuration(
                origin,
                revision,
                analog,
                statusCount,
                rates,
                rateCount == 0,
                new Waveforms.Clock(start, trigger, offset, quality, leapSeconds),
                format,
                Stamps.unitS(startLine) * (multiplier > 0 && Double.isFinite(multiplier) ? multiplier : 1));
    }

    private int channelCount(String digits) {
        long count = Long.parseLong(digits);
        if (count > Limits.MAX_CHANNELS) {
            throw new RefusedException(
                    RefusedException.Kind.TOO_LARGE,
                    place() + count + " channels are more than the limit of " + Limits.MAX_CHANNELS
                            + ". Correct the count, or export fewer channels.");
        }
        return (int) count;
    }

    /** {@code An,ch_id,ph,ccbm,uu,a,b,skew,min,max,primary,secondary,PS}. */
    private Analog.Spec analog(List<String> written) {
        if (written.size() < 7) {
            throw refusal("expected an analog channel, with its unit, multiplier and offset in fields 5 to 7");
        }
        // Surplus fields before a closing P or S are commas in the name.
        int surplus =
                written.get(written.size() - 1).matches("(?i)[PS]") ? Math.max(0, written.size() - ANALOG_FIELDS) : 0;
        String name = String.join(",", written.subList(1, 2 + surplus));
        List<String> field = new ArrayList<>(written.subList(surplus, written.size()));
        while (field.size() < ANALOG_FIELDS) {
            field.add("");
        }
        if (field.get(5).isEmpty()) {
            notes.add(ReaderWarnings.SCALE, "channel " + quote(name) + " has no multiplier; 1 was assumed");
        }
        return new Analog.Spec(
                name,
                field.get(4),
                number(field.get(5), "multiplier", 1),
                number(field.get(6), "offset", 0),
                field.get(12).toUpperCase(Locale.ROOT).startsWith("S") ? ratio(name, field.get(10), field.get(11)) : 1,
                number(field.get(7), "skew", 0),
                limit(field.get(8), Double.NEGATIVE_INFINITY),
                limit(field.get(9), Double.POSITIVE_INFINITY));
    }

    private double ratio(String channel, String primary, String secondary) {
        double ratio = Decimals.parse(primary) / Decimals.parse(secondary);
        if (ratio > 0 && Double.isFinite(ratio)) {
            return ratio;
        }
        notes.add(
                ReaderWarnings.SCALE,
                "channel " + quote(channel) + " holds secondary values without a ratio; 1 was assumed");
        return 1;
    }

    private static double limit(String text, double absent) {
        double limit = Decimals.parse(text);
        return Double.isNaN(limit) ? absent : limit;
    }

    private double number(String text, String what, double absent) {
        double number = text.isEmpty() ? absent : Decimals.parse(text);
        if (!Double.isFinite(number)) {
            throw refusal("the " + what + " " + quote(text) + " is not a number");
        }
        return number;
    }

    private List<Rate> rates(int analogCount) {
        List<Rate> rates = new ArrayList<>();
        while (numbersAhead() == 2) {
            List<String> field = fields(takeIfAny());
            double hz = number(field.get(0), "sampling rate", 0);
            long lastSample = (long) number(field.get(1), "last sample", 0);
            if (lastSample < 0 || (hz != 0 && (hz < Limits.MIN_RATE_HZ || hz > Limits.MAX_RATE_HZ))) {
                throw refusal("a rate of " + hz + " Hz up to sample " + lastSample + " is impossible");
            }
            Limits.checkSamples(file + ", line " + (linesBefore + next), lastSample, analogCount);
            rates.add(new Rate(hz, lastSample));
        }
        return rates;
    }

    private @Nullable DataFormat format() {
        DataFormat format = formatAhead();
        String line = takeIfAny();
        if (format == null && !line.isEmpty()) {
            throw refusal("expected ASCII, BINARY, BINARY32 or FLOAT32 but found " + quote(line));
        }
        return format;
    }

    private @Nullable DataFormat formatAhead() {
        String word =
                fields(peek()).get(0).toUpperCase(Locale.ROOT).replace(" ", "").replace("BINARY16", "BINARY");
        return Arrays.stream(DataFormat.values())
                .filter(format -> format.name().equals(word))
                .findFirst()
                .orElse(null);
    }

    /** How many numbers the next line holds; 0 if it holds anything else. */
    private int numbersAhead() {
        List<String> field = fields(peek().replaceFirst("(?<![, ])[, ]++$", ""));
        return field.stream().anyMatch(text -> Double.isNaN(Decimals.parse(text))) ? 0 : field.size();
    }

    private String peek() {
        while (next < lines.size() && lines.get(next).isEmpty()) {
            next++;
        }
        return next < lines.size() ? lines.get(next) : "";
    }

    private String takeIfAny() {
        String line = peek();
        next = Math.min(next + 1, lines.size());
        return line;
    }

    private String take(String expected) {
        String line = takeIfAny();
        if (line.isEmpty()) {
            throw refusal("the configuration ends before " + expected);
        }
        return line;
    }

    private static List<String> fields(String line) {
        return Arrays.stream(line.split(",", -1))
                .map(field -> field.strip().replaceFirst("^\"(.*)\"$", "$1"))
                .toList();
    }

    private String place() {
        return file + ", line " + (linesBefore + Math.max(1, next)) + ": ";
    }

    private RefusedException refusal(String cause) {
        return RefusedException.unreadable(place() + cause + ". Correct the line, or export the record again.");
    }
}
