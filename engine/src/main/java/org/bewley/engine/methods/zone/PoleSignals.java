package org.bewley.engine.methods.zone;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.bewley.engine.signal.Mode;
import org.bewley.engine.signal.Pole;
import org.bewley.model.grid.ChannelRole;
import org.bewley.model.grid.Line;
import org.bewley.model.recording.Channel;
import org.bewley.model.recording.Recording;
import org.jspecify.annotations.Nullable;

/**
 * A record's line mode, or one pole's part of it, which is signed and scaled as in the mode. Clipped channels are left out.
 *
 * @param pole null for the line mode
 */
record PoleSignals(Recording record, @Nullable Pole pole) {
    /** The line mode where the record shows it, and else each pole that it shows. */
    static List<PoleSignals> of(Recording record) {
        PoleSignals lineMode = new PoleSignals(record, null);
        return lineMode.isReadable() ? List.of(lineMode) : eachPole(record);
    }

    static List<PoleSignals> eachPole(Recording record) {
        return Arrays.stream(Pole.values())
                .map(pole -> new PoleSignals(record, pole))
                .filter(PoleSignals::isReadable)
                .toList();
    }

    Optional<double[]> volts() {
        return pole == null ? mode(Mode.LINE_MODE_VOLTAGE) : channel(pole.voltage());
    }

    Optional<double[]> amps() {
        return pole == null ? mode(Mode.LINE_MODE_CURRENT) : channel(pole.current());
    }

    /** What moves the line against earth: the ground mode, or the pole itself. */
    Optional<double[]> groundVolts() {
        return pole == null ? Mode.GROUND_MODE_VOLTAGE.of(record) : volts();
    }

    boolean hasVolts() {
        return isWhole(pole == null ? Mode.LINE_MODE_VOLTAGE.roles() : List.of(pole.voltage()));
    }

    boolean hasAmps() {
        return isWhole(pole == null ? Mode.LINE_MODE_CURRENT.roles() : List.of(pole.current()));
    }

    /** Whether this is one pole that stands well above earth before the event. */
    boolean isAtVoltage(Line line) {
        Double poleKv = line.poleKv();
        return pole != null && poleKv != null && pole.steadyVolts(record) > Pole.IDLE_SHARE * 1e3 * poleKv;
    }

    private boolean isReadable() {
        return hasVolts() || hasAmps();
    }

    private Optional<double[]> mode(Mode mode) {
        return isWhole(mode.roles()) ? mode.of(record) : Optional.empty();
    }

    private Optional<double[]> channel(ChannelRole role) {
        double weight = (pole == Pole.POSITIVE ? 1 : -1) * Math.sqrt(0.5);
        return record.channel(role)
                .filter(channel -> isWhole(List.of(role)))
                .map(channel -> Arrays.stream(channel.values())
                        .map(value -> weight * value)
                        .toArray());
    }

    private boolean isWhole(List<ChannelRole> roles) {
        return roles.stream()
                .allMatch(role -> record.channel(role)
                        .filter(channel -> !channel.flags().contains(Channel.Flag.CLIPPED))
                        .isPresent());
    }
}
