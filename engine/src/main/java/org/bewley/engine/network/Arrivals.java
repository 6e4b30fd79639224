package org.bewley.engine.network;

import java.util.List;
import java.util.Optional;
import org.bewley.engine.lattice.TimedFront;
import org.bewley.engine.signal.Level;
import org.bewley.engine.signal.Mode;
import org.bewley.engine.signal.Noise;
import org.bewley.model.grid.Line;
import org.bewley.model.grid.LineKind;
import org.bewley.model.recording.Arrival;
import org.bewley.model.recording.Recording;

/** Reduces a record to what its neighbours need of it: its first front. */
public final class Arrivals {
    /** One sample of a slower record is more than 15 km of line. */
    private static final double MIN_RATE_HZ = 20e3;

    /** A front needs its rise and so many samples more on each side. */
    private static final int EDGE_SAMPLES = 8;

    /** Below this contrast, an earlier front of a third of the size would pass for noise. */
    private static final double FAINT_CONTRAST = 16;

    /** A current is compared over this long on each side of a front: on an AC line before the ground mode matters, and on a DC line once the reactor lets it change. */
    private static final double AC_STEP_US = 4;

    private static final double DC_STEP_US = 40;

    /** A change of current counts from so many of its standard deviations. */
    private static final double STEP_SIGMAS = 5;

    private Arrivals() {}

    /** The first front of a record of a line; empty for noise, and for a record that is too slow to time. */
    public static Optional<Arrival> pick(Line line, Recording record) {
        return front(line, record).map(front -> describe(line, record, front));
    }

    static Optional<TimedFront> front(Line line, Recording record) {
        if (record.rateHz() < MIN_RATE_HZ) {
            return Optional.empty();
        }
        // In a clean record without a front, the power frequency's curve looks like a step at either end.
        return TimedFront.of(line.via(record.tap()), record).filter(front -> {
            double at = record.sampleAt(front.time());
            double margin = EDGE_SAMPLES + front.riseUs() * record.rateHz() / 1e6;
            return at >= margin && at <= record.sampleCount() - margin;
        });
    }

    private static Arrival describe(Line line, Recording record, TimedFront front) {
        boolean ac = line.kind() == LineKind.AC;
        double[] amps = ac
                ? currentStep(record, front, AC_STEP_US, List.of(Mode.ALPHA_CURRENT, Mode.BETA_CURRENT))
                : currentStep(record, front, DC_STEP_US, List.of(Mode.LINE_MODE_CURRENT));
        Aftermath after = ac ? Aftermath.ofPhases(record) : Aftermath.ofPoles(line, record, front);
        return new Arrival(
                record.id(),
                line.id(),
                record.station(),
                record.recorder(),
                record.clock(),
                front.time(),
                front.sigmaUs(),
                front.contrast() < FAINT_CONTRAST,
                !front.sharp(),
                amps[0],
                amps[1],
                after.lasts(),
                after.conductors());
    }

    /** Each mode's change across the front, less its drift before; zeros unless that is clear of the noise. */
    private static double[] currentStep(Recording record, TimedFront front, double spanUs, List<Mode> modes) {
        double perUs = record.rateHz() / 1e6;
        int width = (int) Math.max(2, (spanUs + front.riseUs()) * perUs);
        int at = (int) Math.ceil(record.sampleAt(front.time()));
        int foot = at - 2 - (int) (front.riseUs() * perUs);
        double[] steps = new double[2];
        double sigma = 0;
        int earlier = foot - 8 * width;
        if (earlier < 0 || at + width > record.sampleCount()) {
            return steps;
        }
        for (int i = 0; i < modes.size(); i++) {
            double[] amps = modes.get(i).of(record).orElse(null);
            if (amps == null) {
                return new double[2];
            }
            double before = Level.mean(amps, foot - width, foot);
            double drift = (before - Level.mean(amps, earlier, earlier + width)) / (7 * width);
            steps[i] = Level.mean(amps, at, at + width) - before - drift * (at - foot + width);
            sigma = Math.max(sigma, Noise.ofSteady(amps, earlier, foot) * Math.sqrt(2.0 / width));
        }
        return Math.hypot(steps[0], steps[1]) > STEP_SIGMAS * sigma ? steps : new double[2];
    }
}
