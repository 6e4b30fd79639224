package org.bewley.model.grid;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Every line that Bewley watches. */
public record Grid(List<Line> lines) {
    private static final int LINES_AROUND = 3;

    public Grid {
        lines = List.copyOf(lines);
    }

    public Optional<Line> line(String id) {
        return lines.stream().filter(line -> line.id().equals(id)).findFirst();
    }

    /** A line and those up to three lines from it, nearest first. Further off, too little is left of a front to trigger a recorder. */
    public List<Line> around(Line line) {
        Map<String, Line> reached = new LinkedHashMap<>(Map.of(line.id(), line));
        for (int step = 0; step < LINES_AROUND; step++) {
            Set<String> stations =
                    reached.values().stream().flatMap(Grid::stations).collect(Collectors.toSet());
            lines.stream()
                    .filter(other -> stations(other).anyMatch(stations::contains))
                    .forEach(other -> reached.putIfAbsent(other.id(), other));
        }
        return List.copyOf(reached.values());
    }

    private static Stream<String> stations(Line line) {
        return line.allTerminals().stream().map(Terminal::station);
    }
}
