package org.bewley.model.grid;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Joins a line's main path up to a junction with the tap that leaves there. */
final class TapPath {
    private TapPath() {}

    static Line of(Line line, Tap tap) {
        double atKm = tap.atKm();
        return new Line(
                line.id(),
                line.name(),
                line.kind(),
                line.poleKv(),
                joined(sectionsUpTo(line, atKm).stream(), tap.sections().stream()),
                List.of(line.terminal(End.FIRST), tap.terminal()),
                joined(
                        line.towers().stream().filter(tower -> tower.km() <= atKm),
                        tap.towers().stream().map(tower -> tower.movedBy(atKm))),
                line.settings(),
                line.operation(),
                Calibration.NONE,
                joined(
                        line.towerWarnings().stream().map(warning -> warning.upTo(atKm)),
                        tap.towerWarnings().stream().map(warning -> warning.movedBy(atKm))),
                List.of());
    }

    private static List<Section> sectionsUpTo(Line line, double endKm) {
        List<Section> sections = new ArrayList<>();
        double startKm = 0;
        for (Section section : line.sections()) {
            if (startKm < endKm) {
                sections.add(section.shortenedTo(Math.min(section.lengthKm(), endKm - startKm)));
            }
            startKm += section.lengthKm();
        }
        return sections;
    }

    private static <T> List<T> joined(Stream<T> first, Stream<T> second) {
        return Stream.concat(first, second).toList();
    }
}
