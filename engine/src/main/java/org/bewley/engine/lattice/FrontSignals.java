package org.bewley.engine.lattice;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import org.bewley.engine.signal.LastingChange;
import org.bewley.engine.signal.Mode;
import org.bewley.engine.signal.Noise;
import org.bewley.engine.signal.Pole;
import org.bewley.model.grid.Boundary;
import org.bewley.model.grid.ChannelRole;
import org.bewley.model.grid.Line;
import org.bewley.model.grid.LineKind;
import org.bewley.model.grid.Operation;
import org.bewley.model.recording.Channel;
import org.bewley.model.recording.Recording;

/**
 * The signals of one record that show its fronts best.
 *
 * @param skewUs how much later than the record's sample times the signals stand
 * @param alternating whether the line is an AC line
 */
record FrontSignals(Recording record, Sensor sensor, List<double[]> signals, double skewUs, boolean alternating) {
    /** Fewer samples cannot hold a front and the noise before it. */
    private static final int MIN_SAMPLES = 16;
    /**
     * Noise, averaged over a few samples, spans no more than this many times the median change from sample to sample. Tuned on the simulated
     * cases and field events.
     */
    private static final double NOISE_SPAN = 4;
    /** A fault to ground makes more ground mode than line mode; noise makes less than this share. Tuned on the simulated cases and field events. */
    private static final double GROUND_SHARE = 0.4;

    /** Empty when no channel of the record can show a fault's fronts. */
    static Optional<FrontSignals> of(Line line, Recording record) {
        if (record.sampleCount() < MIN_SAMPLES) {
            return Optional.empty();
        }
        Sensor steps = hasOnePoleInService(line, record) ? Sensor.ONE_POLE_VOLTAGE : Sensor.DC_VOLTAGE;
        return modes(record, steps, Mode.LINE_MODE_VOLTAGE)
                .or(() -> ofPhases(record))
                .or(() -> channels(record, Sensor.DC_VOLTAGE, ChannelRole.NEUTRAL_VOLTAGE))
                .or(() -> channels(record, Sensor.PULSES, ChannelRole.SURGE))
                .or(() -> channels(record, steps, ChannelRole.POSITIVE_VOLTAGE, ChannelRole.NEGATIVE_VOLTAGE))
                .or(() -> reactorVoltage(line, record, steps))
                .or(() -> modes(record, Sensor.PULSES, Mode.LINE_MODE_CURRENT))
                .or(() -> channels(record, Sensor.PULSES, ChannelRole.values()))
                .map(found -> new FrontSignals(
                        record, found.sensor, found.signals, found.skewUs, line.kind() == LineKind.AC));
    }

    /** The aerial modes of an AC record's currents, or else of its voltages. */
    static Optional<FrontSignals> ofPhases(Recording record) {
        return modes(record, Sensor.AC_MODES, Mode.ALPHA_CURRENT, Mode.BETA_CURRENT)
                .or(() -> modes(record, Sensor.AC_MODES, Mode.ALPHA_VOLTAGE, Mode.BETA_VOLTAGE))
                .filter(signals -> signals.length() >= MIN_SAMPLES);
    }

    double periodUs() {
        return 1e6 / record.rateHz();
    }

    int length() {
        return signals.get(0).length;
    }

    /** Whether the signals show nothing but noise and ripple. */
    boolean isQuiet() {
        return !LastingChange.isIn(record)
                && signals.stream().allMatch(signal -> {
                    double[] changes = new double[signal.length - 1];
                    Arrays.setAll(changes, i -> Math.abs(signal[i + 1] - signal[i]));
                    double noise = Medians.of(changes);
                    double[] smooth = new double[signal.length - MIN_SAMPLES / 2];
                    Arrays.setAll(
                            smooth,
                            i -> Arrays.stream(signal, i, i + MIN_SAMPLES / 2).sum() / (MIN_SAMPLES / 2.0));
                    return swing(smooth) <= NOISE_SPAN * noise + Noise.RIPPLE_SPAN * Math.abs(Medians.of(smooth));
                });
    }

    /** Whether a bipole's ground mode swings by a fair share of its line mode, as when one pole is faulted. */
    boolean showsGroundMode() {
        return Mode.GROUND_MODE_VOLTAGE
                .of(record)
                .map(ground -> swing(ground) > GROUND_SHARE * swing(signals.get(0)))
                .orElse(false);
    }

    private static boolean hasOnePoleInService(Line line, Recording record) {
        return line.kind() == LineKind.DC_MONOPOLE
                || (line.operation() != null && line.operation() != Operation.BIPOLAR)
                || Pole.aloneInService(record).isPresent();
    }

    private static double swing(double[] signal) {
        DoubleSummaryStatistics levels = Arrays.stream(signal).summaryStatistics();
        return levels.getMax() - levels.getMin();
    }

    private static Optional<FrontSignals> modes(Recording record, Sensor sensor, Mode... modes) {
        List<double[]> signals =
                Arrays.stream(modes).flatMap(mode -> mode.of(record).stream()).toList();
        return signals.isEmpty()
                ? Optional.empty()
                : Optional.of(new FrontSignals(record, sensor, signals, 0, sensor == Sensor.AC_MODES));
    }

    private static Optional<FrontSignals> channels(Recording record, Sensor sensor, ChannelRole... roles) {
        List<Channel> channels = record.channels().stream()
                .filter(channel -> channel.usable() && channel.role() != ChannelRole.PULSE_VOLTAGE)
                .filter(channel -> List.of(roles).contains(channel.role()))
                .toList();
        return channels.stream().mapToDouble(Channel::skewUs).average().stream()
                .mapToObj(skewUs -> new FrontSignals(
                        record, sensor, channels.stream().map(Channel::values).toList(), skewUs, false))
                .findFirst();
    }

    /** Current through a reactor has no steps, but its rate of change has those of the voltage. */
    private static Optional<FrontSignals> reactorVoltage(Line line, Recording record, Sensor sensor) {
        Boundary boundary = line.terminal(record.end()).boundary();
        if (boundary == null || boundary.reactorMh() == 0) {
            return Optional.empty();
        }
        return Mode.LINE_MODE_CURRENT.of(record).map(current -> {
            double[] drop = new double[current.length - 1];
            Arrays.setAll(drop, i -> current[i] - current[i + 1]);
            return new FrontSignals(record, sensor, List.of(drop), 0.5e6 / record.rateHz(), false);
        });
    }
}
