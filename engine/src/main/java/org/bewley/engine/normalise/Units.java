package org.bewley.engine.normalise;

import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The spellings of volts and amperes. */
final class Units {
    /** So many of an SI unit, {@code V} or {@code A}. */
    record Unit(String si, double factor) {}

    private static final Pattern SPELLING = Pattern.compile(
            "(k|kilo|к|千|m|milli|м|毫|mega|)(?:(v|volts?|в|伏特?)|(a|amps?|amp[eè]res?|а|安培?))(?:dc|ac|pk|peak)?");

    private static final Map<String, Double> PREFIXES =
            Map.of("", 1.0, "k", 1e3, "kilo", 1e3, "к", 1e3, "千", 1e3, "mega", 1e6);

    private Units() {}

    static Optional<Unit> parse(String written) {
        // Letter case means nothing, except here: no line carries megaamperes, but one may carry a megavolt.
        if (written.equals("MV")) {
            return Optional.of(new Unit("V", 1e6));
        }
        Matcher spelling = SPELLING.matcher(bare(written));
        return spelling.matches()
                ? Optional.of(
                        new Unit(spelling.group(2) == null ? "A" : "V", PREFIXES.getOrDefault(spelling.group(1), 1e-3)))
                : Optional.empty();
    }

    static boolean isPerUnit(String written) {
        return bare(written).equals("pu");
    }

    private static String bare(String written) {
        return written.toLowerCase(Locale.ROOT).replaceAll("[\\s.()\\[\\]]", "");
    }
}
