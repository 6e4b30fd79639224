package org.bewley.engine.methods.zone;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.bewley.model.event.Evidence;
import org.bewley.model.grid.Line;
import org.bewley.model.recording.Recording;

/** What one record says of an event: where it came from, and whether it lasted. */
final class RecordVerdict {
    /** The paper's threshold for T. */
    private static final double PAPER_THRESHOLD = 10;

    /** T must be this factor away from its threshold. Tuned on the simulated cases. */
    private static final double MARGIN = 1.5;

    /** A slower record does not hold the narrowest band of the paper's spectrum. */
    private static final double LEAST_SPECTRUM_HZ = 30e3;

    /** Voltage and current are compared for so long after the onset: less than most lines take to echo. Tuned on the simulated cases. */
    private static final double FLOW_S = 0.25e-3;

    /** A wave that leaves the station has an outflow of 1. A station that only absorbs and reflects has at most 0. Tuned on the simulated cases. */
    private static final double LEAVING = 0.5;

    private static final double ARRIVING = 0.2;

    /** Steps are sought up to this width, which fits on both sides of the onset. Tuned on the simulated cases. */
    private static final double WIDEST_S = 0.4e-3;

    /** They are also at most this share of the reactor's time constant. Tuned on the simulated cases. */
    private static final double WIDEST_SHARE = 1.0 / 3;

    /** Between one width and the next. Tuned on the simulated cases. */
    private static final double WIDTH_RATIO = 1.6;

    /** A band of so many of the line's rise times holds most of a step from its far end. Tuned on the simulated cases. */
    private static final double BLURRED = 1.4;

    /** A fault on the line that is too weak to prove itself by its steepness has a larger share of its wave in one step. Tuned on the simulated cases. */
    private static final double LEAST_STEP = 0.25;

    private final TerminalModel terminalModel;
    private final Map<String, Double> figures = new HashMap<>();
    private final Evidence.Front front;
    private final EventOrigin origin;
    private final Transient seen;
    private final LastingWave lastingWave;

    static Optional<RecordVerdict> of(Line line, PoleSignals signals) {
        TerminalModel terminalModel = TerminalModel.of(line, signals);
        return Transient.find(signals, terminalModel)
                .map(seen -> new RecordVerdict(signals.record(), terminalModel, seen));
    }

    private RecordVerdict(Recording record, TerminalModel terminalModel, Transient seen) {
        this.terminalModel = terminalModel;
        this.seen = seen;
        SignalChange voltage = seen.voltage();
        SignalChange current = seen.current();
        int polarity = current == null ? 0 : Gradient.polarity(current);
        front = new Evidence.Front(record.id(), record.timeOf(seen.sample()), polarity, "first front of the current");
        SignalChange wave = seen.arrivingWave(terminalModel);
        if (voltage == null) {
            lastingWave = LastingWave.of(wave, Double.POSITIVE_INFINITY, 0);
            origin = fromCurrent(wave, polarity);
        } else if (current == null) {
            lastingWave = LastingWave.of(wave, seen.fullVolts(), seen.displacement());
            double slopePerS = Math.max(terminalModel.farSlopePerS(), 1 / terminalModel.reactorSeconds());
            origin = byStep(wave, slopePerS) == EventOrigin.ON_LINE ? EventOrigin.ON_LINE : EventOrigin.UNKNOWN;
        } else {
            lastingWave = LastingWave.of(wave, seen.fullVolts(), seen.displacement());
            EventOrigin direction = direction(voltage, current, polarity);
            origin = direction == EventOrigin.AHEAD
                    ? bySpectrum(current).and(byStep(wave, terminalModel.farSlopePerS()))
                    : direction;
        }
        figures.put("lastingShare", lastingWave.share());
    }

    double sizeVolts() {
        return seen.sizeVolts();
    }

    /** Whether the line, or the one pole, goes on feeding a fault. */
    boolean lasts() {
        return terminalModel.onePole() ? lastingWave.lastsOnPole(seen.voltage() != null) : lastingWave.lasts();
    }

    TerminalModel terminalModel() {
        return terminalModel;
    }

    EventOrigin origin() {
        return origin;
    }

    Evidence.Front front() {
        return front;
    }

    Map<String, Double> figures() {
        return figures;
    }

