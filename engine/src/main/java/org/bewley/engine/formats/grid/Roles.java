package org.bewley.engine.formats.grid;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;
import static org.bewley.model.grid.ChannelRole.SURGE;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.bewley.engine.formats.Analog;
import org.bewley.engine.formats.text.Units;
import org.bewley.model.grid.ChannelRole;
import org.jspecify.annotations.Nullable;

/** Guesses what a record's channels measure, from their units, their names and their levels before the fault. */
final class Roles {
    /**
     * @param role null for a channel that is best left out
     * @param ground why, in a few words
     */
    record Guess(String channel, @Nullable ChannelRole role, String ground) {}

    /** A fault seldom comes within the first fiftieth of a record. */
    private static final int QUIET_SHARE = 50;

    /** A DC level stands so many times above its own ripple and noise. */
    private static final double STEADY = 5;

    /** And is at least this share of the record's largest value, unlike the offset of a coupler. */
    private static final double WORKING = 0.2;

    private static final Pattern VOLTAGE = Pattern.compile("(?i)^[uve]|volt|电压|напр");
    private static final Pattern CURRENT = Pattern.compile("(?i)^i|curr|电流|ток");
    private static final Pattern POSITIVE =
            Pattern.compile("(?i)pos|plus|\\+|正|^[uvei]_?(dc?l?)?[ _]?[p1]$|[ _]p$|(pole|极) ?[1iⅠ](?!i)|[ _]p1|^p1");
    private static final Pattern NEGATIVE =
            Pattern.compile("(?i)neg|minus|-$|负|^[uvei]_?(dc?l?)?[ _]?[nm2]$|[ _]n$|(pole|极) ?(2|ii|Ⅱ)|[ _]p2|^p2");

    /** {@code Bus_Ua}, {@code VR}, {@code IL1}, {@code Phase A} or {@code A相}. */
    private static final Pattern PHASE =
            Pattern.compile("(?i)(?:(?<![a-z])[uvei][ _(:]?|phase ?|[ _]|(?=.相))([abcrst]|l[123])[gne]?(?![a-z])");

    /** At the start of a name, which outranks the rest: {@code IAW}, {@code TWIAW}, {@code TWA} or {@code VN LINE_A}. */
    private static final Pattern LEADING_PHASE =
            Pattern.compile("(?i)^(?:(?:tw[ _-]?)?[uvi]|tw[ _-]?)([abcn]|l[123])[gnewxyz]?(?![a-z])");

    /** Three names for each phase. */
    private static final List<String> PHASE_NAMES = List.of("a", "b", "c", "r", "s", "t", "l1", "l2", "l3");

    private static final Pattern PULSE = Pattern.compile("(?i)pulse|脉冲");
    private static final Pattern NEUTRAL = Pattern.compile("(?i)neutral|中性");

    private Roles() {}

    /** A role goes to the faulted circuit, or else the first channel that fits it. Where none fits any, all are taken for surge couplers, which assumes least. */
    static List<Guess> of(List<Analog> channels) {
        boolean alternating = areOfPhases(channels);
        Set<ChannelRole> taken = EnumSet.noneOf(ChannelRole.class);
        Set<String> names = new HashSet<>();
        List<Guess> guesses = new ArrayList<>();
        List<Analog> preferred = alternating ? ofFaultedLine(channels) : List.of();
        Set<ChannelRole> reserved = EnumSet.noneOf(ChannelRole.class);
        preferred.forEach(channel -> guess(channel, true).map(Guess::role).ifPresent(reserved::add));
        for (Analog channel : channels) {
            String name = channel.spec().name();
            if (!name.isEmpty() && names.add(name.toLowerCase(Locale.ROOT))) {
                Guess guess = guess(channel, alternating)
                        .orElse(new Guess(name, null, unit(channel) + "; no role is evident"));
                ChannelRole role = guess.role();
                boolean mayTake = preferred.contains(channel) || !reserved.contains(role);
                guesses.add(
                        role == null || (mayTake && taken.add(role))
                                ? guess
                                : new Guess(name, null, "a second " + role.key()));
            }
        }
        return taken.isEmpty()
                ? guesses.stream()
                        .map(guess -> new Guess(guess.channel(), SURGE, "no voltage or current of a pole or phase"))
                        .toList()
                : guesses;
    }

    /** Whether the names tell of all three phases; or of some, and no voltage is steady. */
    static boolean areOfPhases(List<Analog> channels) {
        long phases = channels.stream()
                .flatMap(channel -> phase(channel).stream())
                .distinct()
                .count();
        return phases == 3
                || (channels.stream()
                                .anyMatch(channel -> !quantity(channel).isEmpty()
                                        && phase(channel).isPresent())
                        && channels.stream()
                                .noneMatch(channel -> quantity(channel).equals("VOLTAGE") && level(channel) != 0));
    }

