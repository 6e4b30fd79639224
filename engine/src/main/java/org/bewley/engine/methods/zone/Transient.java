package org.bewley.engine.methods.zone;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.bewley.engine.signal.Level;
import org.bewley.engine.signal.Noise;
import org.bewley.model.recording.Recording;
import org.jspecify.annotations.Nullable;

/**
 * The first milliseconds of an event in one record's line mode, or in one pole. At least one of the two traces is there.
 *
 * @param current times the line's surge impedance, so that both traces are in volts
 * @param ground the ground-mode voltage, or the one pole's
 * @param steadyVolts the line-mode voltage before the event, or the rated one if that is higher; 0 where it is unknown
 * @param sample the onset in the record
 */
record Transient(
        @Nullable SignalChange voltage,
        @Nullable SignalChange current,
        @Nullable SignalChange ground,
        double steadyVolts,
        int sample) {
    /** The paper's window. */
    static final double WINDOW_S = 5e-3;

    /** Kept before the onset, which a slow front reaches late. Tuned on the simulated cases. */
    private static final double LEAD_S = 1e-3;

    /** Less than this before the onset does not show the steady state. Tuned on the simulated cases. */
    private static final int MIN_STEADY_SAMPLES = 8;

    private static final double MIN_STEADY_S = 0.15e-3;

    /** An event begins where it passes so many standard deviations of the noise. Tuned on the simulated cases. */
    private static final double ONSET_SIGMAS = 7;

    /** It must also pass this share of the steady voltage, which a converter's ripple stays below. */
    private static final double RIPPLE_SHARE = Noise.RIPPLE_SPAN;

    /** It must pass this share of its own size too, which precursors stay below. Tuned on the simulated cases. */
    private static final double ONSET_SHARE = 0.08;

    /** It must go on to so many times the level at which it began. Tuned on the simulated cases. */
    private static final double CONTRAST = 1.6;

    /** An event on one pole moves the ground mode by more than this share of the line mode. Tuned on the simulated cases. */
    private static final double ONE_POLE = 0.3;

    /** The median of so many values is within a few percent of the exact one. */
    private static final int NOISE_SAMPLES = 512;

    /** Empty for a record without a plain event after a steady stretch. */
    static Optional<Transient> find(PoleSignals seen, TerminalModel terminal) {
        double surgeOhm = terminal.surgeOhm();
        Recording record = seen.record();
        Optional<double[]> volts = seen.volts();
        Optional<double[]> amps = seen.amps()
                .map(values -> Arrays.stream(values).map(a -> a * surgeOhm).toArray());
        double rateHz = record.rateHz();
        int steady = Math.max(MIN_STEADY_SAMPLES, (int) (MIN_STEADY_S * rateHz));
        // The record's own onset is rough, but what lies a whole window before it is background.
        int from = (int) Math.max(0, record.sampleAt(record.onset()) - WINDOW_S * rateHz);
        if (record.sampleCount() < from + 2 * steady) {
            return Optional.empty();
        }
        double steadyVolts = Math.max(
                terminal.ratedVolts(),
                (seen.pole() == null ? 1 : 2)
                        * volts.map(values -> Math.abs(Level.median(values, 0, steady)))
                                .orElse(0.0));
        List<double[]> signals = Stream.concat(volts.stream(), amps.stream()).toList();
        int onset = onset(signals, rateHz, from, steady, steadyVolts);
        if (onset < from + steady) {
            return Optional.empty();
        }
        return Optional.of(new Transient(
                volts.map(values -> change(values, rateHz, onset, steady)).orElse(null),
                amps.map(values -> change(values, rateHz, onset, steady)).orElse(null),
                seen.groundVolts()
                        .map(values -> change(values, rateHz, onset, steady))
                        .orElse(null),
                steadyVolts,
                onset));
    }

    /** The wave from the line, positive where it draws the voltage down. A current alone stands for it. */
    SignalChange arrivingWave(TerminalModel terminal) {
        if (voltage == null) {
            return Objects.requireNonNull(current);
        }
        // The integral stands for the current that a wave from the line drives through the station.
        return current == null
                ? voltage.mixed(-0.5, voltage.integral(), -0.5 / terminal.stationSeconds())
                : voltage.mixed(-0.5, current, 0.5);
    }

    /** The largest changes of its traces, added. */
    double sizeVolts() {
        return Stream.of(voltage, current)
                .mapToDouble(trace -> trace == null ? 0 : trace.atPaperRate().peak())
                .sum();
    }

    /** The line-mode voltage that a fault of this kind can take away: half of it when one pole is struck. */
    double drivingVolts() {
        boolean onePole = voltage != null
                && ground != null
                && ground.atPaperRate().peak()
                        > ONE_POLE * voltage.atPaperRate().peak();
        return onePole ? steadyVolts / 2 : steadyVolts;
    }

    /** Where a wave's size is capped: one pole's share of the steady voltage. */
    double fullVolts() {
        return steadyVolts > 0 ? steadyVolts / 2 : Double.POSITIVE_INFINITY;
    }

    /** The ground-mode voltage's mean change, as a share of {@link #fullVolts}. */
    double displacement() {
        return ground == null ? 0 : Math.abs(ground.mean(ground.onset(), ground.values().length)) / fullVolts();
    }

    /** Where the signals' summed changes leave the background, or -1. */
    private static int onset(List<double[]> signals, double rateHz, int from, int steady, double steadyVolts) {
        int count = Math.max(1, (int) Math.round(rateHz / SignalChange.PAPER_HZ));
        double[] size = new double[signals.get(0).length / count];
        double noise = 0;
        for (double[] signal : signals) {
            double base = Level.median(signal, from, from + steady);
            SignalChange slow = new SignalChange(signal, rateHz, 0, noise(signal, signal.length)).averaged(count);
            Arrays.setAll(size, i -> size[i] + Math.abs(slow.values()[i] - base));
            noise = Math.hypot(noise, slow.noise());
        }
        SignalChange change = new SignalChange(size, rateHz / count, 0, noise);
        double background = Math.max(CONTRAST * change.peak(from / count), RIPPLE_SHARE * steadyVolts);
        double own = steadyVolts > 0 ? Math.min(change.peak(), steadyVolts) : change.peak();
        double level = Math.max(Math.max(ONSET_SIGMAS * noise, background), ONSET_SHARE * own);
        return change.peak() > CONTRAST * level ? change.reaching(level) * count : -1;
    }

    private static SignalChange change(double[] signal, double rateHz, int onset, int steady) {
        int from = Math.max(0, onset - Math.max(steady, (int) (LEAD_S * rateHz)));
        // The last quarter before the onset may hold the foot of a slow front.
        double base = Level.median(signal, from, onset - (onset - from) / 4);
        double[] values = Arrays.stream(signal, from, Math.min(signal.length, onset + (int) (WINDOW_S * rateHz) + 1))
                .map(value -> value - base)
                .toArray();
        return new SignalChange(values, rateHz, onset - from, noise(signal, onset));
    }

    private static double noise(double[] signal, int to) {
        return Noise.despiteFronts(signal, to, 1 + to / NOISE_SAMPLES);
    }
}
