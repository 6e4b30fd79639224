package org.bewley.engine.network;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import org.bewley.model.grid.Line;
import org.bewley.model.grid.Terminal;

/**
 * Stations, lines and taps, with the times that waves take between them. Lines that name the same station meet there: AC lines with AC
 * lines, and DC pole lines with one another. A line is worked out when a path first reaches it. Thread-safe.
 */
public final class Graph {
    private final Map<String, List<Line>> linesByStation = new HashMap<>();
    private final Map<String, Line> linesById = new HashMap<>();
    private final Map<String, List<Leg>> legsByLine = new ConcurrentHashMap<>();
    private final Map<Node, List<Leg>> legsByNode = new ConcurrentHashMap<>();
    private final Map<Node, Paths> pathsByOrigin = new ConcurrentHashMap<>();

    private Graph(Collection<Line> lines) {
        for (Line line : lines) {
            linesById.put(line.id(), line);
            line.allTerminals().stream()
                    .map(Terminal::station)
                    .distinct()
                    .forEach(station -> linesByStation
                            .computeIfAbsent(station, name -> new ArrayList<>())
                            .add(line));
        }
    }

    public static Graph of(List<Line> lines) {
        return new Graph(lines);
    }

    /** The lines of every kind that have a terminal, or a tap's terminal, at a station. */
    public List<Line> linesAt(String station) {
        return List.copyOf(linesByStation.getOrDefault(station, List.of()));
    }

    /** The shortest travel times to the stations within a limit, the start included. No path crosses a converter. */
    public Map<String, Double> travelUsFrom(String station, double limitUs) {
        Map<String, Double> times = new TreeMap<>(Map.of(station, 0.0));
        linesAt(station).stream()
                .map(line -> Node.station(line, station))
                .distinct()
                .forEach(bus -> Paths.from(this, bus, limitUs).forEach((node, us) -> {
                    if (node.station()) {
                        times.merge(node.name(), us, Math::min);
                    }
                }));
        return times;
    }

    /** The part of the graph within so many lines of some stations. */
    Graph around(Collection<String> stations, int lines) {
        Map<String, Line> found = new LinkedHashMap<>();
        Collection<String> edge = stations;
        for (int step = 0; step < lines; step++) {
            List<String> next = new ArrayList<>();
            for (String station : edge) {
                for (Line line : linesAt(station)) {
                    if (found.putIfAbsent(line.id(), line) == null) {
                        line.allTerminals().forEach(terminal -> next.add(terminal.station()));
                    }
                }
            }
            edge = next;
        }
        return new Graph(found.values());
    }

    List<Leg> legsOf(Line line) {
        return legsByLine.computeIfAbsent(line.id(), id -> Leg.all(line));
    }

    List<Leg> legsAt(Node node) {
        return legsByNode.computeIfAbsent(
                node,
                it -> (node.station() ? linesAt(node.name()) : List.of(line(node.scope())))
                        .stream()
                                .flatMap(line -> legsOf(line).stream())
                                .filter(leg -> leg.start.equals(node) || leg.end.equals(node))
                                .toList());
    }

    /** The paths to all of this graph, which should be a part {@link #around} some stations. */
    Paths pathsFrom(Node origin) {
        return pathsByOrigin.computeIfAbsent(origin, node -> Paths.from(this, node, Double.POSITIVE_INFINITY));
    }

    static List<Node> busesOf(Line line) {
        return line.allTerminals().stream()
                .map(terminal -> Node.station(line, terminal.station()))
                .toList();
    }

    /** The terminal of a line that a source's waves reach first. */
    Node entry(Line line, Source source) {
        return busesOf(line).stream()
                .min(Comparator.comparingDouble(bus -> source.usTo(pathsFrom(bus))))
                .orElseThrow();
    }

    boolean has(String lineId) {
        return linesById.containsKey(lineId);
    }

    Line line(String id) {
        Line line = linesById.get(id);
        if (line == null) {
            throw new IllegalArgumentException("the graph has no line " + id);
        }
        return line;
    }
}
