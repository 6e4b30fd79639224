package org.bewley.model.grid;

import java.util.List;

/**
 * A branch of a line.
 *
 * @param atKm where it leaves the main path, from the line's first terminal
 * @param sections from the junction outwards
 * @param towers at their distances from the junction; empty without a tower table
 * @param towerWarnings what is wrong with the tower table, also by distance from the junction
 */
public record Tap(
        String id,
        double atKm,
        List<Section> sections,
        Terminal terminal,
        List<Tower> towers,
        List<TowerWarning> towerWarnings) {
    public Tap {
        if (sections.isEmpty()) {
            throw new IllegalArgumentException("tap " + id + " needs at least one section");
        }
        sections = List.copyOf(sections);
        towers = List.copyOf(towers);
        towerWarnings = List.copyOf(towerWarnings);
    }

    public Tap(String id, double atKm, List<Section> sections, Terminal terminal) {
        this(id, atKm, sections, terminal, List.of(), List.of());
    }

    public double lengthKm() {
        return sections.stream().mapToDouble(Section::lengthKm).sum();
    }

    public Tap withTowers(List<Tower> table, List<TowerWarning> warnings) {
        return new Tap(id, atKm, sections, terminal, table, warnings);
    }

    Tap reversed(double lineKm) {
        return new Tap(id, lineKm - atKm, sections, terminal, towers, towerWarnings);
    }
}
