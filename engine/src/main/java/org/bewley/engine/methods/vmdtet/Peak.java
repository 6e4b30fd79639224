package org.bewley.engine.methods.vmdtet;

/**
 * A maximum of a row of the transform.
 *
 * @param time in samples
 * @param omega how fast its phase turns, in radians per sample
 */
record Peak(double time, double height, double phase, double omega) {
    /**
     * The samples from an earlier peak to this one, given whether their polarities are alike (+1) or opposite (-1). The group delay picks
     * the cycle and the phase the time within it, which is several times finer.
     */
    double lagAfter(Peak earlier, int polarity) {
        double turn = earlier.phase - phase + (polarity < 0 ? Math.PI : 0);
        return time - earlier.time + Math.IEEEremainder(turn, 2 * Math.PI) / omega;
    }
}
