package org.bewley.engine.methods.morphology;

import java.util.Arrays;
import java.util.Optional;
import org.bewley.engine.signal.FirstFront;
import org.bewley.engine.signal.Mode;
import org.bewley.engine.signal.Noise;
import org.bewley.model.recording.Recording;

/**
 * The start criterion (eq. 18): a terminal's line-mode voltage falls, and falls steeply.
 *
 * @param sign of the voltage before the fault
 * @param voltage per unit of its value before the fault, so a fault's first front falls whatever the line's polarity
 * @param noise the standard deviation of {@code voltage} before the fault
 * @param grain the fewest samples that, taken as one, make the first front look like a step
 */
record StartCriterion(Recording record, int sign, double[] voltage, double noise, FittedStep front, int grain) {
    /** The fewest samples before the fault that give a level and a noise. Tuned on the simulated cases. */
    private static final int QUIET_SAMPLES = 16;

    /** "Low" is further from the steady voltage than a converter's ripple goes. Tuned on the simulated cases. */
    private static final double LEAST_FALL = 0.05;

    /** White noise passes this many standard deviations once in two million samples. */
    private static final double NOISE_SIGMAS = 5;

    /** One step of a 16-bit recorder: no record is quieter. */
    private static final double LEAST_NOISE = 3e-5;

    /** A front that needs a coarser grain has come through a reactor, whose time constant is 100 us or more. Tuned on the simulated cases. */
    private static final double COARSEST_GRAIN_US = 20;

    /** A step lasts at most this many grains. Tuned on the simulated cases. */
    private static final double LONGEST_RISE_GRAINS = 3.5;

    /** A step makes at least this share of the fall around it; less is a ramp. Tuned on the simulated cases. */
    private static final double LEAST_STEP_SHARE = 0.7;

    static StartCriterion in(Recording record) throws Unclear {
        double[] volts = Mode.LINE_MODE_VOLTAGE.of(record).orElseThrow();
        double steady = steady(record, volts);
        double[] voltage = Arrays.stream(volts).map(value -> value / steady).toArray();
        double threshold = Math.max(LEAST_FALL, NOISE_SIGMAS * Noise.despiteRinging(voltage, voltage.length));
        double[] departure = new double[voltage.length - 1];
        Arrays.setAll(departure, i -> Math.min(Math.abs(voltage[i] - 1), Math.abs(voltage[i + 1] - 1)));
        int onset = FirstFront.reaching(departure, 0, threshold, 0);
        if (onset == departure.length) {
            throw new Unclear("the voltage at " + record.station() + " does not fall");
        }
        if (onset < QUIET_SAMPLES) {
            throw new Unclear("the record from " + record.station() + " does not start with a steady voltage");
        }
        if (voltage[onset] > 1) {
            throw new Unclear("the voltage at " + record.station() + " first rises, as in a surge; a fault lowers it");
        }
        double noise = Math.max(LEAST_NOISE, Noise.ofSteady(voltage, 0, onset * 3 / 4));
        for (int grain = 1; grain * 1e6 / record.rateHz() <= COARSEST_GRAIN_US; grain += (grain + 1) / 2) {
            Optional<FittedStep> step = step(voltage, noise, onset, grain);
            if (step.isPresent()) {
                return new StartCriterion(record, steady > 0 ? 1 : -1, voltage, noise, step.get(), grain);
            }
        }
        throw new Unclear("the voltage at " + record.station()
                + " does not fall in one steep step, as it would for a fault on the line clear of its ends");
    }

    double grainUs() {
        return grain * 1e6 / record.rateHz();
    }

    private static double steady(Recording record, double[] volts) throws Unclear {
        if (volts.length < 2 * QUIET_SAMPLES) {
            throw new Unclear("the record from " + record.station() + " has only " + volts.length + " samples");
        }
        double steady = Arrays.stream(volts, 0, QUIET_SAMPLES).average().orElseThrow();
        if (Math.abs(steady) <= NOISE_SIGMAS * Noise.despiteRinging(volts, QUIET_SAMPLES)) {
            throw new Unclear("the record from " + record.station() + " does not start with a voltage on the line");
        }
        return steady;
    }

    private static Optional<FittedStep> step(double[] voltage, double noise, int onset, int grain) {
        int end = Math.min(voltage.length, onset + (FittedStep.REACH_GRAINS - 1) * grain + 1);
        double fall = 1 - Arrays.stream(voltage, onset, end).min().orElseThrow();
        int past = onset;
        while (1 - voltage[past] < fall / 2) {
            past++;
        }
        return FittedStep.fit(voltage, noise, past - 0.5, grain)
                .filter(edge -> edge.riseSamples() <= LONGEST_RISE_GRAINS * grain)
                .filter(edge -> -edge.height() >= Math.max(LEAST_FALL, LEAST_STEP_SHARE * fall));
    }
}
