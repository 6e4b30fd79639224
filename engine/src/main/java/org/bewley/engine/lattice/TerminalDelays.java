package org.bewley.engine.lattice;

import java.util.List;
import org.bewley.engine.physics.LineConstants;
import org.bewley.engine.physics.Modes;
import org.bewley.model.grid.End;
import org.bewley.model.grid.Line;
import org.bewley.model.grid.LineKind;
import org.bewley.model.grid.Section;
import org.bewley.model.recording.Observation;

/**
 * The doubt that a DC line's terminals add to the times of its fronts, by what no grid file lists.
 *
 * <p>A capacitance C at the end of a line of surge impedance Z delays a front by ZC and its reflection by 2ZC. That is
 * just what a further ZC of line would do, so neither echoes nor clocks reveal it. It also slows the first front, whose
 * rise therefore bounds it. The methods assume the usual stray capacitance, and these are the errors of that assumption.
 *
 * @param firstUs the root mean square of the error in ZC at the first terminal
 * @param secondUs the same at the second
 */
public record TerminalDelays(double firstUs, double secondUs) {
    /** The capacitance that the methods assume. This and the ranges below are engineering estimates. */
    private static final double USUAL_NF = 1;

    /** Bushings, dividers and busbars. */
    private static final double LEAST_STRAY_NF = 0.5;

    private static final double MOST_STRAY_NF = 4;

    /** A carrier or surge coupling capacitor, which half of all stations have. */
    private static final double LEAST_COUPLING_NF = 5;

    private static final double MOST_COUPLING_NF = 20;

    /** A capacitance alone rises from 10% to 80% in 1.5 ZC. A filter that drains the front, or a drain coil, leaves this much. */
    private static final double LEAST_RISE_PER_DELAY = 1.1;

    /** Leads and sensors delay a terminal's signals by 0 to 1.2 us, so two terminals differ with this standard deviation. */
    private static final double LEADS_US = 0.5;

    /**
     * A front's edge is delayed less than its bulk, so first fronts and echoes disagree by this share of the delay. Tuned on
     * the simulated in-service lines.
     */
    private static final double EDGE_SHARE = 0.4;

    /** Surge impedances and speeds hardly change over the band of a front, so one frequency serves. */
    private static final double FRONT_HZ = 50e3;

    public static TerminalDelays of(Observation event) {
        return of(
                event.line(),
                event.records().stream()
                        .flatMap(record -> FrontSignals.of(event.line(), record).flatMap(FirstStep::of).stream())
                        .toList());
    }

    static TerminalDelays of(Line line, List<FirstStep> onsets) {
        boolean hasReactors = line.kind() == LineKind.DC_BIPOLE || line.kind() == LineKind.DC_MONOPOLE;
        return hasReactors
                ? new TerminalDelays(errorUs(line, End.FIRST, onsets), errorUs(line, End.SECOND, onsets))
                : new TerminalDelays(0, 0);
    }

    /** The standard deviation that they add to the line's travel time. */
    public double travelSigmaUs() {
        return Math.hypot(firstUs, secondUs);
    }

    /**
     * The standard deviation that they add to a place that is read as a share of the travel time. A terminal's delay moves a
     * fault beside it in full, and one at the far end not at all.
     */
    public double placeSigmaKm(Line line, double km) {
        double share = km / line.lengthKm();
        double speedKmPerMs =
                LineConstants.speedKmPerMs(line.sectionAt(km), FRONT_HZ).line();
        return Math.hypot((1 - share) * firstUs, share * secondUs) * speedKmPerMs / 1e3;
    }

    /** By how much the time between the two first fronts may differ from what the echoes imply, with perfect clocks. */
    double gapSigmaUs() {
        return Math.hypot(LEADS_US, EDGE_SHARE * travelSigmaUs());
    }

    private static double errorUs(Line line, End end, List<FirstStep> onsets) {
        Section section = line.sectionAt(line.measuredFrom(end, 0));
        Modes<Double> ohms = LineConstants.surgeOhm(section, FRONT_HZ);
        double usPerNf = (line.kind() == LineKind.DC_MONOPOLE ? (ohms.line() + ohms.ground()) / 2 : ohms.line()) / 1e3;
        double riseUs = onsets.stream()
                .filter(onset -> onset.trace().record().end() == end)
                .filter(onset -> onset.trace().sensor().isDcVoltage())
                .mapToDouble(FirstStep::riseUs)
                .min()
                .orElse(Double.POSITIVE_INFINITY);
        return usPerNf * errorNf(riseUs / LEAST_RISE_PER_DELAY / usPerNf);
    }

    /** The root mean square of a station's capacitance less the usual one, among stations that have at most so much. */
    private static double errorNf(double mostNf) {
        double strayNf = (LEAST_STRAY_NF + MOST_STRAY_NF) / 2;
        Range bare = new Range(LEAST_STRAY_NF, MOST_STRAY_NF);
        Range coupled = new Range(strayNf + LEAST_COUPLING_NF, strayNf + MOST_COUPLING_NF);
        double boundNf = Math.max(strayNf, mostNf);
        return Math.sqrt((bare.moment(2, boundNf) + coupled.moment(2, boundNf))
                / (bare.moment(0, boundNf) + coupled.moment(0, boundNf)));
    }

    /** Capacitances that are all equally likely. */
    private record Range(double leastNf, double mostNf) {
        /** A moment about the usual capacitance, of the part of the range below a bound. */
        double moment(int order, double boundNf) {
            double topNf = Math.max(leastNf, Math.min(mostNf, boundNf));
            return (Math.pow(topNf - USUAL_NF, order + 1) - Math.pow(leastNf - USUAL_NF, order + 1))
                    / ((order + 1) * (mostNf - leastNf));
        }
    }
}
