package org.bewley.model.grid;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A line between two terminals, with any taps. Distances are route kilometres from the first terminal.
 *
 * @param poleKv the rated voltage of one pole to earth
 * @param towers ordered by distance; empty without a tower table
 * @param operation of a bipole; null to tell it from each event's records
 * @param towerWarnings what is wrong with the tower table
 * @param taps the branches that leave the main path, which the other components describe
 */
public record Line(
        String id,
        @Nullable String name,
        LineKind kind,
        @Nullable Double poleKv,
        List<Section> sections,
        List<Terminal> terminals,
        List<Tower> towers,
        LineSettings settings,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Operation operation,
        @JsonInclude(JsonInclude.Include.NON_EMPTY) Calibration calibration,
        @JsonInclude(JsonInclude.Include.NON_EMPTY) List<TowerWarning> towerWarnings,
        @JsonInclude(JsonInclude.Include.NON_EMPTY) List<Tap> taps) {
    public Line {
        if (sections.isEmpty() || terminals.size() != 2) {
            throw new IllegalArgumentException("line " + id + " needs at least one section and exactly two terminals");
        }
        sections = List.copyOf(sections);
        terminals = List.copyOf(terminals);
        towers = List.copyOf(towers);
        // A message leaves an empty calibration out.
        calibration = Objects.requireNonNullElse(calibration, Calibration.NONE);
        towerWarnings = List.copyOf(Objects.requireNonNullElse(towerWarnings, List.of()));
        taps = List.copyOf(Objects.requireNonNullElse(taps, List.of()));
    }

    public Line(
            String id,
            @Nullable String name,
            LineKind kind,
            @Nullable Double poleKv,
            List<Section> sections,
            List<Terminal> terminals,
            List<Tower> towers,
            LineSettings settings,
            @Nullable Operation operation,
            Calibration calibration) {
        this(
                id,
                name,
                kind,
                poleKv,
                sections,
                terminals,
                towers,
                settings,
                operation,
                calibration,
                List.of(),
                List.of());
    }

    public Line(
            String id,
            @Nullable String name,
            LineKind kind,
            @Nullable Double poleKv,
            List<Section> sections,
            List<Terminal> terminals,
            List<Tower> towers,
            LineSettings settings) {
        this(id, name, kind, poleKv, sections, terminals, towers, settings, null, Calibration.NONE);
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

    /** Whether the tower table is too doubtful there for the tower to be named. */
    public boolean withholds(Tower tower) {
        return towerWarnings.stream().anyMatch(warning -> warning.withholds(tower));
    }

    public Optional<Tap> tap(String tapId) {
        return taps.stream().filter(tap -> tap.id().equals(tapId)).findFirst();
    }

    /** The two terminals of the main path, then those of the taps. */
    public List<Terminal> allTerminals() {
        return Stream.concat(terminals.stream(), taps.stream().map(Tap::terminal))
                .toList();
    }

    /** The way from the first terminal to the end of a tap, or for null to the second terminal, as a line without taps. */
    public Line via(@Nullable String tapId) {
        return tapId == null
                ? withTaps(List.of())
                : TapPath.of(
                        this,
                        tap(tapId)
                                .orElseThrow(
                                        () -> new IllegalArgumentException("line " + id + " has no tap " + tapId)));
    }

    public Line withTaps(List<Tap> others) {
        return new Line(
                id,
                name,
                kind,
                poleKv,
                sections,
                terminals,
                towers,
                settings,
                operation,
                calibration,
                towerWarnings,
                others);
    }

    public Line withoutTowers() {
        return withTowers(List.of())
                .withTaps(taps.stream()
                        .map(tap -> tap.withTowers(List.of(), List.of()))
                        .toList());
    }

    public Line withTowers(List<Tower> table) {
        return withTowers(table, List.of());
    }

    public Line withTowers(List<Tower> table, List<TowerWarning> warnings) {
        return new Line(
                id, name, kind, poleKv, sections, terminals, table, settings, operation, calibration, warnings, taps);
    }

    public Line withSections(List<Section> others) {
        return new Line(
                id,
                name,
                kind,
                poleKv,
                others,
                terminals,
                towers,
                settings,
                operation,
                calibration,
                towerWarnings,
                taps);
    }

    public Line withTerminals(List<Terminal> others) {
        return new Line(
                id,
                name,
                kind,
                poleKv,
                sections,
                others,
                towers,
                settings,
                operation,
                calibration,
                towerWarnings,
                taps);
    }

    public Line withOperation(@Nullable Operation stated) {
        return new Line(
                id,
                name,
                kind,
                poleKv,
                sections,
                terminals,
                towers,
                settings,
                stated,
                calibration,
                towerWarnings,
                taps);
    }

    public Line withCalibration(Calibration learnt) {
        return new Line(
                id, name, kind, poleKv, sections, terminals, towers, settings, operation, learnt, towerWarnings, taps);
    }

    /** The same line, measured from its other terminal. */
    public Line reversed() {
        List<Tower> mirrored = new ArrayList<>();
        for (int i = towers.size() - 1; i >= 0; i--) {
            Tower tower = towers.get(i);
            // A span is described at the tower where it begins, which is now its other one.
            Tower next = i == 0 ? null : towers.get(i - 1);
            mirrored.add(new Tower(
                    tower.name(),
                    lengthKm() - tower.km(),
                    tower.latitude(),
                    tower.longitude(),
                    tower.elevationM(),
                    next == null ? null : next.sagM(),
                    next == null ? null : next.conductorM()));
        }
        return withSections(backwards(sections))
                .withTerminals(backwards(terminals))
                .withTowers(
                        mirrored,
                        towerWarnings.stream()
                                .map(warning -> warning.reversed(lengthKm()))
                                .toList())
                .withTaps(taps.stream().map(tap -> tap.reversed(lengthKm())).toList())
                .withCalibration(calibration.reversed(lengthKm()));
    }

    private static <T> List<T> backwards(List<T> items) {
        List<T> copy = new ArrayList<>(items);
        Collections.reverse(copy);
        return copy;
    }
}
