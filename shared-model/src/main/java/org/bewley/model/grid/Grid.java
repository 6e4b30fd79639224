package org.bewley.model.grid;

import java.util.List;
import java.util.Optional;

/** Every line that Bewley watches. */
public record Grid(List<Line> lines) {
    public Grid {
        lines = List.copyOf(lines);
    }

    public Optional<Line> line(String id) {
        return lines.stream().filter(line -> line.id().equals(id)).findFirst();
    }
}
