package org.bewley.engine.methods.zone;

/**
 * What is left of an arriving wave once a stroke would be over. Both shares are not a number in a record that ends too soon.
 *
 * @param share the wave's mean over its size, with its first peak counted in full
 * @param cappedShare the same with that peak capped, as a flashover's towers over the fault that follows
 * @param displacement of the poles against earth, as a share of their voltage
 */
record LastingWave(double share, double cappedShare, double displacement) {
    /** A stroke's current is over within this time, and a record must go on for as long again. Tuned on the simulated cases. */
    private static final double STROKE_S = 0.6e-3;

    /** A fault keeps more than this share of its wave, and a stroke less than the next. Tuned on the simulated cases. */
    private static final double LASTING = 0.2;

    private static final double PASSING = 0.08;

    /** One pole's wave also holds the charge that a stroke leaves on an unearthed line. Tuned on the simulated in-service lines. */
    private static final double LASTING_ON_POLE = 0.3;

    /** A pole that is held at earth on such a line gives a displacement of 2. */
    private static final double EARTHED = 1;

    static LastingWave of(SignalChange wave, double fullVolts, double displacement) {
        double mean = meanVolts(wave);
        SignalChange slow = wave.atPaperRate();
        double size = Math.min(slow.peak(), fullVolts);
        return new LastingWave(mean / Math.max(size, slow.peak(slow.after(STROKE_S))), mean / size, displacement);
    }

    /** A wave's mean once a stroke would be over. */
    static double meanVolts(SignalChange wave) {
        int end = wave.values().length;
        return wave.after(2 * STROKE_S) < end ? wave.mean(wave.after(STROKE_S), end) : Double.NaN;
    }

    /** Whether one pole's own wave shows a fault on it. Its voltage must stay down, since a fault on its neighbour also induces a lasting wave. */
    boolean lastsOnPole(boolean hasVoltage) {
        return share > LASTING_ON_POLE && (!hasVoltage || displacement > PASSING);
    }

    /** Whether the line went on drawing current, as into a fault. A pole without a solid earth feeds a fault little, but stays displaced. */
    boolean lasts() {
        return lastsWithSign(1) || (share > LASTING / 2 && displacement > EARTHED);
    }

    boolean lastsWithSign(int sign) {
        return sign * share > LASTING;
    }

    /** Whether the line came back to its steady state. */
    boolean passes() {
        return Math.abs(cappedShare) < PASSING && displacement < PASSING;
    }
}
