package org.bewley.engine.lattice;

import java.util.Comparator;
import java.util.List;
import org.bewley.model.grid.End;
import org.bewley.model.grid.Line;
import org.jspecify.annotations.Nullable;

/**
 * An event's fronts at one scale. Timing them all through the same window compares like with like: dispersion then
 * acts as a slightly lower speed, which the echoes measure.
 *
 * @param scaleUs the standard deviation of that Gaussian window
 * @param ends the terminals that saw a first front, the first terminal first
 * @param clocks null with one terminal
 */
record EventFronts(
        double scaleUs, List<TerminalFronts> ends, @Nullable Clocks clocks) {
    static EventFronts of(Line line, double scaleUs, List<TerminalFronts> ends, TerminalDelays delays) {
        return new EventFronts(
                scaleUs, ends, ends.size() == 2 ? Clocks.between(line, ends.get(0), ends.get(1), delays) : null);
    }

    boolean sees(End end) {
        return at(end).end() == end;
    }

    /** The fronts at a terminal that it {@link #sees}. */
    TerminalFronts at(End end) {
        return ends.get(end == End.FIRST ? 0 : ends.size() - 1);
    }

    /** The sensor that tells most. */
    Sensor bestSensor() {
        return ends.stream()
                .map(TerminalFronts::sensor)
                .min(Comparator.naturalOrder())
                .orElseThrow();
    }

    /** Fronts closer than this are one. */
    double resolutionUs() {
        return TerminalFronts.RESOLUTION_SCALES * scaleUs;
    }
}
