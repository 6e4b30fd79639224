package org.bewley.engine.grouping;

import java.util.Set;
import java.util.stream.Collectors;
import org.bewley.model.recording.Channel;
import org.bewley.model.recording.Observation;
import org.bewley.model.recording.Recording;

/** A channel is not missing from an event if another of its recorder's records has it. */
final class MissingChannels {
    private static final String CODE = "MISSING_CHANNEL";

    private MissingChannels() {}

    /** Without that warning for each recorder whose records together hold all its channels. */
    static Observation reconciled(Observation event) {
        return new Observation(
                event.line(),
                event.records().stream()
                        .map(record -> isComplete(event, record)
                                ? record.withWarnings(record.warnings().stream()
                                        .filter(warning -> !warning.code().equals(CODE))
                                        .toList())
                                : record)
                        .toList());
    }

    private static boolean isComplete(Observation event, Recording record) {
        Set<String> present = event.at(record.end()).stream()
                .filter(other -> other.recorder().equals(record.recorder()))
                .flatMap(other -> other.channels().stream())
                .map(Channel::name)
                .collect(Collectors.toSet());
        return event.line().terminal(record.end()).recorders().stream()
                .anyMatch(recorder -> recorder.id().equals(record.recorder())
                        && present.containsAll(recorder.channels().keySet()));
    }
}
