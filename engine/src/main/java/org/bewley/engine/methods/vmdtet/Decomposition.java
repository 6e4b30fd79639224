package org.bewley.engine.methods.vmdtet;

/**
 * The outcome of a variational mode decomposition.
 *
 * @param centres of the modes, in cycles per sample
 * @param amplitudes of each mode in each band, after the last sweep
 */
record Decomposition(double alpha, double[] centres, double[][] amplitudes, int sweeps) {
    /** Keeps the gain finite at a mode's own centre. */
    private static final double TINY = 1e-30;

    /**
     * The share of a frequency that a mode takes. At the sweeps' fixed point it follows from the centres alone, so it holds between the
     * bins too, and for samples past those that were decomposed.
     */
    double gain(int k, double frequency) {
        double claims = alpha;
        for (double centre : centres) {
            claims += 1 / (TINY + (frequency - centre) * (frequency - centre));
        }
        return 1 / ((TINY + (frequency - centres[k]) * (frequency - centres[k])) * claims);
    }
}
