package org.bewley.cli.commands;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.bewley.engine.calibration.FoundPlace;
import org.bewley.engine.calibration.PastEvent;
import org.bewley.engine.formats.grid.FoundTable;

/** Gives each row of a table of found places to the nearest event of its line. */
final class FoundEvents {
    /** A time that was cut to the second, from a clock that is a few seconds off. */
    private static final Duration NEAR = Duration.ofSeconds(10);

    private FoundEvents() {}

    /** @param leftOut hears each row that is not used, and why */
    static List<PastEvent> match(
            List<PastEvent> events, List<FoundTable.Entry> rows, BiConsumer<Integer, String> leftOut) {
        List<PastEvent> matched = new ArrayList<>(events);
        Map<Integer, FoundTable.Entry> taken = new HashMap<>();
        for (FoundTable.Entry row : rows) {
            Integer nearest = IntStream.range(0, events.size())
                    .boxed()
                    .min(Comparator.comparing(i -> apart(events.get(i), row)))
                    .orElse(null);
            if (nearest == null) {
                leftOut.accept(row.row(), "no record is of line " + row.line().id() + "; add them, or remove the row");
            } else if (apart(events.get(nearest), row).compareTo(NEAR) > 0) {
                leftOut.accept(
                        row.row(),
                        "line " + row.line().id() + " has no event within " + NEAR.toSeconds() + " s of " + row.time()
                                + "; the nearest is at " + events.get(nearest).time()
                                + ". Check the time and its zone, or add the records");
            } else {
                FoundTable.Entry first = taken.computeIfAbsent(nearest, any -> row);
                if (first.km() == row.km()) {
                    matched.set(nearest, events.get(nearest).foundAt(FoundPlace.on(row.line(), row.km())));
                } else {
                    matched.set(nearest, events.get(nearest));
                    leftOut.accept(
                            row.row(), "line " + first.row() + " gives another place for the same event; keep one");
                }
            }
        }
        return matched;
    }

    private static Duration apart(PastEvent event, FoundTable.Entry row) {
        return Duration.between(event.time(), row.time()).abs();
    }
}
