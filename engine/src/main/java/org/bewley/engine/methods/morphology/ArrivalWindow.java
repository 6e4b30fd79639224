package org.bewley.engine.methods.morphology;

/** The times between which a front is expected. */
record ArrivalWindow(double earliestUs, double latestUs) {
    /** The paper's allowance on the wave speed. */
    private static final double SPEED_TOLERANCE = 0.05;

    /** Eq. 21: what the two terminals' spacings may add up to. */
    static ArrivalWindow roundTrip(double lengthKm, double speedKmPerMs) {
        double nominalUs = 2e3 * lengthKm / speedKmPerMs;
        return new ArrivalWindow(nominalUs / (1 + SPEED_TOLERANCE), nominalUs / (1 - SPEED_TOLERANCE));
    }

    /** What is left of a round trip for one terminal's spacing, given the other's. */
    ArrivalWindow less(double spacingUs) {
        return new ArrivalWindow(earliestUs - spacingUs, latestUs - spacingUs);
    }

    boolean holds(double us) {
        return earliestUs <= us && us <= latestUs;
    }
}
