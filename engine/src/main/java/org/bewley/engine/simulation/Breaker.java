package org.bewley.engine.simulation;

/** A DC breaker in series with the reactor. Once open, its arresters oppose the current until it stops. */
record Breaker(Port port, double opensSeconds, double steadyAmps, double ratedVolts) implements Device {
    private static final double COUNTER_PU = 1.5;

    /** Its snubbers slow the rise of the counter-voltage to this time. */
    private static final double RISE_S = 100e-6;

    /** Its grading resistors. */
    private static final double LEAK_SIEMENS = 5e-5;

    @Override
    public double drive(double seconds, double open, double own) {
        double most = COUNTER_PU * ratedVolts * Math.max(0, Math.min(1, (seconds - opensSeconds) / RISE_S));
        return Math.max(-most, Math.min(most, -(steadyAmps + open) / (own + LEAK_SIEMENS)));
    }
}
