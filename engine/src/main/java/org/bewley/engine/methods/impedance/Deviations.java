package org.bewley.engine.methods.impedance;

import org.bewley.model.grid.End;
import org.hipparchus.complex.Complex;

/**
 * How the line and the instruments differ from their description. Each value is in its own standard deviations, so a fit
 * adds them to its residuals as they are, and its covariance then includes what the records leave open.
 */
record Deviations(double[] sigmas) {
    // Chosen: the usual doubt of calculated line constants. The zero sequence depends on the soil and on parallel
    // lines.
    private static final double X1 = 0.015;
    private static final double R1 = 0.15;
    private static final double C1 = 0.03;
    private static final double X0 = 0.08;
    private static final double R0 = 0.2;

    // Half the limits of IEC 61869 for a voltage transformer of class 1 and a current transformer of class 5P.
    private static final double VOLTAGE_RATIO = 0.005;
    private static final double VOLTAGE_RADIANS = Math.toRadians(1.0 / 3);
    private static final double CURRENT_RATIO = 0.005;
    private static final double CURRENT_RADIANS = Math.toRadians(0.5);

    /** Chosen: how far an end's angle drifts from the load's cycles to the fault's, by an error of 100 ppm in frequency. */
    private static final double DRIFT_RADIANS = Math.toRadians(0.1);

    private static final int OF_THE_LINE = 5;
    private static final int OF_AN_END = 14;

    static final int COUNT = OF_THE_LINE + 2 * OF_AN_END;
    static final Deviations NONE = new Deviations(new double[COUNT]);

    Complex positiveOhms(Complex stated) {
        return new Complex(stated.getReal() * (1 + R1 * sigmas[0]), stated.getImaginary() * (1 + X1 * sigmas[1]));
    }

    Complex zeroOhms(Complex stated) {
        return new Complex(stated.getReal() * (1 + R0 * sigmas[2]), stated.getImaginary() * (1 + X0 * sigmas[3]));
    }

    double capacitanceFactor() {
        return 1 + C1 * sigmas[4];
    }

    /** Of a shunt reactor on the line's side of the current transformers. */
    double reactorSigmas(End end) {
        return sigmas[first(end)];
    }

    double driftRadians(End end) {
        return DRIFT_RADIANS * sigmas[first(end) + 1];
    }

    /** What an end's transformers were given, from what they reported. */
    Flow primary(End end, Flow measured) {
        return new Flow(
                measured.volts().times(gains(first(end) + 2, VOLTAGE_RATIO, VOLTAGE_RADIANS)),
                measured.amperes().times(gains(first(end) + 8, CURRENT_RATIO, CURRENT_RADIANS)),
                measured.amperesPerRadian());
    }

    private Phases gains(int from, double ratio, double radians) {
        return Phases.of(p -> new Complex(1 + ratio * sigmas[from + p], radians * sigmas[from + 3 + p]));
    }

    private static int first(End end) {
        return OF_THE_LINE + (end == End.FIRST ? 0 : OF_AN_END);
    }
}
