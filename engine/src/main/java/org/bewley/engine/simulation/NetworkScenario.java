package org.bewley.engine.simulation;

import java.util.List;
import org.bewley.model.grid.Grid;
import org.bewley.model.grid.Line;
import org.bewley.model.grid.LineKind;
import org.jspecify.annotations.Nullable;

/**
 * An event on a tapped line, or on a line that meets others.
 *
 * @param event its distance runs from the first terminal into the tap. The second terminal's instrument serves that station, and
 *     the first one's all others
 * @param tap the tap that the event is on; null for the main path
 * @param lines the event's own, and those that its waves reach
 */
public record NetworkScenario(Scenario event, @Nullable String tap, List<Line> lines) {
    public NetworkScenario {
        lines = List.copyOf(lines);
        if (event.built() != null || !canHave(event.line())) {
            throw new IllegalArgumentException(
                    "a network is simulated as described, of AC lines or of bipoles with both poles in service");
        }
    }

    public static boolean canHave(Line line) {
        return line.kind() == LineKind.AC || Poles.areBothLive(line);
    }

    /** The event's line with its taps. */
    public static NetworkScenario alone(Scenario event, @Nullable String tap) {
        return new NetworkScenario(event, tap, List.of(event.line()));
    }

    /** With the grid's lines of the same kind around it. */
    public NetworkScenario within(Grid grid) {
        Grid alike = new Grid(grid.lines().stream()
                .filter(line -> line.kind() == event.line().kind() && canHave(line))
                .toList());
        return new NetworkScenario(event, tap, alike.around(event.line()));
    }

    /** Time and memory grow with this, and with the samples of a record. */
    public int sections() {
        return lines.stream()
                .mapToInt(line -> line.sections().size()
                        + line.taps().stream()
                                .mapToInt(branch -> branch.sections().size() + 1)
                                .sum())
                .sum();
    }

    public int samples() {
        return event.instruments().first().samples();
    }

    /** The event's conditions on another line. */
    Circuit circuitOf(Line line) {
        return Circuit.of(new Scenario(
                line, event.incident(), event.time(), event.build(), event.yards(), event.instruments(), event.seed()));
    }
}
