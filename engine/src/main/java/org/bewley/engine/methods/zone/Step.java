package org.bewley.engine.methods.zone;

import java.util.Arrays;
import org.bewley.engine.signal.FlatElement;

/**
 * The part of an arriving wave that came as one step: the narrowest band of the pattern spectrum of its slope. A fault on
 * the line sends a step; a reactor turns one into a ramp, whose slope has no narrow peak.
 *
 * @param noiseVolts the standard deviation of one of the band's samples
 * @param sizeVolts of the whole wave
 */
record Step(double volts, double noiseVolts, double sizeVolts, double widthS) {
    /** An anti-alias filter spreads a step over so many samples. Tuned on the simulated cases. */
    static final int SAMPLES = 3;

    /** The largest rise that noise makes within the band, in standard deviations. Tuned on the simulated cases. */
    private static final double NOISE_RISE = 7;

    /**
     * The narrow part of a ramp, as a share of the reactor's steepest slope over the band. A resistive fault on the bus reaches 0.3, and a
     * fault close to it on another line about 0.5. Tuned on the simulated cases.
     */
    private static final double NARROW_RAMP = 0.55;

    /** A smaller share of the wave is a spike or a converter's count, however steep. Tuned on the simulated cases. */
    private static final double BLEMISH = 0.08;

    /** @param fullVolts where the wave's size is capped: beyond it a wave grows only with the fault current */
    static Step of(SignalChange wave, double fullVolts, double widthS) {
        SignalChange slow = wave.averaged(Math.max(1, (int) Math.round(widthS * wave.rateHz() / SAMPLES)));
        double size = Math.min(slow.peak(), fullVolts);
        int end = Math.min(slow.values().length, slow.reaching(size / 2) + SAMPLES);
        double volts = Math.max(narrowRise(slow.values(), 1, end), narrowRise(slow.values(), -1, end));
        return new Step(volts, slow.noise(), size, SAMPLES / slow.rateHz());
    }

    /** The step, less noise, over the most that can come through a reactor that passes this slope. Above 1, none lay in its way. */
    double steepness(double reactorVoltsPerS) {
        double ramp = Math.max(NARROW_RAMP * reactorVoltsPerS * widthS, BLEMISH * sizeVolts);
        return (volts - NOISE_RISE * noiseVolts) / ramp;
    }

    /** The most that the step can be of the whole wave. */
    double share() {
        return (volts + noiseVolts) / sizeVolts;
    }

    /** The largest area that an opening cuts from one peak of the slope, among those before a sample. */
    private static double narrowRise(double[] wave, int sign, int end) {
        double[] slope = new double[wave.length];
        Arrays.setAll(slope, i -> Math.max(0, sign * (wave[i] - wave[Math.max(0, i - 1)])));
        double[] wide = FlatElement.centred(SAMPLES + 1).open(slope);
        double largest = 0;
        for (int last = SAMPLES - 1; last < end; last++) {
            double area = 0;
            for (int i = last - SAMPLES + 1; i <= last; i++) {
                area += slope[i] - wide[i];
            }
            largest = Math.max(largest, area);
        }
        return largest;
    }
}
