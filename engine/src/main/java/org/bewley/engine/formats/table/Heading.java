package org.bewley.engine.formats.table;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bewley.engine.formats.text.Units;

/** A column's name and unit, either of which may be empty. */
record Heading(String name, String unit) {
    /** {@code UP (kV)}, {@code UP[kV]}, {@code UP/kV}, {@code UP_kV}, {@code UP, kV} or {@code UP in kV}. */
    private static final Pattern WITH_UNIT = Pattern.compile(
            "(.*?[^ ,_/])(?: ?[(\\[{（] ?([^()\\[\\]{}]{1,16}?) ?[)\\]}）]|(?: in |[ ,_/]{1,3})([^ ,_/]{1,16}))");

    /** What simulators and oscilloscopes, and people in a few languages, call the time column. */
    private static final Pattern TIME = Pattern.compile(
            "t|x|xaxis|domain|(rel|relative|elapsed|sim|simulation|date)?time(stamp)?|tout|zeit|temps|tiempo|tempo|время|时间|時間");

    private static final Pattern COUNTER =
            Pattern.compile("|n|i|x|id|no|nr|row|index|point|sequence|samples?(no|number|index)?|序号");

    private static final Pattern SIGNS = Pattern.compile("[^\\p{L}\\p{N}]");
    private static final Pattern PHASE_B = Pattern.compile("(?i).*[ _(]b\\)?");

    private static final Pattern TOWERS =
            Pattern.compile("(tower|structure|pylon|mast)(name|no|nr|number|id)?|km|lat(itude)?|杆塔(编?号)?|塔号|опора");

    /** A longer cell is not searched for a unit. About three times the 64 characters of a COMTRADE channel name. */
    private static final int LONGEST = 200;

    /** @param units a row of them below the names; empty where there is none */
    static List<Heading> of(List<String> names, List<String> units, int width) {
        // Then an A that ends a name is a phase or a channel, and not amperes.
        boolean lettered = names.stream().anyMatch(name -> PHASE_B.matcher(name).matches());
        Map<String, String> unitOfName = new HashMap<>();
        List<Heading> headings = new ArrayList<>();
        for (int i = 0; i < width; i++) {
            String written = i < names.size() ? names.get(i) : "";
            String unit = i < units.size() ? bare(units.get(i)) : "";
            Heading split = split(written);
            boolean letter = split.unit().equalsIgnoreCase("a")
                    && (written.matches("(?i)[uv][ _(]a\\)?")
                            || (lettered && written.matches("(?i).*([ _]a|^i\\(a\\))")));
            boolean repeats = !unitOfName
                    .computeIfAbsent(split.name(), name -> split.unit())
                    .equals(split.unit());
            headings.add(
                    isUnit(unit) || unit.equalsIgnoreCase("sequence")
                            ? new Heading(written, unit)
                            : letter ? new Heading(written, "") : repeats ? new Heading(written, split.unit()) : split);
        }
        return headings;
    }

    /** Whether a row holds the units of the columns above or below it. */
    static boolean areUnits(List<String> cells) {
        List<String> words = cells.stream().filter(cell -> cell.matches("\\D+")).toList();
        return 2 * words.stream().filter(cell -> isUnit(bare(cell))).count() >= Math.max(1, words.size());
    }

    static boolean hasUnit(String written) {
        return !split(written).unit().isEmpty();
    }

    boolean isTime() {
        return TIME.matcher(plainName()).matches()
                || (unit.isEmpty() && Units.seconds(name).isPresent());
    }

    boolean isOfTowers() {
        return unit.isEmpty() && TOWERS.matcher(plainName()).matches();
    }

    boolean isCounter() {
        return unit.equalsIgnoreCase("sequence")
                || (unit.isEmpty() && COUNTER.matcher(plainName()).matches());
    }

    private String plainName() {
        return SIGNS.matcher(name.toLowerCase(Locale.ROOT)).replaceAll("");
    }

    private static Heading split(String written) {
        Matcher parts = WITH_UNIT.matcher(written.length() > LONGEST ? "" : written);
        if (!parts.matches()) {
            return new Heading(written, "");
        }
        String unit = parts.group(2) == null ? parts.group(3) : parts.group(2);
        // Brackets that stand apart hold a unit, even an unknown one; those of v(bus1) hold a node.
        boolean apart = parts.group(2) != null && written.charAt(parts.end(1)) == ' ' && unit.matches("\\D{2,}");
        Heading heading = new Heading(parts.group(1), unit);
        return isUnit(unit) || (apart && heading.isTime()) ? heading : new Heading(written, "");
    }

    private static boolean isUnit(String text) {
        return Units.parse(text).isPresent()
                || Units.isPerUnit(text)
                || Units.seconds(text).isPresent()
                || text.equalsIgnoreCase("counts");
    }

    private static String bare(String unit) {
        return unit.replaceAll("[()\\[\\]]", "").strip();
    }
}
