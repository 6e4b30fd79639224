package org.bewley.engine.incident;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.bewley.engine.network.Graph;
import org.bewley.model.grid.Line;
import org.bewley.model.grid.Terminal;

/** The part of the grid around each station that hears the same faults. Thread-safe. */
final class Neighbourhoods {
    /** Each station passes on a part of a wave, so that two recorders of one front are seldom more lines apart than this. */
    private static final int LINES_APART = 3;

    private final Graph graph;
    private final Map<String, Neighbourhood> byStation = new ConcurrentHashMap<>();

    /**
     * @param lines by id, without their towers
     * @param travelUs to each station of those lines
     */
    record Neighbourhood(Map<String, Line> lines, Map<String, Double> travelUs) {}

    Neighbourhoods(Graph graph) {
        this.graph = graph;
    }

    Neighbourhood of(String station) {
        return byStation.computeIfAbsent(station, this::find);
    }

    private Neighbourhood find(String station) {
        Map<String, Line> lines = new LinkedHashMap<>();
        Set<String> stations = Set.of(station);
        for (int step = 0; step < LINES_APART; step++) {
            stations.forEach(reached -> graph.linesAt(reached).forEach(line -> lines.put(line.id(), line)));
            stations = lines.values().stream()
                    .flatMap(line -> line.allTerminals().stream())
                    .map(Terminal::station)
                    .collect(Collectors.toSet());
        }
        Map<String, Double> travelUs = new HashMap<>(graph.travelUsFrom(station, Double.POSITIVE_INFINITY));
        travelUs.keySet().retainAll(stations);
        return new Neighbourhood(lines, travelUs);
    }
}
