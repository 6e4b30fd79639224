package org.bewley.engine.formats.grid;

import static org.bewley.engine.formats.grid.Mistakes.quoted;

import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.bewley.engine.formats.RefusedException;
import org.bewley.engine.formats.text.TextDecoder;
import org.bewley.model.grid.ChannelRole;
import org.bewley.model.grid.Recorder;

/** Reads a grid's recorders, and sees to it that no record can be mistaken for another recorder's. */
final class Recorders {

    /** A millisecond is 200 km of secondary cable. */
    private static final double MOST_DELAY_US = 1000;

    private final Map<String, List<Declared>> byId = new HashMap<>();

    /** A recorder as one terminal lists it. */
    private record Declared(Recorder recorder, String lineId, String terminal, int line) {
        boolean answersTo(Declared other) {
            String station = recorder.station();
            return station == null
                    || other.recorder.station() == null
                    || station.equalsIgnoreCase(other.recorder.station());
        }

        /** One file may serve several terminals with its own channels for each. Lines at one station may share its voltages. */
        boolean sharesFilesWith(Declared other) {
            boolean sameStation = terminal.equalsIgnoreCase(other.terminal);
            Set<String> taken = other.recorder.channels().keySet().stream()
                    .map(Recorders::lower)
                    .collect(Collectors.toSet());
            return lower(String.valueOf(recorder.station())).equals(lower(String.valueOf(other.recorder.station())))
                    && !(sameStation && lineId.equals(other.lineId))
                    && recorder.channels().entrySet().stream()
                            .filter(channel -> taken.contains(lower(channel.getKey())))
                            .allMatch(shared ->
                                    sameStation && "V".equals(shared.getValue().unit()));
        }
    }

    Recorder read(Value value, String lineId, String terminal) {
        Fields fields = value.fields(
                "a recorder",
                "id",
                "station",
                "channels",
                "inverted",
                "timeZone",
                "encoding",
                "delayUs",
                "synchronised");
        Map<String, ChannelRole> channels =
                fields.required("channels").map(Recorders::channels).orElse(Map.of());
        Recorder recorder = new Recorder(
                fields.text("id"),
                fields.textOrNull("station"),
                channels,
                inverted(fields.items("inverted"), List.copyOf(channels.keySet())),
                fields.optional("timeZone").flatMap(Recorders::timeZone).orElse(null),
                fields.optional("encoding").flatMap(Recorders::encoding).orElse(null),
                fields.numberOr("delayUs", -MOST_DELAY_US, MOST_DELAY_US, 0),
                fields.optional("synchronised").flatMap(Recorders::yesOrNo).orElse(false));
        if (!recorder.id().isEmpty()) {
            requireDistinct(new Declared(recorder, lineId, terminal, value.line()), value);
        }
        return recorder;
    }

    private void requireDistinct(Declared fresh, Value value) {
        String id = fresh.recorder().id();
        List<Declared> namesakes = byId.computeIfAbsent(lower(id), key -> new ArrayList<>());
        namesakes.stream()
                .filter(other -> fresh.answersTo(other) && !fresh.sharesFilesWith(other))
                .findFirst()
                .ifPresentOrElse(
                        other -> value.mistake(
                                "recorder " + quoted(id) + " is also on line " + other.line()
                                        + "; give each its own 'station', as its records spell it, or its own channels if one file holds both"),
                        () -> namesakes.add(fresh));
    }

    private static Map<String, ChannelRole> channels(Value value) {
        Map<String, ChannelRole> roles = new TreeMap<>();
        for (Value.Entry entry : value.entries(Recorders::lower)) {
            Optional<ChannelRole> role = entry.value().choice("channel role", ChannelRole.values(), ChannelRole::key);
            // After a mistake the name still counts, so that 'inverted' does not report it again.
            roles.put(entry.value().key(), role.orElse(ChannelRole.SURGE));
        }
        if (roles.isEmpty() && value.isMapping()) {
            value.mistake("a recorder needs at least one channel, such as 'UP: positive-voltage'");
        }
        return roles;
    }

    private static Set<String> inverted(List<Value> items, List<String> channels) {
        Set<String> names = new HashSet<>();
        for (Value item : items) {
            item.text()
                    .ifPresent(typed -> channels.stream()
                            .filter(typed::equalsIgnoreCase)
                            .findFirst()
                            .ifPresentOrElse(
                                    names::add,
                                    () -> item.mistake("inverted channel " + quoted(typed)
                                            + " is not among 'channels'; " + Spelling.advice(typed, channels))));
        }
        return names;
    }

    private static Optional<ZoneId> timeZone(Value value) {
        return value.text().flatMap(typed -> {
            try {
                return Optional.of(ZoneId.of(ZoneId.getAvailableZoneIds().stream()
                        .filter(typed.replace(' ', '_')::equalsIgnoreCase)
                        .findFirst()
                        .orElse(typed.replace(" ", "").toUpperCase(Locale.ROOT))));
            } catch (DateTimeException e) {
                value.mistake("unknown timeZone " + quoted(typed)
                        + "; write a region such as Asia/Shanghai or an offset such as +08:00");
                return Optional.empty();
            }
        });
    }

    private static Optional<Boolean> yesOrNo(Value value) {
        return value.choice("answer", new String[] {"true", "false", "yes", "no"}, word -> word)
                .map(word -> word.equals("true") || word.equals("yes"));
    }

    private static Optional<String> encoding(Value value) {
        try {
            return value.text().map(typed -> TextDecoder.charset(typed).name());
        } catch (RefusedException e) {
            value.mistake(String.valueOf(e.getMessage()));
            return Optional.empty();
        }
    }

    private static String lower(String name) {
        return name.toLowerCase(Locale.ROOT);
    }
}
