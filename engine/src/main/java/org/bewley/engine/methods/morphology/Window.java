package org.bewley.engine.methods.morphology;

/** The times between which a front is expected. */
record Window(double earliestUs, double latestUs) {
    /** The paper's allowance on the wave speed. */
    private static final double SPEED_TOLERANCE = 0.05;

    /** Eq. 21: what the two terminals' spacings may add up to. */
    static Window roundTrip(double lengthKm, double speedKmPerMs) {
        double nominalUs = 2e3 * lengthKm / speedKmPerMs;
        return new Window(nominalUs / (1 + SPEED_TOLERANCE), nominalUs / (1 - SPEED_TOLERANCE));
    }

    /** What is left of a round trip for one terminal's spacing, given the other's. */
    Window less(double spacingUs) {
        return new Window(earliestUs - spacingUs, latestUs - spacingUs);
    }

    boolean holds(double us) {
        return earliestUs <= us && us <= latestUs;
    }
}
