package org.bewley.engine.fusion;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.bewley.model.event.Estimate;
import org.bewley.model.event.Location;
import org.bewley.model.grid.End;
import org.bewley.model.grid.Line;
import org.bewley.model.grid.Section;
import org.bewley.model.grid.Tower;
import org.bewley.model.grid.TowerWarning;
import org.bewley.model.recording.Warning;

/** Puts a distance on the ground: its section, its tower and the towers to patrol. */
final class Locations {
    static final String CABLE_POSSIBLE = "CABLE_POSSIBLE";

    /** Longer than any span. A table whose nearest tower is farther off does not cover the place. */
    private static final double LONGEST_SPAN_KM = 3;

    private Locations() {}

    static Location of(Line whole, Estimate place, List<Estimate> alternatives) {
        Line line = whole.via(place.tap());
        boolean cable = line.sectionAt(place.distanceKm()).cable() != null;
        Tower nearest = cable
                ? null
                : line.towers().stream()
                        .filter(tower -> Math.abs(tower.km() - place.distanceKm()) <= LONGEST_SPAN_KM)
                        .min(Comparator.comparingDouble(tower -> Math.abs(tower.km() - place.distanceKm())))
                        .filter(tower -> !line.withholds(tower))
                        .orElse(null);
        Location.Patrol patrol = nearest == null ? null : patrol(line.towers(), place);
        return new Location(
                line.terminal(End.FIRST).station(),
                place.distanceKm(),
                place.lowKm(),
                place.highKm(),
                line.terminal(End.SECOND).station(),
                Estimate.onLine(line, line.lengthKm() - place.distanceKm()),
                cable ? "cable" : "overhead",
                nearest,
                patrol == null || line.withholds(patrol.from()) || line.withholds(patrol.to()) ? null : patrol,
                alternatives,
                place.tap());
    }

    /** A restart onto a cable fault does damage, so say when an overhead place could still be in a cable. */
    static List<Warning> cautions(Line line, Location at) {
        boolean possible = Stream.concat(Stream.of(at.estimate()), at.alternatives().stream())
                .anyMatch(place -> touchesCable(line.via(place.tap()), place));
        return possible && line.via(at.tap()).sectionAt(at.distanceKm()).cable() == null
                ? List.of(
                        new Warning(
                                CABLE_POSSIBLE,
                                "the interval or an alternative reaches into a cable section; treat it as a cable fault before any restart"))
                : List.of();
    }

    static List<Warning> towerWarnings(Line line) {
        return Stream.concat(
                        line.towerWarnings().stream(),
                        line.taps().stream().flatMap(tap -> tap.towerWarnings().stream()))
                .map(warning -> new Warning(TowerWarning.CODE, warning.message()))
                .toList();
    }

    private static boolean touchesCable(Line line, Estimate place) {
        double startKm = 0;
        for (Section section : line.sections()) {
            if (section.cable() != null && place.highKm() >= startKm && place.lowKm() <= startKm + section.lengthKm()) {
                return true;
            }
            startKm += section.lengthKm();
        }
        return false;
    }

    /** From the last tower before the interval to the first one after it. */
    private static Location.Patrol patrol(List<Tower> towers, Estimate place) {
        Tower from = towers.stream()
                .filter(tower -> tower.km() <= place.lowKm())
                .reduce((a, b) -> b)
                .orElse(towers.get(0));
        Tower to = towers.stream()
                .filter(tower -> tower.km() >= place.highKm())
                .findFirst()
                .orElse(towers.get(towers.size() - 1));
        return new Location.Patrol(from, to);
    }
}
