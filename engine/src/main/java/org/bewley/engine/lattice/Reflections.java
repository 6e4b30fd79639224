package org.bewley.engine.lattice;

import java.util.List;
import org.bewley.model.grid.Boundary;
import org.bewley.model.grid.End;
import org.bewley.model.grid.Line;
import org.bewley.model.grid.LineKind;

/**
 * One guess at how a front's voltage is reflected by the fault and the terminals.
 *
 * @param signTrust the probability that an echo has the sign that these coefficients give it; a half if unknown
 */
record Reflections(double atFault, double throughFault, double atFirst, double atSecond, double signTrust) {
    /** From a fault of some hundreds of ohms to a bolted one between the poles. */
    private static final List<Double> FAULT_REFLECTIONS = List.of(-0.12, -0.35, -0.65, -0.88, -0.995);
    /** A reactor is an open end to a front, less what stray capacitance rounds off. Tuned on the simulated cases and field events. */
    private static final double REACTOR = 0.85;
    /** An AC bus with other lines on it, or either end of an electrode line, is below the surge impedance. Tuned on the simulated cases and field events. */
    private static final double LOW_IMPEDANCE = -0.6;
    /** Every path alike, so that a sensor without signs cannot prefer d to L - d by heights that it does not know. */
    private static final Reflections UNKNOWN = new Reflections(0.5, 0.5, 0.5, 0.5, 0.5);
    /** A typical line-mode surge impedance, which with an inductance gives the time for which a terminal is open. */
    private static final double LINE_OHMS = 270;
    /** At a coarser scale than this share of that time, an echo has lobes of both signs. Tuned on the simulated cases and field events. */
    private static final double OPEN_SHARE = 0.25;
    /** The trust in signs where both stations are described, and where they are assumed. Tuned on the simulated cases and field events. */
    private static final double SURE = 0.98;

    private static final double LIKELY = 0.85;

    /** The guesses that cover the faults of a line, seen through a sensor at a scale. */
    static List<Reflections> of(Line line, Sensor sensor, double scaleUs) {
        // With one pole earthed, a terminal reflects the line mode as ground mode, which this lattice does not follow.
        if (sensor == Sensor.PULSES || (sensor == Sensor.ONE_POLE_VOLTAGE && line.kind() == LineKind.DC_BIPOLE)) {
            return List.of(UNKNOWN);
        }
        boolean converters = line.kind() == LineKind.DC_BIPOLE || line.kind() == LineKind.DC_MONOPOLE;
        double first = converters ? atStation(line, End.FIRST) : LOW_IMPEDANCE;
        double second = converters ? atStation(line, End.SECOND) : LOW_IMPEDANCE;
        if (scaleUs > OPEN_SHARE * Math.min(openUs(line, End.FIRST), openUs(line, End.SECOND))) {
            return List.of(UNKNOWN);
        }
        boolean described = line.terminals().stream().allMatch(terminal -> terminal.boundary() != null);
        double trust = described || line.kind() == LineKind.DC_ELECTRODE ? SURE : LIKELY;
        return FAULT_REFLECTIONS.stream()
                .map(fault -> new Reflections(fault, 1 + fault, first, second, trust))
                .toList();
    }

    double at(End end) {
        return end == End.FIRST ? atFirst : atSecond;
    }

    /** A DC station is taken to have a reactor unless its description shows that it has no inductance. */
    private static double atStation(Line line, End end) {
        Boundary boundary = line.terminal(end).boundary();
        return boundary == null || inductanceMh(boundary) > 0 ? REACTOR : LOW_IMPEDANCE;
    }

    /** The time constant with which a station stops looking like an open end; infinite where that is unknown. */
    static double openUs(Line line, End end) {
        Boundary boundary = line.terminal(end).boundary();
        return boundary == null || inductanceMh(boundary) == 0
                ? Double.POSITIVE_INFINITY
                : 1e3 * inductanceMh(boundary) / LINE_OHMS;
    }

    private static double inductanceMh(Boundary boundary) {
        Boundary.Converter converter = boundary.converter();
        Boundary.Filter filter = boundary.filter();
        double seriesMh = boundary.reactorMh() + (converter == null ? 0 : converter.mh());
        return filter == null ? seriesMh : Math.min(seriesMh, filter.mh());
    }
}
