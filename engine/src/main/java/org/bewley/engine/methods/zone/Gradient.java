package org.bewley.engine.methods.zone;

import java.util.Arrays;
import org.bewley.engine.signal.FlatElement;

/** The multi-resolution morphological gradient, which is positive at a rising edge and negative at a falling one. */
final class Gradient {
    /** The paper reads polarity at this level. */
    private static final int LEVEL = 2;

    /** Reaches of the first level's element, in samples at the paper's rate. A slow, weak current needs a long one. Tuned on the simulated cases. */
    private static final int[] REACHES = {2, 4, 8, 16};

    /** At level 2, white noise stays below so many of its own standard deviations. Tuned on the simulated cases. */
    private static final double NOISE_PEAK = 9;

    /** A level's two lobes are about alike, so the first is not missed when the larger clears the noise by this factor. Tuned on the simulated cases. */
    private static final double CLEAR = 2;

    /** A front is the first lobe of this share of the largest; ripple makes smaller ones. Tuned on the simulated cases. */
    private static final double FRONT_SHARE = 0.2;

    /** The first front is over by then. Tuned on the simulated cases. */
    private static final double FRONT_S = 0.5e-3;

    private Gradient() {}

    /** The sign of a signal's first front, or 0 if none stands clear of the noise. */
    static int polarity(SignalChange signal) {
        SignalChange slow = signal.atPaperRate();
        for (int reach : REACHES) {
            SignalChange gradient =
                    new SignalChange(of(slow.values(), reach, LEVEL), slow.rateHz(), slow.onset(), slow.noise());
            double peak = gradient.peak(gradient.after(FRONT_S));
            if (peak > CLEAR * NOISE_PEAK * gradient.noise()) {
                double level = Math.max(FRONT_SHARE * peak, NOISE_PEAK * gradient.noise());
                return (int) Math.signum(gradient.values()[gradient.reaching(level)]);
            }
        }
        return 0;
    }

    /** Equations 1 to 3, which the paper prints with plus and minus exchanged. Each level doubles the element. */
    static double[] of(double[] signal, int reach, int level) {
        FlatElement ahead = new FlatElement(-reach, 0);
        double[] highAhead = ahead.dilate(signal);
        double[] lowBehind = ahead.erode(signal);
        double[] lowAhead = ahead.mirrored().erode(signal);
        double[] highBehind = ahead.mirrored().dilate(signal);
        double[] gradient = new double[signal.length];
        Arrays.setAll(gradient, i -> (highAhead[i] - lowBehind[i]) + (lowAhead[i] - highBehind[i]));
        return level == 1 ? gradient : of(gradient, 2 * reach, level - 1);
    }
}
