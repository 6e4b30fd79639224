package org.bewley.engine.formats.table;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bewley.engine.formats.text.Decimals;
import org.bewley.engine.formats.text.Moment;
import org.bewley.engine.formats.text.Units;

/** What the rows above a table's header state, such as {@code Recorder: ALDER-AB} or {@code Sample Interval,1e-6}. */
record Title(List<String> rows) {
    /** A longer row is no statement. A chosen bound, with room for the longest recorder id and its key. */
    private static final int LONGEST = 300;

    /** The value may be followed by empty cells, or on an oscilloscope by one for each further channel. */
    private static final String STATEMENT =
            "(?i)[\"#%%/ ]*+(?:%s) *+(?:[(\\[]([^)\\]]++)[)\\]])?[\" ]*+[:=,;|\t][\"\\s:=,;|]*+(%s).*";

    private static final String TEXT = "[^\",;|\t]++";

    /** A comma is a decimal mark, unless it is the separator too. */
    private static final String QUANTITY = "\\d++(?:\\.\\d++|,\\d++(?![.,]))?+(?:e[+-]?\\d++)?+ *+[\\p{L}/]*+";

    Optional<String> recorder() {
        return find("recorder|recorder id|device id", TEXT)
                .map(found -> found.group(2).strip());
    }

    Optional<String> station() {
        return find("station", TEXT).map(found -> found.group(2).strip());
    }

    /** A start in another form than year first may be read in two ways, and is passed over. */
    Optional<Moment> start() {
        return find("start|start time", "\\d{4}-[^\",;|\t]++").flatMap(found -> Moment.parse(found.group(2)));
    }

    Optional<Double> rateHz() {
        return quantity("rate|sample rate|sampling rate|sampling frequency")
                .flatMap(Units::hertz)
                .or(() -> quantity("sample interval|sampling interval|time step|increment|delta[ _]t|dt")
                        .flatMap(Title::perSecond));
    }

    /** Whether it states any of these things, and so is no header. */
    boolean isStatement() {
        return recorder().isPresent()
                || station().isPresent()
                || start().isPresent()
                || rateHz().isPresent()
                || !timeUnit().isEmpty()
                || !unit().isEmpty();
    }

    String timeUnit() {
        return find("horizontal units?|time units?", TEXT)
                .map(found -> found.group(2).strip())
                .orElse("");
    }

    /** Of every channel; empty unless the title gives them all the same. */
    String unit() {
        return find("vertical units?", "(\\p{L}++)(?:[,;\t]\\3)*+[,;\t]*+$")
                .map(found -> found.group(3))
                .orElse("");
    }

    private static Optional<Double> perSecond(String interval) {
        String number = interval.replaceFirst("[\\p{L} ]+$", "");
        String unit = interval.substring(number.length()).strip();
        return Units.seconds(unit.isEmpty() ? "s" : unit)
                .map(seconds -> 1 / (seconds * Decimals.parse(number.replace(',', '.'))));
    }

    private Optional<String> quantity(String keys) {
        return find(keys, QUANTITY).map(found -> found.group(2) + (found.group(1) == null ? "" : " " + found.group(1)));
    }

    private Optional<Matcher> find(String keys, String value) {
        Pattern statement = Pattern.compile(STATEMENT.formatted(keys, value));
        return rows.stream()
                .filter(row -> row.length() <= LONGEST)
                .map(statement::matcher)
                .filter(Matcher::matches)
                .findFirst();
    }
}
