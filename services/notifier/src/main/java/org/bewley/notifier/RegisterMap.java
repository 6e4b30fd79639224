package org.bewley.notifier;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.IntBuffer;
import java.time.Duration;
import java.time.temporal.ChronoField;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.bewley.model.event.FaultEvent;
import org.bewley.model.event.FaultPhases;
import org.bewley.model.event.FaultType;
import org.bewley.model.event.Location;
import org.bewley.model.event.Verdict;
import org.bewley.model.grid.Grid;
import org.bewley.model.grid.Line;
import org.bewley.model.grid.Tap;

/**
 * The input registers at one moment, as docs/scada.md lists them. Every value has 32 bits, in two registers with the high
 * word first. Masters are set up by these addresses and codes, so they never change.
 */
final class RegisterMap {
    /** The first block tells of the server, and block n of the line with number n. */
    static final int BLOCK_REGISTERS = 50;

    private static final int VERSION = 1;
    private static final int BLOCK_VALUES = BLOCK_REGISTERS / 2;
    private static final int NO_PLACE = -1;

    /** A code is the place in its list, from 1. The lists are spelt out so that a change of an enum changes no code. */
    private static final List<Verdict> VERDICTS = List.of(
            Verdict.LINE_FAULT, Verdict.UNDETERMINED, Verdict.DISTURBANCE, Verdict.EXTERNAL_FAULT, Verdict.NO_EVENT);

    private static final List<FaultType> TYPES = List.of(
            FaultType.POLE_TO_POLE,
            FaultType.POSITIVE_TO_GROUND,
            FaultType.NEGATIVE_TO_GROUND,
            FaultType.CONDUCTOR_TO_GROUND);

    private final Map<Integer, int[]> blocks = new HashMap<>();
    private final int lastNumber;

    RegisterMap(List<ScadaFaults.LineState> lines, Grid grid) {
        lines.forEach(state -> blocks.put(state.number(), block(state, grid.line(state.line()))));
        lastNumber = blocks.keySet().stream().max(Integer::compare).orElse(0);
    }

    /** Whether a request names only whole values of the map. */
    boolean holds(int address, int count) {
        return address % 2 == 0 && count % 2 == 0 && address + count <= (lastNumber + 1) * BLOCK_REGISTERS;
    }

    /** The 16 bits at an address, when the database last answered so long ago. */
    int register(int address, Duration age) {
        int number = address / BLOCK_REGISTERS;
        int[] block = number == 0
                ? new int[] {VERSION, lastNumber, (int) age.toSeconds()}
                : blocks.getOrDefault(number, new int[0]);
        int index = address % BLOCK_REGISTERS / 2;
        int value = index < block.length ? block[index] : 0;
        return (address % 2 == 0 ? value >>> 16 : value) & 0xFFFF;
    }

    private static int[] block(ScadaFaults.LineState state, Optional<Line> line) {
        Optional<FaultEvent> event = Optional.ofNullable(state.latest());
        Optional<Location> place = event.map(FaultEvent::location);
        List<String> taps =
                line.map(Line::taps).orElse(List.of()).stream().map(Tap::id).toList();
        return IntBuffer.allocate(BLOCK_VALUES)
                .put(line.isPresent() ? state.number() : 0)
                .put((int) state.faults())
                .put((int) state.updates())
                .put(code(VERDICTS, event.map(FaultEvent::verdict)))
                .put(code(
                        List.of(FaultEvent.Status.PRELIMINARY, FaultEvent.Status.FINAL), event.map(FaultEvent::status)))
                .put(metres(place.map(Location::distanceKm), RoundingMode.HALF_UP))
                .put(metres(place.map(Location::lowKm), RoundingMode.FLOOR))
                .put(metres(place.map(Location::highKm), RoundingMode.CEILING))
                .put(event.map(fault -> (int) fault.time().getEpochSecond()).orElse(0))
                .put(event.map(fault -> fault.time().get(ChronoField.MICRO_OF_SECOND))
                        .orElse(0))
                .put(code(TYPES, event.map(FaultEvent::faultType)))
                .put(event.map(FaultEvent::faultPhases).map(RegisterMap::bits).orElse(0))
                .put(place.map(Location::tap)
                        .map(tap -> taps.contains(tap) ? taps.indexOf(tap) + 1 : NO_PLACE)
                        .orElse(0))
                .put(place.map(at -> at.alternatives().size()).orElse(0))
                .array();
    }

    private static <T> int code(List<T> codes, Optional<T> value) {
        return value.map(known -> codes.indexOf(known) + 1).orElse(0);
    }

    private static int metres(Optional<Double> km, RoundingMode rounding) {
        return km.map(known -> BigDecimal.valueOf(known)
                        .movePointRight(3)
                        .setScale(0, rounding)
                        .intValue())
                .orElse(NO_PLACE);
    }

    private static int bits(FaultPhases phases) {
        return phases.name().chars().map(letter -> 1 << "ABCG".indexOf(letter)).sum();
    }
}
