package org.bewley.model.grid;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A line between two terminals. Distances are route kilometres from the first terminal.
 *
 * @param poleKv the rated voltage of one pole to earth
 * @param towers ordered by distance; empty without a tower table
 */
public record Line(
        String id,
        @Nullable String name,
        LineKind kind,
        @Nullable Double poleKv,
        List<Section> sections,
        List<Terminal> terminals,
        List<Tower> towers,
        LineSettings settings) {
    public Line {
        if (sections.isEmpty() || terminals.size() != 2) {
            throw new IllegalArgumentException("line " + id + " needs at least one section and exactly two terminals");
        }
        sections = List.copyOf(sections);
        terminals = List.copyOf(terminals);
        towers = List.copyOf(towers);
    }

    public double lengthKm() {
        return sections.stream().mapToDouble(Section::lengthKm).sum();
    }

    public Terminal terminal(End end) {
        return terminals.get(end == End.FIRST ? 0 : 1);
    }

    /** The section that holds a distance; a joint belongs to the section before it. */
    public Section sectionAt(double distanceKm) {
        double endKm = 0;
        for (Section section : sections) {
            endKm += section.lengthKm();
            if (distanceKm <= endKm) {
                return section;
            }
        }
        return sections.get(sections.size() - 1);
    }

    /** Converts a distance from the given end to one from the first terminal, and back. */
    public double measuredFrom(End end, double distanceKm) {
        return end == End.FIRST ? distanceKm : lengthKm() - distanceKm;
    }

    public Line withoutTowers() {
        return new Line(id, name, kind, poleKv, sections, terminals, List.of(), settings);
    }

    /** The same line, measured from its other terminal. */
    public Line reversed() {
        List<Tower> mirrored = towers.stream()
                .map(tower -> new Tower(tower.name(), lengthKm() - tower.km(), tower.latitude(), tower.longitude()))
                .toList();
        return new Line(
                id, name, kind, poleKv, backwards(sections), backwards(terminals), backwards(mirrored), settings);
    }

    private static <T> List<T> backwards(List<T> items) {
        List<T> copy = new ArrayList<>(items);
        Collections.reverse(copy);
        return copy;
    }
}
