package org.bewley.engine.normalise;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.bewley.engine.formats.Stretch;
import org.bewley.engine.signal.Vectors;
import org.bewley.model.grid.Line;
import org.bewley.model.grid.LineKind;
import org.bewley.model.recording.Warning;

/**
 * Cuts a record that holds several events, such as a stroke and then a fault, into a stretch for each.
 *
 * <p>An event can begin only on a line that is live and has settled. A breaker that opens or recloses, a converter that
 * blocks and an arc that goes out all act on a line that is faulted or dead, and so begin none.
 */
final class EventStretches {
    /** Chosen: a line has settled if its voltage is this near to where it began, and rings by no more than that. */
    private static final double SETTLED_SHARE = 0.03;

    private static final double RINGING_SHARE = 0.15;

    /** Chosen: a fault still draws current while one differs by this share of the load, and by more than a transducer's error. */
    private static final double LOAD_SHARE = 0.1;

    private static final double CURRENT_ERROR_A = 20;

    /** Chosen: an event changes the voltage by this share, and by so many times the steps that came before it. */
    private static final double EVENT_SHARE = 0.08;

    private static final double CONTRAST = 4;

    /** Chosen: a pole is dead below this share of its voltage, and a phase below this share of the load current. */
    private static final double DEAD_SHARE = 0.25;

    /** An arc's path takes longer than this to lose its ions, so no restart comes sooner. */
    private static final double DEAD_S = 0.03;

    /** Chosen: an AC fault at least doubles the current within a cycle. */
    private static final double FAULT_CURRENT_RATIO = 2;

    private static final double CYCLE_S = 0.02;

    /** Three cycles at 50 Hz: what a later event keeps of the time before it. */
    private static final double LEAD_S = 0.06;

    /** Half a cycle at 50 Hz, in which an unbalanced voltage shows. */
    private static final double AC_SETTLING_S = 0.01;

    /** Below these speeds of any wave in a cable, and on an overhead line: physics. */
    private static final double CABLE_KM_PER_S = 140e3;

    private static final double OVERHEAD_KM_PER_S = 280e3;

    /** A slower recorder cannot tell a front on a DC line from a converter's action. */
    private static final double DC_FRONT_RATE_HZ = 5e3;

    /** A limit to the work that one record makes: a stroke, a fault and more restarts than any converter tries. */
    private static final int MOST_EVENTS = 8;

    private final Stretch whole;
    private final boolean ac;
    private final List<Envelope> voltages;
    private final List<Envelope> currents;
    private final List<Envelope> phaseCurrents;
    private final int settlingCells;

    private EventStretches(Line line, List<Input> inputs, Stretch whole, int settlingCells) {
        this.whole = whole;
        this.ac = line.kind() == LineKind.AC;
        this.settlingCells = settlingCells;
        this.currents = envelopes(inputs, "A");
        this.phaseCurrents = ac && !currents.isEmpty() && !showsFronts() ? each(inputs, "A") : List.of();
        // This leaves out an idle pole, a dead channel, and a sensor that passes no steady voltage.
        this.voltages = envelopes(inputs, "V").stream()
                .filter(voltage -> voltage.ripple() < RINGING_SHARE * Math.abs(voltage.level()))
                .toList();
    }

    /** For each event in turn, the stretches to look for it in. These are all of them, unless there are several events. */
    static List<List<Stretch>> of(Line line, List<Input> inputs, List<Stretch> stretches, RecordWarnings remarks) {
        Stretch whole = stretches.get(0);
        int settlingCells = Math.max(2, cells(whole, settlingS(line)));
        if (stretches.size() > 1
                || line.kind() == LineKind.DC_ELECTRODE
                || whole.count() / Envelope.cellSamples(whole) < settlingCells + 4) {
            return List.of(stretches);
        }
        return new EventStretches(line, inputs, whole, settlingCells)
                .cut(remarks).stream().map(List::of).toList();
    }

    /** Until a wave has been there and back, what comes may be its echo. */
    private static double settlingS(Line line) {
        double roundTripS = line.sections().stream()
                .mapToDouble(section ->
                        2 * section.lengthKm() / (section.cable() == null ? OVERHEAD_KM_PER_S : CABLE_KM_PER_S))
                .sum();
        return Math.max(roundTripS, line.kind() == LineKind.AC ? AC_SETTLING_S : 0);
    }

    private List<Envelope> envelopes(List<Input> inputs, String unit) {
        if (!ac) {
            return each(inputs, unit);
        }
        List<Input> phases = in(unit, inputs);
        return phases.size() == 3 ? List.of(Envelope.ofPhases(phases, whole)) : List.of();
    }

    private List<Envelope> each(List<Input> inputs, String unit) {
        return in(unit, inputs).stream()
                .map(input -> Envelope.ofChannel(input, whole))
                .toList();
    }

    private static List<Input> in(String unit, List<Input> inputs) {
        return inputs.stream().filter(input -> input.role().unit().equals(unit)).toList();
    }

