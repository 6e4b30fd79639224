package org.bewley.engine.simulation;

/** Something nonlinear at a port, which is stepped in time. */
interface Device {
    Port port();

    /**
     * The drive for one step, at which the port's response will be {@code open + own * drive}.
     *
     * @param seconds since the incident began
     */
    double drive(double seconds, double open, double own);

    /** Ends a step of that length, with the response that it had. */
    default void advance(double stepSeconds, double response) {}

    /** What is left of a value after a threshold is taken from its size. */
    static double beyond(double value, double threshold) {
        return Math.copySign(Math.max(0, Math.abs(value) - threshold), value);
    }
}
