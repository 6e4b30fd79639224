package org.bewley.engine.methods.zone;

import java.util.DoubleSummaryStatistics;
import org.bewley.engine.physics.Build;
import org.bewley.engine.physics.LineConstants;
import org.bewley.engine.physics.Modes;
import org.bewley.engine.signal.Spectrum;
import org.bewley.model.grid.Boundary;
import org.bewley.model.grid.End;
import org.bewley.model.grid.Line;
import org.bewley.model.grid.Section;

/**
 * What a line's description says of the waves that reach one of its ends.
 *
 * @param onePole whether they are read on one pole, which carries both modes, rather than in the line mode
 */
record TerminalModel(Line line, End end, boolean onePole) {
    /** The middle of the band that decides. Tuned on the simulated cases. */
    private static final double FRONT_HZ = 10e3;

    /** For a station without a description: the least in common use, so that its fronts are not taken for slower than they are. */
    private static final double SMALL_REACTOR_MH = 20;

    /** Shorter than any recorder resolves. */
    private static final double LEAST_RISE_S = 1e-6;

    /** Sections whose surge impedances differ by more are of different constructions. Tuned on the simulated cases. */
    private static final double ALIKE = 1.5;

    static TerminalModel of(Line line, PoleSignals signals) {
        return new TerminalModel(line, signals.record().end(), signals.pole() != null);
    }

    TerminalModel opposite() {
        return new TerminalModel(line, end.other(), onePole);
    }

    String station() {
        return line.terminal(end).station();
    }

    double surgeOhm() {
        return sectionOhm(line.sectionAt(line.measuredFrom(end, 0)));
    }

    /** The rated line-mode voltage; 0 where it is unknown. */
    double ratedVolts() {
        Double kv = line.poleKv();
        return kv == null ? 0 : Math.sqrt(2) * 1000 * kv;
    }

    boolean hasFilter() {
        Boundary boundary = line.terminal(end).boundary();
        return boundary != null && boundary.filter() != null;
    }

    /** The time constant with which this station's reactor lets a step on its bus onto the line. */
    double reactorSeconds() {
        Boundary boundary = line.terminal(end).boundary();
        return Math.max(LEAST_RISE_S, (boundary == null ? SMALL_REACTOR_MH : boundary.reactorMh()) / 1000 / surgeOhm());
    }

    /** The steepest slope, per volt on the far station's bus, of a wave that arrives here through its reactor. */
    double farSlopePerS() {
        double joints = 2 * surgeOhm() / (surgeOhm() + opposite().surgeOhm());
        return joints / opposite().reactorSeconds();
    }

    /** The time constant of the reactor and the converter together, which a wave from the line meets. */
    double stationSeconds() {
        Boundary boundary = line.terminal(end).boundary();
        Boundary.Converter converter = boundary == null ? null : boundary.converter();
        return reactorSeconds() + (converter == null ? 0 : converter.mh() / 1000 / surgeOhm());
    }

    /** How long a step takes to rise after the whole line: half a period of the frequency that loses one neper. */
    double riseSeconds() {
        double seconds = LEAST_RISE_S;
        while (seconds < Transient.WINDOW_S && nepers(1 / (2 * seconds)) > 1) {
            seconds *= Math.sqrt(2);
        }
        return seconds;
    }

    /**
     * Whether a fault on the line can build its wave from many small steps, which looks like a ramp. Joints between cable and
     * overhead line do that, and so do echoes that return before the reactors have answered. On one pole, so does the slow ground mode.
     */
    boolean hidesSteps() {
        DoubleSummaryStatistics ohms =
                line.sections().stream().mapToDouble(this::sectionOhm).summaryStatistics();
        double roundTripS = line.sections().stream()
                .mapToDouble(section -> 2e-3
                        * section.lengthKm()
                        / LineConstants.speedKmPerMs(section, FRONT_HZ).line())
                .sum();
        return onePole
                || ohms.getMax() > ALIKE * ohms.getMin()
                || roundTripS < Math.max(stationSeconds(), opposite().stationSeconds());
    }

    private double nepers(double frequencyHz) {
        return line.sections().stream()
                .mapToDouble(section -> section.lengthKm()
                        * LineConstants.of(section, Build.AS_DESCRIBED, Spectrum.sine(frequencyHz))
                                .line()
                                .gammaPerKm()
                                .re()[0])
                .sum();
    }

    private double sectionOhm(Section section) {
        Modes<Double> ohms = LineConstants.surgeOhm(section, FRONT_HZ);
        return onePole ? (ohms.line() + ohms.ground()) / 2 : ohms.line();
    }
}
