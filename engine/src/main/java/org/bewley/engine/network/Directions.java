package org.bewley.engine.network;

import java.util.Comparator;
import java.util.List;
import org.bewley.model.recording.Arrival;

/**
 * Weighs a source by the way that each line carried the first front, which needs no clock. A voltage front keeps its sign through junctions
 * and buses. So its current has one sign where a line brings it to a station, and the other where a line takes it away.
 */
final class Directions {
    /** How often one line's polarity is misread, and how often all of a recorder's currents are wired the other way. Engineering estimates. */
    private static final double MISREAD = 0.02;

    private static final double INVERTED = 0.02;

    /** How often a front is slow although it started on the recorded line. An engineering estimate. */
    private static final double SLOW_ON_LINE = 0.003;

    /** How often one is sharp although it has passed a DC station's reactor. An engineering estimate. */
    private static final double SHARP_PAST_REACTOR = 0.01;

    /** Two steps are along one another from this cosine on. Otherwise the stations name their phases differently. */
    private static final double PARALLEL = 0.8;

    /** Fronts that come by two lines within this time are seen as one. */
    private static final double TOGETHER_US = 8;

    private final Graph graph;
    private final List<StationFront> fronts;
    private final Arrival strongest;

    Directions(Graph graph, List<StationFront> fronts) {
        this.graph = graph;
        this.fronts = fronts;
        strongest = fronts.stream()
                .flatMap(front -> front.arrivals.stream())
                .max(Comparator.comparingDouble(Directions::amps))
                .orElseThrow();
    }

    double logLikelihood(Source source) {
        // The front's own sign is unknown, so both are tried.
        double[] bySign = {1, 1};
        boolean seen = false;
        boolean sharp = false;
        boolean pastReactors = false;
        for (StationFront front : fronts) {
            int alike = 0;
            int opposite = 0;
            for (Arrival arrival : front.arrivals) {
                int product = polarity(arrival) * expected(source, front, arrival.line());
                alike += product > 0 ? 1 : 0;
                opposite += product < 0 ? 1 : 0;
                seen |= source.isOn(arrival.line());
                sharp |= source.isOn(arrival.line()) && !arrival.slow();
                pastReactors |= !source.isOn(arrival.line()) && !arrival.slow() && front.bus.hasReactors();
            }
            bySign[0] *= Math.pow(MISREAD, opposite) + INVERTED * Math.pow(MISREAD, alike);
            bySign[1] *= Math.pow(MISREAD, alike) + INVERTED * Math.pow(MISREAD, opposite);
        }
        return Math.log((bySign[0] + bySign[1])
                * (seen && !sharp ? SLOW_ON_LINE : 1)
                * (pastReactors ? SHARP_PAST_REACTOR : 1));
    }

    /** +1 if a line brings the first front to a station, -1 if it takes it away, 0 if that is too close to call. */
    private int expected(Source source, StationFront front, String lineId) {
        if (source.leg() == null && source.start().equals(front.bus)) {
            return -1;
        }
        Node exit = source.exitTowards(front.paths);
        List<Leg> path = front.paths.legsFrom(exit);
        Leg last = path.isEmpty() ? source.leg() : path.get(path.size() - 1);
        if (last != null && last.line.id().equals(lineId)) {
            return 1;
        }
        return mayTie(source, front, lineId) ? 0 : -1;
    }

    /** Whether a line's far end is reached in time for it to bring the front too, as a second circuit does. */
    private boolean mayTie(Source source, StationFront front, String lineId) {
        double quickestUs = source.usTo(front.paths);
        return graph.legsAt(front.bus).stream()
                .filter(leg -> leg.line.id().equals(lineId))
                .anyMatch(leg -> {
                    Paths farEnd = graph.pathsFrom(leg.opposite(front.bus));
                    return source.usTo(farEnd) + leg.travelUs < quickestUs + TOGETHER_US;
                });
    }

    private int polarity(Arrival arrival) {
        double along = arrival.alphaAmps() * strongest.alphaAmps() + arrival.betaAmps() * strongest.betaAmps();
        return Math.abs(along) > PARALLEL * amps(arrival) * amps(strongest) ? (int) Math.signum(along) : 0;
    }

    private static double amps(Arrival arrival) {
        return Math.hypot(arrival.alphaAmps(), arrival.betaAmps());
    }
}
