package org.bewley.engine.incident;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.bewley.engine.grouping.Grouping;
import org.bewley.engine.network.FaultedLine;
import org.bewley.engine.network.Graph;
import org.bewley.model.grid.Grid;
import org.bewley.model.grid.Line;
import org.bewley.model.recording.Arrival;
import org.bewley.model.recording.Incident;
import org.jspecify.annotations.Nullable;

/** Gathers the events of one disturbance across a grid. The result depends on the set of events, never on their order. Thread-safe. */
public final class Incidents {
    private final Graph graph;
    private final Neighbourhoods neighbourhoods;

    /** The known events of lines that {@linkplain #hasNeighbours have neighbours}. */
    @FunctionalInterface
    public interface Store {
        /** Those of these lines whose time is from {@code from} to {@code to}. */
        Collection<LineEvent> between(Set<String> lines, Instant from, Instant to);
    }

    /**
     * The events of one disturbance.
     *
     * @param incident what each of them is to be analysed with; null where there is one line's event alone, or no arrival
     * @param events those with records, and an inferred one if the fault lies on a line that has none
     * @param withdrawn inferred events that the arrivals no longer call for, or whose line now has records, each with
     *     the id of the event that takes its place
     */
    public record Gathered(@Nullable Incident incident, List<LineEvent> events, Map<LineEvent, String> withdrawn) {}

    public Incidents(Grid grid) {
        graph = Graph.of(grid.lines().stream().map(Line::withoutTowers).toList());
        neighbourhoods = new Neighbourhoods(graph);
    }

    /** Whether another line meets this one. If not, its events are never part of an incident. */
    public boolean hasNeighbours(Line line) {
        return line.allTerminals().stream()
                .anyMatch(end -> graph.linesAt(end.station()).size() > 1);
    }

    public Gathered around(LineEvent event, Store store) {
        List<LineEvent> linked = Search.from(event, neighbourhoods, store);
        List<LineEvent> events =
                new ArrayList<>(linked.stream().filter(one -> !one.inferred()).toList());
        List<LineEvent> withdrawn =
                new ArrayList<>(linked.stream().filter(LineEvent::inferred).toList());
        List<Arrival> arrivals =
                events.stream().flatMap(one -> one.arrivals().stream()).toList();
        if (events.size() < 2 || arrivals.isEmpty()) {
            return gathered(null, events, withdrawn, Optional.empty());
        }

        Incident recorded = new Incident(linesAround(events), arrivals, idsByLine(events));
        Optional<String> faulted = FaultedLine.of(recorded);
        faulted.filter(line -> !recorded.events().containsKey(line)).ifPresent(line -> {
            Arrival first = recorded.arrivals().get(0);
            String id = withdrawn.stream()
                    .filter(earlier -> earlier.line().equals(line))
                    .map(LineEvent::id)
                    .findFirst()
                    .orElse(Grouping.eventId(line, first.recordId()));
            withdrawn.removeIf(earlier -> earlier.id().equals(id));
            events.add(LineEvent.inferred(id, line, first));
        });
        return gathered(new Incident(recorded.lines(), arrivals, idsByLine(events)), events, withdrawn, faulted);
    }

    /** The incidents among a whole set of events. */
    public List<Gathered> among(Collection<LineEvent> events) {
        NavigableMap<Instant, List<LineEvent>> byTime =
                events.stream().collect(Collectors.groupingBy(LineEvent::time, TreeMap::new, Collectors.toList()));
        Store store = (lines, from, to) -> byTime.subMap(from, true, to, true).values().stream()
                .flatMap(List::stream)
                .filter(event -> lines.contains(event.line()))
                .toList();
        Set<String> done = new HashSet<>();
        List<Gathered> found = new ArrayList<>();
        for (LineEvent event : events) {
            if (!done.contains(event.id())) {
                Gathered gathered = around(event, store);
                gathered.events().forEach(member -> done.add(member.id()));
                found.add(gathered);
            }
        }
        return found;
    }

    private static Gathered gathered(
            @Nullable Incident incident, List<LineEvent> events, List<LineEvent> withdrawn, Optional<String> faulted) {
        Map<String, String> ids = idsByLine(events);
        Optional<String> main = faulted.map(ids::get)
                .or(() -> events.stream().map(LineEvent::id).findFirst());
        return new Gathered(
                incident,
                events,
                withdrawn.stream()
                        .collect(Collectors.toMap(
                                event -> event, event -> ids.getOrDefault(event.line(), main.orElse(event.id())))));
    }

    private List<Line> linesAround(List<LineEvent> events) {
        Map<String, Line> lines = new HashMap<>();
        events.stream()
                .flatMap(event -> event.onsets().stream())
                .map(LineEvent.Onset::station)
                .distinct()
                .forEach(station -> lines.putAll(neighbourhoods.of(station).lines()));
        return List.copyOf(lines.values());
    }

    /** Of two events on a line, which a wrong clock can cause, the one with more records stands for it. */
    private static Map<String, String> idsByLine(List<LineEvent> events) {
        Map<String, String> ids = new HashMap<>();
        events.stream()
                .sorted(Comparator.comparingInt(event -> -event.onsets().size()))
                .forEachOrdered(event -> ids.putIfAbsent(event.line(), event.id()));
        return ids;
    }
}
