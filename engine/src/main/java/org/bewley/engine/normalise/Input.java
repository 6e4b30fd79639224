package org.bewley.engine.normalise;

import static org.bewley.engine.formats.RefusedException.quote;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.bewley.engine.formats.Analog;
import org.bewley.engine.formats.text.Units;
import org.bewley.engine.formats.text.Units.Unit;
import org.bewley.engine.normalise.RecorderLookup.Post;
import org.bewley.model.grid.ChannelRole;

/**
 * A channel of the record to which the grid gives a role.
 *
 * @param name as the grid spells it
 * @param factor turns the file's unit into primary SI units of the right sign
 */
record Input(String name, ChannelRole role, Analog analog, double factor) {
    /** The recorder's channels that the record has, in the record's order. */
    static List<Input> of(Post post, List<Analog> channels, RecordWarnings remarks) {
        List<Input> inputs = new ArrayList<>();
        for (Map.Entry<String, ChannelRole> listed : post.recorder().channels().entrySet()) {
            String name = listed.getKey();
            List<Analog> found = named(name, channels);
            if (found.isEmpty()) {
                remarks.add(RecordWarnings.WarningKind.MISSING_CHANNEL, name);
                continue;
            }
            if (found.size() > 1) {
                remarks.add(RecordWarnings.WarningKind.REPEATED_CHANNEL, name);
            }
            Analog.Spec spec = found.get(0).spec();
            double sign = post.recorder().inverted().contains(name) ? -1 : 1;
            toSi(post, listed.getValue(), spec.unit(), name + " (" + quote(spec.unit()) + ")", remarks)
                    .ifPresent(si ->
                            inputs.add(new Input(name, listed.getValue(), found.get(0), sign * si * spec.toPrimary())));
        }
        inputs.sort(Comparator.comparingInt(input -> channels.indexOf(input.analog())));
        return inputs;
    }

    /** What one stored count is worth, in primary SI units. */
    double gain() {
        return factor * analog.spec().scale();
    }

    double value(double stored) {
        return gain() * stored + factor * analog.spec().offset();
    }

    private static List<Analog> named(String name, List<Analog> channels) {
        List<Analog> exact = channels.stream()
                .filter(channel -> channel.spec().name().equals(name))
                .toList();
        return exact.isEmpty()
                ? channels.stream()
                        .filter(channel -> resembles(RecorderLookup.loose(name), channel.spec()))
                        .toList()
                : exact;
    }

    /** The grid may name a table's column by its whole heading, such as {@code UP (kV)}. */
    private static boolean resembles(String listed, Analog.Spec channel) {
        String name = RecorderLookup.loose(channel.name());
        return listed.equals(name)
                || (!channel.unit().isEmpty()
                        && listed.startsWith(name)
                        && listed.substring(name.length())
                                .matches("[ _/,(\\[]+" + Pattern.quote(RecorderLookup.loose(channel.unit()))
                                        + "[)\\]]?"));
    }

    /** Empty for a unit that contradicts the role. */
    private static Optional<Double> toSi(
            Post post, ChannelRole role, String written, String label, RecordWarnings remarks) {
        Optional<Unit> unit = Units.ofChannel(written);
        if (role == ChannelRole.SURGE) {
            return Optional.of(unit.map(Unit::factor).orElse(1.0));
        }
        Double poleKv = post.line().poleKv();
        if (Units.isPerUnit(written)
                && poleKv != null
                && (role == ChannelRole.POSITIVE_VOLTAGE || role == ChannelRole.NEGATIVE_VOLTAGE)) {
            return Optional.of(poleKv * 1e3);
        }
        if (unit.isEmpty()) {
            remarks.add(RecordWarnings.WarningKind.UNKNOWN_UNIT, label);
            return Optional.of(1.0);
        }
        if (!unit.get().si().equals(role.unit())) {
            remarks.add(RecordWarnings.WarningKind.WRONG_UNIT, label);
            return Optional.empty();
        }
        return Optional.of(unit.get().factor());
    }
}
