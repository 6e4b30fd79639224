package org.bewley.engine.crosscheck;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.bewley.model.grid.ChannelRole;
import org.bewley.model.grid.End;
import org.bewley.model.grid.Line;
import org.bewley.model.grid.LineKind;
import org.bewley.model.recording.Recording;
import org.bewley.model.recording.Warning;

/** One set of a terminal's channels, each role at most once: a record, or on a DC line the records of its two poles. */
final class Bay {
    private final Corrections corrections;
    private final List<Integer> members = new ArrayList<>();

    private Bay(Corrections corrections) {
        this.corrections = corrections;
    }

    static List<Bay> of(Line line, Corrections corrections) {
        List<Bay> bays = new ArrayList<>();
        for (int index = 0; index < corrections.size(); index++) {
            Recording record = corrections.record(index);
            Optional<Bay> partner = bays.stream()
                    .filter(bay -> line.kind() != LineKind.AC && bay.isCompletedBy(record))
                    .findFirst();
            Bay bay = partner.orElseGet(() -> new Bay(corrections));
            bay.members.add(index);
            if (partner.isEmpty()) {
                bays.add(bay);
            }
        }
        return bays;
    }

    End end() {
        return lead().end();
    }

    String station() {
        return lead().station();
    }

    Recording lead() {
        return corrections.record(members.get(0));
    }

    /** As corrected so far. */
    Optional<RecordedChannel> channel(ChannelRole role) {
        return records()
                .flatMap(record -> record.channel(role).map(found -> new RecordedChannel(record, found)).stream())
                .findFirst();
    }

    List<RecordedChannel> channels(List<ChannelRole> roles) {
        return roles.stream().flatMap(role -> channel(role).stream()).toList();
    }

    void note(List<ChannelRole> roles, String code, String seen) {
        channels(roles).forEach(found -> corrections.note(found.record(), code, seen));
    }

    void invert(List<ChannelRole> roles, String seen) {
        note(roles, Warning.CHANNEL_SIGN, seen);
        channels(roles).forEach(found -> corrections.multiply(found.record(), found.name(), -1));
    }

    void rescale(List<ChannelRole> roles, double factor, String seen) {
        note(roles, Warning.CHANNEL_SCALE, seen);
        channels(roles).forEach(found -> corrections.multiply(found.record(), found.name(), Math.abs(factor)));
    }

    /** Gives each of two roles' channels the other role. */
    void swap(List<ChannelRole> pair, String seen) {
        note(pair, Warning.CHANNEL_SIGN, seen);
        channels(pair)
                .forEach(found -> corrections.assign(
                        found.record(),
                        found.name(),
                        pair.get(1 - pair.indexOf(found.channel().role()))));
    }

    /** Whether a role's channel is no longer the one that the grid file gives it. */
    boolean isSwapped(ChannelRole role) {
        return members.stream().anyMatch(index -> corrections.isReassigned(index, role));
    }

    void setAside(List<ChannelRole> roles, String code, String seen) {
        note(roles, code, seen);
        channels(roles).forEach(found -> corrections.setAside(found.record(), found.name(), code));
    }

    private boolean isCompletedBy(Recording record) {
        return station().equals(record.station())
                && record.channels().stream()
                        .allMatch(other -> channel(other.role()).isEmpty());
    }

    private Stream<Recording> records() {
        return members.stream().map(corrections::record);
    }
}
