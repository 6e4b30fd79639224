package org.bewley.engine.simulation;

/** What an arc adds to a fault's resistor: a channel that heats, a steady arc voltage, and a footing that ionises. */
final class Arc implements Device {
    private final Port port;
    private final double footingOhms;
    private final double riseSeconds;
    private final double arcVolts;
    private final double coldOhms;

    /** The charge that halves the channel's resistance, as in Toepler's law. */
    private final double heatingCoulombs;

    /** Weck's current at which the soil around a footing breaks down. */
    private final double ionisingAmps;

    private double coulombs;
    private double amps;

    /** @param footingOhms the part of the fault's resistance that is in the soil */
    Arc(Port port, double footingOhms, double ratedVolts, Draws draws) {
        this.port = port;
        this.footingOhms = footingOhms;
        riseSeconds = draws.decades(0.1e-6, 1.5e-6);
        // 1 to 3 kV for each metre, along about a metre for each 100 kV.
        arcVolts = ratedVolts * draws.between(0.01, 0.03);
        coldOhms = draws.decades(10, 100);
        heatingCoulombs = draws.decades(1e-3, 2e-2);
        ionisingAmps = draws.decades(5e3, 50e3);
    }

    /** The time constant of the gap's breakdown, which is too quick to be stepped. */
    double riseSeconds() {
        return riseSeconds;
    }

    @Override
    public Port port() {
        return port;
    }

    @Override
    public double drive(double seconds, double open, double own) {
        double extraOhms = coldOhms * heatingCoulombs / (heatingCoulombs + coulombs)
                + footingOhms * (1 / Math.sqrt(1 + amps / ionisingAmps) - 1);
        double current = Device.beyond(open, own * arcVolts) / (1 + own * extraOhms);
        return (current - open) / own;
    }

    @Override
    public void advance(double stepSeconds, double response) {
        amps = Math.abs(response);
        coulombs += amps * stepSeconds;
    }
}