    private List<Stretch> cut(RecordWarnings remarks) {
        List<Stretch> events = new ArrayList<>();
        int cells = voltages.isEmpty() ? 0 : voltages.get(0).means().length;
        int from = 0;
        int settledSince = 0;
        int deadCells = 0;
        int lastOpen = 0;
        boolean seen = false;
        boolean opened = false;
        for (int cell = 0; cell < cells; cell++) {
            // The foot of a front may lie in the cell before.
            boolean settled = cell - 1 - settledSince >= settlingCells;
            if ((!seen || settled) && begins(cell)) {
                // Otherwise a slow AC record most likely shows this line, or a neighbour, closing onto the same fault.
                boolean isNew = showsFronts() || (opened && cell - lastOpen > cells(whole, CYCLE_S));
                if (seen && isNew && events.size() + 1 < MOST_EVENTS) {
                    events.add(part(from, cell - 1));
                    from = Math.max(settledSince, cell - cells(whole, LEAD_S));
                } else if (seen) {
                    remarks.add(notAnalysed(cell));
                    break;
                }
                seen = true;
                opened = false;
                settledSince = cell + 1;
            } else if (cell > 0 && !isSettled(cell - 1, opened && !ac)) {
                settledSince = Math.max(settledSince, cell);
            }
            // A current that fades on a settled line is a power swing.
            deadCells = isDead(cell) && (deadCells > 0 || !settled) ? deadCells + 1 : 0;
            if (deadCells >= cells(whole, DEAD_S)) {
                opened = true;
                lastOpen = cell;
            }
        }
        events.add(events.isEmpty() ? whole : part(from, cells + 1));
        return events;
    }

    private Warning notAnalysed(int cell) {
        return new Warning(
                "LATER_DISTURBANCE",
                String.format(
                        Locale.ROOT,
                        "a further disturbance, %.3f s into the record, was not analysed. To locate it, export that part alone",
                        whole.secondsAt(cell * Envelope.cellSamples(whole))));
    }

    private boolean begins(int cell) {
        int before = cell - 1;
        boolean front = voltages.stream()
                .anyMatch(voltage -> voltage.steps()[cell] > EVENT_SHARE * Math.abs(voltage.level())
                        && voltage.steps()[cell]
                                > CONTRAST * Vectors.largest(voltage.steps(), before - settlingCells, before));
        return showsFronts() ? front : ac && drawsFaultCurrent(cell, before);
    }

    private boolean showsFronts() {
        return whole.rateHz() >= (ac ? AnalysisWindow.WAVE_RATE_HZ : DC_FRONT_RATE_HZ);
    }

    private boolean drawsFaultCurrent(int cell, int before) {
        int end = Math.min(voltages.get(0).means().length, cell + cells(whole, CYCLE_S));
        double[] volts = voltages.get(0).means();
        return !isSettled(cell, false)
                && Arrays.stream(volts, cell, end)
                        .anyMatch(level ->
                                level < (1 - EVENT_SHARE) * voltages.get(0).level())
                && currents.stream()
                        .map(Envelope::means)
                        .anyMatch(amperes -> Vectors.largest(amperes, cell, end)
                                > FAULT_CURRENT_RATIO
                                                * Math.max(
                                                        amperes[0],
                                                        Vectors.largest(amperes, before - settlingCells, before))
                                        + CURRENT_ERROR_A);
    }

    /** A restart may be at a lower voltage and any load, and an AC line's load changes when a neighbour is opened. */
    private boolean isSettled(int cell, boolean restarted) {
        boolean smooth = voltages.stream()
                .allMatch(voltage -> voltage.ranges()[cell] <= RINGING_SHARE * Math.abs(voltage.level()));
        if (restarted) {
            return smooth && !isDead(cell);
        }
        return smooth
                && voltages.stream().allMatch(voltage -> isAsAtFirst(voltage, cell, SETTLED_SHARE, 0))
                && (!showsFronts()
                        || currents.stream()
                                .allMatch(current -> isAsAtFirst(current, cell, LOAD_SHARE, CURRENT_ERROR_A)));
    }

    private static boolean isAsAtFirst(Envelope envelope, int cell, double share, double slack) {
        return Math.abs(envelope.means()[cell] - envelope.level())
                <= share * Math.abs(envelope.level()) + envelope.ripple() / 2 + slack;
    }

    /** An AC line's voltage may be measured on the bus, so there it is a phase without current. */
    private boolean isDead(int cell) {
        if (ac) {
            return phaseCurrents.stream()
                    .anyMatch(phase -> Math.abs(phase.means()[cell]) + phase.ranges()[cell] / 2
                            < DEAD_SHARE * currents.get(0).level());
        }
        return voltages.stream().anyMatch(voltage -> voltage.means()[cell] / voltage.level() < DEAD_SHARE);
    }

    private Stretch part(int fromCell, int toCell) {
        int from = fromCell * Envelope.cellSamples(whole);
        int to = Math.min(whole.count(), toCell * Envelope.cellSamples(whole));
        double[] timesS = whole.unevenS();
        return new Stretch(
                whole.first() + from,
                to - from,
                whole.secondsAt(from),
                whole.rateHz(),
                timesS == null ? null : Arrays.copyOfRange(timesS, from, to));
    }

    private static int cells(Stretch stretch, double seconds) {
        return (int) Math.ceil(seconds * stretch.rateHz() / Envelope.cellSamples(stretch));
    }
}