    private static Optional<Guess> guess(Analog channel, boolean alternating) {
        String name = channel.spec().name();
        String quantity = quantity(channel);
        if (quantity.isEmpty()) {
            return Optional.empty();
        }
        double level = quantity.equals("VOLTAGE") ? level(channel) : 0;
        Optional<String> conductor;
        String ground = "by its name";
        if (alternating) {
            conductor = phase(channel).map(letter -> "PHASE_" + letter);
        } else if (PULSE.matcher(name).find() || NEUTRAL.matcher(name).find()) {
            conductor = Optional.of(PULSE.matcher(name).find() ? "PULSE" : "NEUTRAL")
                    .filter(any -> quantity.equals("VOLTAGE"));
        } else if (POSITIVE.matcher(name).find() || NEGATIVE.matcher(name).find()) {
            conductor = Optional.of(NEGATIVE.matcher(name).find() ? "NEGATIVE" : "POSITIVE");
            ground += level != 0 && (level < 0) != NEGATIVE.matcher(name).find()
                    ? ", but its sign is the other pole's: is it inverted?"
                    : "";
        } else {
            conductor = Optional.of(level > 0 ? "POSITIVE" : "NEGATIVE").filter(any -> level != 0);
            ground = "by its sign before the fault";
        }
        String why = unit(channel) + ", " + ground;
        return conductor.map(found -> new Guess(name, ChannelRole.valueOf(found + "_" + quantity), why));
    }

    /** As it ends the name of a role; empty if neither unit nor name tells. */
    private static String quantity(Analog channel) {
        Analog.Spec spec = channel.spec();
        Optional<String> byUnit =
                Units.ofChannel(spec.unit()).map(unit -> unit.si().equals("V") ? "VOLTAGE" : "CURRENT");
        if (byUnit.isPresent() || !(spec.unit().isEmpty() || Units.isPerUnit(spec.unit()))) {
            return byUnit.orElse("");
        }
        return CURRENT.matcher(spec.name()).find()
                ? "CURRENT"
                : VOLTAGE.matcher(spec.name()).find() ? "VOLTAGE" : "";
    }

    private static Optional<Character> phase(Analog channel) {
        return phaseIn(channel.spec().name()).map(found ->
                (char) ('A' + PHASE_NAMES.indexOf(found.group(1).toLowerCase(Locale.ROOT)) % 3));
    }

    /** Its first group names the phase. Empty for the neutral too. */
    private static Optional<MatchResult> phaseIn(String name) {
        return LEADING_PHASE
                .matcher(name)
                .results()
                .findFirst()
                .or(() -> PHASE.matcher(name).results().findFirst())
                .filter(found -> !found.group(1).equalsIgnoreCase("n"));
    }

    /** The name without its phase, which the three channels of a circuit share. */
    private static String circuit(Analog channel) {
        String name = channel.spec().name();
        return phaseIn(name)
                .map(found -> name.substring(0, found.start(1)) + name.substring(found.end(1)))
                .orElse(name);
    }

    /**
     * The channels of the faulted line, where a record holds several circuits: the currents that reach the highest
     * peak, and the voltages whose names end most like theirs. A circuit with more phases comes first.
     */
    private static List<Analog> ofFaultedLine(List<Analog> channels) {
        List<Analog> currents = best(channels, "CURRENT", Roles::peak);
        String name = currents.isEmpty() ? "" : circuit(currents.get(0));
        List<Analog> voltages = best(channels, "VOLTAGE", channel -> commonEnding(circuit(channel), name));
        return Stream.concat(currents.stream(), voltages.stream()).toList();
    }

    /** The first of the best. */
    private static List<Analog> best(List<Analog> channels, String quantity, ToDoubleFunction<Analog> merit) {
        return channels.stream()
                .filter(channel ->
                        quantity(channel).equals(quantity) && phase(channel).isPresent())
                .collect(groupingBy(Roles::circuit, LinkedHashMap::new, toList()))
                .values()
                .stream()
                .max(Comparator.<List<Analog>>comparingInt(circuit -> Math.min(3, circuit.size()))
                        .thenComparingDouble(circuit ->
                                circuit.stream().mapToDouble(merit).max().orElse(0)))
                .orElse(List.of());
    }

    private static double peak(Analog channel) {
        DoubleSummaryStatistics all = channel.statistics(channel.stored().length);
        return Math.max(all.getMax(), -all.getMin())
                * channel.spec().toPrimary()
                * Units.ofChannel(channel.spec().unit()).map(Units.Unit::factor).orElse(1.0);
    }

    private static int commonEnding(String one, String other) {
        int length = 0;
        while (length < one.length() && other.endsWith(one.substring(one.length() - length - 1))) {
            length++;
        }
        return length;
    }

    /** The steady value at the record's start; 0 where there is none. */
    private static double level(Analog channel) {
        int count = channel.stored().length;
        DoubleSummaryStatistics start = channel.statistics(Math.min(count, Math.max(2, count / QUIET_SHARE)));
        DoubleSummaryStatistics all = channel.statistics(count);
        double size = Math.abs(start.getAverage());
        boolean steady = size > STEADY * (start.getMax() - start.getMin())
                && size > WORKING * Math.max(all.getMax(), -all.getMin());
        return steady ? start.getAverage() : 0;
    }

    private static String unit(Analog channel) {
        return channel.spec().unit().isEmpty() ? "no unit" : channel.spec().unit();
    }
}
