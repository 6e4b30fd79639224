package org.bewley.engine.network;

import org.jspecify.annotations.Nullable;

/**
 * Where waves may have started: a point of a leg, or without a leg a station's bus and all that lies beyond it outside the graph.
 *
 * @param atUs the nominal travel time from {@code start}
 */
record Source(@Nullable Leg leg, Node start, double atUs) {
    static Source on(Leg leg, double atUs) {
        return new Source(leg, leg.start, Math.max(0, Math.min(leg.travelUs, atUs)));
    }

    static Source beyond(Node bus) {
        return new Source(null, bus, 0);
    }

    /** The node by which the quickest path to a station leaves. */
    Node exitTowards(Paths station) {
        return leg == null || usVia(start, station) <= usVia(leg.end, station) ? start : leg.end;
    }

    double usTo(Node exit) {
        return leg == null || exit.equals(start) ? atUs : leg.travelUs - atUs;
    }

    double usVia(Node exit, Paths station) {
        return usTo(exit) + station.usTo(exit);
    }

    double usTo(Paths station) {
        return usVia(exitTowards(station), station);
    }

    boolean isOn(String lineId) {
        return leg != null && leg.line.id().equals(lineId);
    }
}
