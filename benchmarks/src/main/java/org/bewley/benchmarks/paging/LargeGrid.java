package org.bewley.benchmarks.paging;

import java.util.List;
import java.util.stream.IntStream;
import org.bewley.model.grid.End;
import org.bewley.model.grid.Grid;
import org.bewley.model.grid.Line;
import org.bewley.model.grid.Recorder;
import org.bewley.model.grid.Terminal;
import org.bewley.model.grid.Tower;

/** Copies of one line, each with a tower table and a recorder at either end. */
final class LargeGrid {
    static final int LINES = 500;

    /** A usual span. */
    private static final double SPAN_KM = 0.4;

    private static final double KM_PER_DEGREE = 111;

    private LargeGrid() {}

    static Grid of(Line pattern) {
        return new Grid(
                IntStream.range(0, LINES).mapToObj(n -> copy(pattern, n)).toList());
    }

    private static Line copy(Line pattern, int number) {
        String id = "line-" + number;
        List<Tower> towers = IntStream.rangeClosed(0, (int) (pattern.lengthKm() / SPAN_KM))
                .mapToObj(i -> new Tower("T" + i, i * SPAN_KM, 40 + i * SPAN_KM / KM_PER_DEGREE, number / 50.0))
                .toList();
        return new Line(
                id,
                null,
                pattern.kind(),
                pattern.poleKv(),
                pattern.sections(),
                List.of(copy(pattern.terminal(End.FIRST), id + "-a"), copy(pattern.terminal(End.SECOND), id + "-b")),
                towers,
                pattern.settings());
    }

    private static Terminal copy(Terminal pattern, String name) {
        return new Terminal(
                name,
                pattern.boundary(),
                List.of(Recorder.of(name, pattern.recorders().get(0).channels())));
    }
}
