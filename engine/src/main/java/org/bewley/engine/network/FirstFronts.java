package org.bewley.engine.network;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.bewley.model.grid.End;
import org.bewley.model.recording.Arrival;
import org.bewley.model.recording.Incident;

/** The first fronts in one connected part of a graph, and all that may explain them. */
final class FirstFronts {
    /** A claim is made only if it is at least as probable as an interval is. */
    static final double CONVINCING = 0.95;

    /** The source and the paths are sought within so many lines of a station that saw the waves. Beyond that they have faded. */
    private static final int REACH_LINES = 3;

    /**
     * A station and what the grid file omits beyond it have as many faults as this much line: at the edge of the graph, within it, and at
     * the end of a tap with no recorder, which is usually a transformer that passes no front. Engineering estimates.
     */
    private static final double EDGE_KM = 20;

    private static final double WITHIN_KM = 3;
    private static final double TAP_END_KM = 0.3;

    final Graph graph;
    final List<StationFront> fronts;
    final Posterior posterior;

    private FirstFronts(Graph graph, List<StationFront> fronts) {
        this.graph = graph;
        this.fronts = fronts;
        Directions directions = new Directions(graph, fronts);
        Map<Object, Explanation> distinct = new LinkedHashMap<>();
        for (Seeds.Seed seed : Seeds.of(graph, fronts)) {
            Explanation explanation = new Explanation(seed, fronts);
            if (distinct.putIfAbsent(explanation.key(), explanation) == null) {
                Source source = explanation.likeliest();
                explanation.multiply(directions.logLikelihood(source)
                        + (source.leg() == null ? Math.log(worthKm(source.start())) : 0));
            }
        }
        posterior = new Posterior(List.copyOf(distinct.values()));
    }

    /** One for each part of an incident that waves cannot leave, the one with the most stations first. */
    static List<FirstFronts> of(Incident incident) {
        Graph whole = Graph.of(incident.lines());
        List<Arrival> known = incident.arrivals().stream()
                .filter(arrival -> whole.linesAt(arrival.station()).stream()
                        .anyMatch(line -> line.id().equals(arrival.line())))
                .toList();
        if (known.isEmpty()) {
            return List.of();
        }
        Graph graph = whole.around(known.stream().map(Arrival::station).toList(), REACH_LINES);
        List<StationFront> left = new ArrayList<>(StationFront.all(graph, known));
        List<FirstFronts> parts = new ArrayList<>();
        while (!left.isEmpty()) {
            Paths first = left.get(0).paths;
            List<StationFront> connected = left.stream()
                    .filter(front -> first.nodes().contains(front.bus))
                    .toList();
            left.removeAll(connected);
            parts.add(new FirstFronts(graph, connected));
        }
        parts.sort(Comparator.comparingInt(part -> -part.fronts.size()));
        return parts;
    }

    private double worthKm(Node bus) {
        List<Leg> legs = graph.legsAt(bus);
        if (legs.size() > 1) {
            return WITHIN_KM;
        }
        Leg only = legs.get(0);
        return only.tap != null && only.way.terminal(End.SECOND).recorders().isEmpty() ? TAP_END_KM : EDGE_KM;
    }

    boolean reaches(String lineId) {
        return graph.has(lineId)
                && fronts.get(0)
                        .paths
                        .nodes()
                        .contains(graph.legsOf(graph.line(lineId)).get(0).start);
    }

    Optional<String> faultedLine() {
        return posterior.agreed(
                each -> {
                    Leg leg = each.source.leg();
                    return leg == null ? null : leg.line.id();
                },
                CONVINCING);
    }
}
