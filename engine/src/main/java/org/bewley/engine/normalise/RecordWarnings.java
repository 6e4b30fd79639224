package org.bewley.engine.normalise;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.bewley.model.recording.Channel;
import org.bewley.model.recording.Warning;

/** One record's warnings, each naming its recorder. Channels with the same trouble share one. */
final class RecordWarnings {
    /** The constant's name is the warning's code. */
    enum WarningKind {
        MISSING_CHANNEL("listed in the grid file but not in the record"),
        REPEATED_CHANNEL("more than one channel has this name; the first was used"),
        UNKNOWN_UNIT("not in volts or amperes, so the amplitudes have no known scale"),
        WRONG_UNIT("left out, because the unit does not fit the role in the grid file"),
        DEAD_CHANNEL("no signal; not used"),
        GARBAGE_CHANNEL("not a measurement; not used"),
        CLIPPED_CHANNEL("clipped, so times hold but amplitudes do not"),
        GAPS("missing samples were bridged");

        private final String text;

        WarningKind(String text) {
            this.text = text;
        }
    }

    private final String recorder;
    private final List<Warning> general = new ArrayList<>();
    private final Map<WarningKind, List<String>> channels = new EnumMap<>(WarningKind.class);

    RecordWarnings(String recorder) {
        this.recorder = recorder;
    }

    RecordWarnings copy() {
        RecordWarnings copy = new RecordWarnings(recorder);
        copy.general.addAll(general);
        channels.forEach((kind, names) -> copy.channels.put(kind, new ArrayList<>(names)));
        return copy;
    }

    void add(Warning warning) {
        general.add(new Warning(warning.code(), recorder + ": " + warning.message()));
    }

    void add(WarningKind kind, String channel) {
        channels.computeIfAbsent(kind, key -> new ArrayList<>()).add(channel);
    }

    void addFlags(Channel channel) {
        for (Channel.Flag flag : channel.flags()) {
            WarningKind kind = switch (flag) {
                case DEAD -> WarningKind.DEAD_CHANNEL;
                case GARBAGE -> WarningKind.GARBAGE_CHANNEL;
                case CLIPPED -> WarningKind.CLIPPED_CHANNEL;
                case GAPS -> WarningKind.GAPS;
            };
            add(kind, channel.name());
        }
    }

    List<Warning> toList() {
        List<Warning> all = new ArrayList<>(general);
        channels.forEach((kind, names) -> all.add(new Warning(
                kind.name(),
                recorder + (names.size() == 1 ? ", channel " : ", channels ") + String.join(", ", names) + ": "
                        + kind.text)));
        return all;
    }
}
