package org.bewley.engine.formats.grid;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bewley.engine.formats.Analog;
import org.bewley.engine.formats.grid.Roles.Guess;
import org.bewley.model.grid.ChannelRole;

/** Finds like sets of channels in one record, whose names differ by a tag at their start or end: UPa, UNa, UPb, UNb. */
final class Circuits {
    /** @param guesses one for each of the channels, each with a role of its own */
    record Circuit(String tag, List<Analog> channels, List<Guess> guesses) {
        Set<ChannelRole> roles() {
            return guesses.stream().map(Guess::role).filter(Objects::nonNull).collect(Collectors.toSet());
        }

        /** The largest swing of a current, or without currents of a voltage. */
        double swing() {
            boolean currents = roles().stream().anyMatch(role -> role.unit().equals("A"));
            return IntStream.range(0, channels.size())
                    .filter(i ->
                            Objects.requireNonNull(guesses.get(i).role()).unit().equals(currents ? "A" : "V"))
                    .mapToObj(channels::get)
                    .mapToDouble(channel -> {
                        DoubleSummaryStatistics all = channel.statistics(channel.stored().length);
                        return (all.getMax() - all.getMin()) * channel.spec().toPrimary();
                    })
                    .max()
                    .orElse(0);
        }
    }

    /** The tags are read from the first few channels' names; the first of all may be a time or a bus voltage. */
    private static final int SEEDS = 4;

    private Circuits() {}

    /** Two or more with the same roles, in the record's order; or none. */
    static List<Circuit> of(List<Analog> channels) {
        List<List<Circuit>> found = new ArrayList<>();
        for (Analog seed : channels.subList(0, Math.min(SEEDS, channels.size()))) {
            String name = seed.spec().name();
            for (int cut = 1; cut < name.length(); cut++) {
                found.add(split(channels, name.substring(0, cut), Circuits::after, Circuits::before));
                found.add(split(channels, name.substring(cut), Circuits::before, Circuits::after));
            }
        }
        return found.stream()
                .filter(circuits -> circuits.size() > 1
                        && circuits.stream()
                                .allMatch(circuit -> circuit.guesses.size() > 1
                                        && circuit.guesses.size() == circuit.channels.size()
                                        && circuit.roles().size() == circuit.guesses.size()
                                        && !circuit.roles().contains(ChannelRole.SURGE)
                                        && circuit.roles()
                                                .equals(circuits.get(0).roles())))
                .max(Comparator.comparingInt(
                        circuits -> circuits.size() * circuits.get(0).channels.size()))
                .orElse(List.of());
    }

    /** The tags are what stands beside one stem in the names. Each function gives the rest of a name, or nothing. */
    private static List<Circuit> split(
            List<Analog> channels,
            String stem,
            BiFunction<String, String, String> tagOf,
            BiFunction<String, String, String> stemOf) {
        List<String> tags = channels.stream()
                .map(channel -> tagOf.apply(channel.spec().name(), stem))
                .filter(tag -> !tag.isEmpty())
                .distinct()
                .toList();
        List<Circuit> circuits = new ArrayList<>();
        for (String tag : tags) {
            List<Analog> own = channels.stream()
                    .filter(channel -> !stemOf.apply(channel.spec().name(), tag).isEmpty())
                    .toList();
            if (tags.size() < 2 || own.size() < 2) {
                return List.of();
            }
            List<Guess> byStem = Roles.of(own.stream()
                    .map(channel ->
                            renamed(channel, trimmed(stemOf.apply(channel.spec().name(), tag))))
                    .toList());
            List<Guess> guesses = IntStream.range(0, byStem.size())
                    .mapToObj(i -> new Guess(
                            own.get(i).spec().name(),
                            byStem.get(i).role(),
                            byStem.get(i).ground()))
                    .toList();
            circuits.add(new Circuit(trimmed(tag), own, guesses));
        }
        return circuits;
    }

    private static String after(String name, String start) {
        return name.startsWith(start) ? name.substring(start.length()) : "";
    }

    private static String before(String name, String end) {
        return name.endsWith(end) ? name.substring(0, name.length() - end.length()) : "";
    }

    private static String trimmed(String part) {
        return part.replaceAll("^[ _.:/-]+|[ _.:/]+$", "");
    }

    private static Analog renamed(Analog channel, String name) {
        Analog.Spec spec = channel.spec();
        return new Analog(
                new Analog.Spec(
                        name,
                        spec.unit(),
                        spec.scale(),
                        spec.offset(),
                        spec.toPrimary(),
                        spec.skewUs(),
                        spec.lowest(),
                        spec.highest()),
                channel.stored());
    }
}
