package org.bewley.engine.methods.electrodepulse;

/** What the echoes depend on. Each has a usual value, a standard deviation about it, and bounds, tuned on the simulated cases. */
enum EchoParameter {
    /** The fault's place. */
    SHARE(0.5, 10, 1e-4, 1 - 1e-4),
    /** The travel time over the expected one. The echoes measure it, so its deviation only has to span any doubt of length and speed. */
    STRETCH(1, 0.015, 0.9, 1.1),
    /** The earth's loss and delay over the described ones. */
    EARTH(1, 3, 0.05, 15),
    /** The power of the frequency by which they grow faster than described, as they do over a poorer earth. */
    EARTH_POWER(0, 0.1, -0.3, 0.35),
    /** 1 for a solid fault and 0 for none: see {@link EchoModel#ohms}. */
    STRENGTH(0.85, 2, 0, 1.2),
    /** The line mode's surge impedance over the described one. */
    LINE_MODE(1, 0.2, 0.3, 3),
    /** The logarithm of the station's resistance to earth, which is mostly the injector's. */
    LOG_OHM(Math.log(500), 1, Math.log(10), Math.log(1e5)),
    /** The logarithm of the inductance between the line and the neutral bus. */
    LOG_MH(Math.log(4), 1.5, Math.log(0.02), Math.log(1e3)),
    /** The inverse of the capacitance of the neutral bus. */
    PER_UF(0.1, 1, 0, 100),
    /** The resistance in series with both. */
    BUS_OHM(1, 50, 0, 2000),
    /** The stray capacitance at the line's head. */
    STRAY_NF(1, 0.7, 0, 50),
    /** When the first front would come if the earth did not delay it, in steps. */
    START(SmoothedSlope.LEAD_STEPS, 100, -200, 200),
    /** The pulse's width, in steps. */
    WIDTH(16, 1000, 0.5, 1000),
    /** The recorder's filter and the source's rise, as the second and third terms of a series in frequency. */
    BLUR(0, 0.5, -2, 2),
    SKEW(0, 0.5, -2, 2);

    final double usual;
    final double sigma;
    final double least;
    final double most;

    EchoParameter(double usual, double sigma, double least, double most) {
        this.usual = usual;
        this.sigma = sigma;
        this.least = least;
        this.most = most;
    }
}
