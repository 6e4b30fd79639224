package org.bewley.engine.crosscheck;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bewley.model.grid.ChannelRole;
import org.bewley.model.recording.Channel;
import org.bewley.model.recording.Recording;
import org.bewley.model.recording.Warning;

/**
 * An event's records while they are being corrected. A change to a channel holds for every record of its recorder, and
 * each recorder gets one warning for each code: all that was seen, and what the changes came to.
 */
final class Corrections {
    private record Source(String recorder, String station) {
        static Source of(Recording record) {
            return new Source(record.recorder(), record.station());
        }
    }

    private record Topic(Source source, String code) {}

    private record Wire(Source source, String channel) {}

    private final List<Recording> originals;
    private final List<Recording> records;
    private final Map<Topic, Set<String>> observations = new LinkedHashMap<>();
    private final Map<Wire, Double> factors = new HashMap<>();
    private final Map<Wire, String> setAsideUnder = new HashMap<>();

    Corrections(List<Recording> records) {
        this.originals = records;
        this.records = new ArrayList<>(records);
    }

    int size() {
        return records.size();
    }

    Recording record(int index) {
        return records.get(index);
    }

    boolean isReassigned(int index, ChannelRole role) {
        return !records.get(index)
                .channel(role)
                .map(Channel::name)
                .equals(originals.get(index).channel(role).map(Channel::name));
    }

    void note(Recording record, String code, String seen) {
        observations
                .computeIfAbsent(new Topic(Source.of(record), code), topic -> new LinkedHashSet<>())
                .add(seen);
    }

    void multiply(Recording record, String name, double factor) {
        factors.merge(new Wire(Source.of(record), name), factor, (a, b) -> a * b);
        change(record, name, channel -> {
            float[] samples = channel.samples().clone();
            for (int i = 0; i < samples.length; i++) {
                samples[i] = (float) Math.max(-Float.MAX_VALUE, Math.min(Float.MAX_VALUE, samples[i] * factor));
            }
            return new Channel(name, channel.role(), samples, channel.skewUs(), channel.flags());
        });
    }

    void assign(Recording record, String name, ChannelRole role) {
        change(record, name, channel -> new Channel(name, role, channel.samples(), channel.skewUs(), channel.flags()));
    }

    void setAside(Recording record, String name, String code) {
        setAsideUnder.put(new Wire(Source.of(record), name), code);
        change(record, name, channel -> {
            Set<Channel.Flag> flags = new HashSet<>(channel.flags());
            flags.add(Channel.Flag.GARBAGE);
            return new Channel(name, channel.role(), channel.samples(), channel.skewUs(), flags);
        });
    }

    /** The corrected records, with their warnings. */
    List<Recording> applied() {
        return records.stream().map(this::warned).toList();
    }

    private void change(Recording like, String name, UnaryOperator<Channel> change) {
        records.replaceAll(record -> Source.of(record).equals(Source.of(like))
                ? record.withChannels(
                        record.start(),
                        record.channels().stream()
                                .map(channel -> channel.name().equals(name) ? change.apply(channel) : channel)
                                .toList())
                : record);
    }

    private Recording warned(Recording record) {
        List<Warning> warnings = new ArrayList<>(record.warnings());
        observations.forEach((topic, seen) -> {
            if (topic.source().equals(Source.of(record))) {
                warnings.add(new Warning(
                        topic.code(),
                        record.recorder() + ": " + String.join("; ", seen) + ". " + String.join(". ", outcome(topic))));
            }
        });
        return record.withWarnings(warnings);
    }

    private List<String> outcome(Topic topic) {
        Source source = topic.source();
        List<String> sentences = topic.code().equals(Warning.CHANNEL_SIGN) ? signs(source) : scales(source);
        String aside = names(source, wire -> topic.code().equals(setAsideUnder.get(wire)));
        if (!aside.isEmpty()) {
            sentences.add("Not used: " + aside);
        }
        if (!aside.isEmpty() || sentences.isEmpty()) {
            sentences.add(
                    topic.code().equals(Warning.CHANNEL_SIGN)
                            ? "Check the channels' roles and 'inverted' in the grid file"
                            : "Check the channels' units and ratios in the recorders' settings");
        }
        return sentences;
    }

    private List<String> signs(Source source) {
        List<String> sentences = new ArrayList<>();
        Set<String> moved = new LinkedHashSet<>();
        for (int r = 0; r < records.size(); r++) {
            List<Channel> before = originals.get(r).channels();
            List<Channel> after = records.get(r).channels();
            if (Source.of(records.get(r)).equals(source)) {
                IntStream.range(0, before.size())
                        .filter(i -> before.get(i).role() != after.get(i).role())
                        .forEach(i -> moved.add(after.get(i).name() + " as "
                                + after.get(i).role().key()));
            }
        }
        if (!moved.isEmpty()) {
            sentences.add("Corrected by reading " + String.join(", ", moved) + "; give these roles in the grid file");
        }
        String inverted = names(source, wire -> factors.getOrDefault(wire, 1.0) < 0);
        if (!inverted.isEmpty()) {
            sentences.add("Corrected by inverting " + inverted
                    + "; add that to the recorder's 'inverted' in the grid file, or remove it if it is there");
        }
        return sentences;
    }

    private List<String> scales(Source source) {
        String scaled = wires(source).stream()
                .filter(wire -> Math.abs(factors.getOrDefault(wire, 1.0)) != 1)
                .map(wire -> wire.channel() + " by " + Amounts.number(Math.abs(factors.getOrDefault(wire, 1.0))))
                .collect(Collectors.joining(", "));
        return new ArrayList<>(
                scaled.isEmpty()
                        ? List.of()
                        : List.of("Corrected by multiplying " + scaled
                                + "; mend the unit or the ratio in the recorder's settings"));
    }

    private String names(Source source, Predicate<Wire> chosen) {
        return wires(source).stream().filter(chosen).map(Wire::channel).collect(Collectors.joining(", "));
    }

    private List<Wire> wires(Source source) {
        return records.stream()
                .filter(record -> Source.of(record).equals(source))
                .flatMap(record -> record.channels().stream())
                .map(channel -> new Wire(source, channel.name()))
                .distinct()
                .toList();
    }
}
