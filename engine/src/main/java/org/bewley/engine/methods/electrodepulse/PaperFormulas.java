package org.bewley.engine.methods.electrodepulse;

/** The paper's reading of two delays, at the described speed. Distances are from the station. */
record PaperFormulas(double lengthKm, double speedKmPerMs) {
    /** Eq. 1. */
    double pulseKm(double echoUs) {
        return speedKmPerMs * echoUs / 2000;
    }

    /** The second front is the fault's echo in the near half (eq. 2), and the electrode's in the far half (eq. 3). */
    double faultWaveKm(double pulseKm, double secondFrontUs) {
        double km = speedKmPerMs * secondFrontUs / 2000;
        return pulseKm <= lengthKm / 2 ? km : lengthKm - km;
    }

    /** Eq. 4. */
    double meanKm(double echoUs, double secondFrontUs) {
        double pulseKm = pulseKm(echoUs);
        return (pulseKm + faultWaveKm(pulseKm, secondFrontUs)) / 2;
    }
}
