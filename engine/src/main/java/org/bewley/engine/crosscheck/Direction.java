package org.bewley.engine.crosscheck;

/** Where an event's wave comes from, as a terminal's channels have it. */
enum Direction {
    FROM_LINE,
    FROM_STATION,
    UNKNOWN;

    /** A share of the running energy's mean size that its mean must have, to count as being of one sign. */
    private static final double ONE_SIGN = 0.8;

    /**
     * A station is passive to an event's changes: the energy that they have carried into the line is never positive when
     * the event lies ahead.
     *
     * @param watts the changes of voltage times those of current, sample by sample
     */
    static Direction ofPower(double[] watts) {
        double energy = 0;
        double sum = 0;
        double size = 0;
        for (double power : watts) {
            energy += power;
            sum += energy;
            size += Math.abs(energy);
        }
        return sum > ONE_SIGN * size ? FROM_STATION : sum < -ONE_SIGN * size ? FROM_LINE : UNKNOWN;
    }
}
