package org.bewley.engine.methods.vmdtet;

/** The ways by which a second wave reaches the recorder, each with the distance that it runs out and back. */
enum EchoPath {
    /** Eq. 8: the fault inverts what it reflects. */
    FAULT(1, 0, "echo from the fault"),
    /** Eq. 9: the fault passes a wave on as it is. */
    FAR_END(0, 1, "echo from the far end"),
    /** Both of those in turn, which makes a round trip of the line. */
    BOTH(1, 1, "round trip of the line");

    private final int nearTrips;
    private final int farTrips;
    private final String label;

    EchoPath(int nearTrips, int farTrips, String label) {
        this.nearTrips = nearTrips;
        this.farTrips = farTrips;
        this.label = label;
    }

    /** The polarity rule: the path of a second front that is like the first (+1) or opposite to it (-1). */
    static EchoPath ofSecondFront(int polarity) {
        return polarity < 0 ? FAULT : FAR_END;
    }

    /** This echo over the first front on a lossless line, at a fault that turns back a share of each wave. */
    double height(double reflection) {
        return switch (this) {
            case FAULT -> -reflection;
            case FAR_END -> 1 - reflection;
            case BOTH -> (1 - reflection) * (1 - 2 * reflection);
        };
    }

    int polarity(double reflection) {
        return height(reflection) < 0 ? -1 : 1;
    }

    String label() {
        return label;
    }

    /** How far the wave runs before it turns, for a fault at a distance from the recorder. */
    double reachKm(double faultKm, double lineKm) {
        return nearTrips * faultKm + farTrips * (lineKm - faultKm);
    }

    /** The change in that reach for each kilometre that the fault moves away. */
    int sense() {
        return nearTrips - farTrips;
    }

    /** Eq. 30, for the two paths that depend on the fault's place. */
    double faultKm(double lagMs, double speedKmPerMs, double lineKm) {
        double reachKm = lagMs * speedKmPerMs / 2;
        return this == FAULT ? reachKm : lineKm - reachKm;
    }
}