    LastingWave lastingWave() {
        return lastingWave;
    }

    /** The paper's two steps. Without a voltage, only a front that lasts is known to be a fault's and to show a direction. */
    private EventOrigin fromCurrent(SignalChange current, int polarity) {
        if (!lastingWave.lastsWithSign(polarity)) {
            return EventOrigin.UNKNOWN;
        }
        return polarity < 0 ? EventOrigin.BEHIND : bySpectrum(current);
    }

    /** The current's polarity gives the direction, read against the voltage's, and the flow of energy must agree. A clear flow into the station decides alone, as noise can hide the polarity, and a stroke before a flashover reverse it. */
    private EventOrigin direction(SignalChange voltage, SignalChange current, int polarity) {
        SignalChange volts = voltage.atPaperRate();
        SignalChange amps = current.atPaperRate();
        double product = 0;
        double squares = 0;
        for (int i = volts.onset(); i < volts.after(FLOW_S); i++) {
            double v = volts.values()[i];
            double a = amps.values()[i];
            product += 2 * v * a;
            squares += v * v + a * a;
        }
        double outflow = product / squares;
        figures.put("outflowShare", outflow);
        SignalChange wave = volts.mixed(1, amps, outflow > ARRIVING ? 1 : -1);
        boolean collapses = wave.mean(wave.onset(), wave.after(FLOW_S)) < 0;
        if (collapses && polarity <= 0 && outflow > LEAVING) {
            return EventOrigin.BEHIND;
        }
        boolean ahead = outflow < -ARRIVING || (polarity == (collapses ? 1 : -1) && outflow < ARRIVING);
        return ahead ? EventOrigin.AHEAD : EventOrigin.UNKNOWN;
    }

    /** The paper's test. It needs a filter: behind a bare reactor the current has no high frequencies, wherever the fault is. */
    private EventOrigin bySpectrum(SignalChange current) {
        Double setting = terminalModel.line().settings().zoneThreshold();
        if ((setting == null && !terminalModel.hasFilter()) || current.rateHz() < LEAST_SPECTRUM_HZ) {
            return EventOrigin.AHEAD;
        }
        double threshold = Objects.requireNonNullElse(setting, PAPER_THRESHOLD);
        SignalChange slow = current.atPaperRate();
        PatternSpectrum spectrum = PatternSpectrum.of(slow.values(), slow.rateHz());
        double clean = spectrum.lessNoise(slow.noise()).highShare();
        figures.put("highSharePerMille", clean);
        figures.put("highShareWithNoisePerMille", spectrum.highShare());
        figures.put("thresholdPerMille", threshold);
        if (clean > MARGIN * threshold) {
            return EventOrigin.ON_LINE;
        }
        return spectrum.highShare() < threshold / MARGIN ? EventOrigin.BEYOND : EventOrigin.AHEAD;
    }

    /** Steeper than a reactor allows at any width: on the line. Hardly a step at the width that shows it best: beyond. */
    private EventOrigin byStep(SignalChange wave, double slopePerS) {
        double riseS = terminalModel.riseSeconds();
        double narrowestS = Math.min(WIDEST_S, Math.max(riseS, Step.SAMPLES / wave.rateHz()));
        double widestS = Math.max(narrowestS, Math.min(WIDEST_S, WIDEST_SHARE / slopePerS));
        List<Step> steps = DoubleStream.iterate(
                        widestS, widthS -> widthS > narrowestS / WIDTH_RATIO, widthS -> widthS / WIDTH_RATIO)
                .mapToObj(widthS -> Step.of(wave, seen.fullVolts(), widthS))
                .toList();
        double steepness = steps.stream()
                .mapToDouble(step -> step.steepness(slopePerS * seen.drivingVolts()))
                .max()
                .orElseThrow();
        double share = steps.stream()
                .filter(step -> step.widthS() >= BLURRED * riseS)
                .mapToDouble(Step::share)
                .min()
                .orElse(Double.NaN);
        figures.put("steepness", steepness);
        figures.put("stepShare", share);
        if (steepness > 1) {
            return EventOrigin.ON_LINE;
        }
        return share < LEAST_STEP && !terminalModel.hidesSteps() ? EventOrigin.BEYOND : EventOrigin.AHEAD;
    }
}
