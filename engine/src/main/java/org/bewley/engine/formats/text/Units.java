package org.bewley.engine.formats.text;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The spellings of volts, amperes, seconds and hertz. */
public final class Units {
    /** So many of an SI unit, {@code V} or {@code A}. */
    public record Unit(String si, double factor) {}

    private static final Pattern PUNCTUATION = Pattern.compile("[\\s.()\\[\\]]");

    private static final Pattern SPELLING = Pattern.compile(
            "(k|kilo|к|千|m|milli|м|毫|mega|)(?:(v|volts?|в|伏特?)|(a|amps?|amp[eè]res?|а|安培?))(?:dc|ac|pk|peak)?");

    private static final Map<String, Double> PREFIXES =
            Map.of("", 1.0, "k", 1e3, "kilo", 1e3, "к", 1e3, "千", 1e3, "mega", 1e6);

    private static final Pattern SECONDS =
            Pattern.compile("(?:(m|milli|м|毫)|(u|µ|μ|micro|мк|微)|(n|nano|н|纳)|(p|pico))?(?:s|secs?|seconds?|с|сек|秒)");

    private static final Pattern HERTZ = Pattern.compile("([\\d.,]++(?:e[+-]?\\d++)?+)([kmg]?)(?:hz|s/s|sa/s|sps)?");

    private Units() {}

    public static Optional<Unit> parse(String written) {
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

    /** Of a recorder's channel, which may give the secondary and the primary unit, as in {@code V/kV}. Its ratio is then in those, and yields the primary. */
    public static Optional<Unit> ofChannel(String written) {
        List<Optional<Unit>> sides =
                Arrays.stream(written.split("/", -1)).map(Units::parse).toList();
        boolean alike = sides.size() <= 2
                && sides.stream().map(side -> side.map(Unit::si)).distinct().count() == 1;
        return alike
                ? sides.stream().flatMap(Optional::stream).max(Comparator.comparingDouble(Unit::factor))
                : Optional.empty();
    }

    public static boolean isPerUnit(String written) {
        return bare(written).equals("pu");
    }

    /** The seconds in a unit of time. */
    public static Optional<Double> seconds(String written) {
        Matcher spelling = SECONDS.matcher(bare(written));
        if (!spelling.matches()) {
            return Optional.empty();
        }
        int prefix = spelling.groupCount();
        while (spelling.group(prefix) == null) {
            prefix--;
        }
        return Optional.of(1 / Math.pow(1000, prefix));
    }

    /** A rate such as {@code 200000}, {@code 200 kHz} or {@code 1.25MS/s}. Empty for one such as 1,250, which has two readings. */
    public static Optional<Double> hertz(String written) {
        Matcher rate = HERTZ.matcher(written.toLowerCase(Locale.ROOT).replaceAll("[\\s_]", ""));
        try {
            return rate.matches()
                    ? Optional.of(Numerals.TYPED.parse(rate.group(1))
                            * Math.pow(1000, rate.group(2).isEmpty() ? 0 : "kmg".indexOf(rate.group(2)) + 1))
                    : Optional.empty();
        } catch (NumberFormatException e) {
            return Optional.empty();
        }
    }

    private static String bare(String written) {
        return PUNCTUATION.matcher(written.toLowerCase(Locale.ROOT)).replaceAll("");
    }
}
