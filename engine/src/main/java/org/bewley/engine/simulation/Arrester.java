package org.bewley.engine.simulation;

/** A metal-oxide arrester from a pole to earth: open up to its knee, and a small resistance beyond. */
record Arrester(Port port, double steadyVolts, double ratedVolts) implements Device {
    private static final double KNEE_PU = 1.65;

    /** Its voltage rises by a tenth of the rated one at 4 kA. */
    private static final double SLOPE_PU_PER_AMP = 0.1 / 4000;

    @Override
    public double drive(double seconds, double open, double own) {
        return -Device.beyond(steadyVolts + open, KNEE_PU * ratedVolts) / (own + SLOPE_PU_PER_AMP * ratedVolts);
    }
}
