package org.bewley.engine.methods.zone;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.bewley.model.event.Evidence;
import org.bewley.model.recording.Recording;

/** What one record says of an event: where it came from, and whether it lasted. */
final class Reading {
    /** The paper's threshold for T. */
    private static final double PAPER_THRESHOLD = 10;

    /** T must be this factor away from its threshold. */
    private static final double MARGIN = 1.5;

    /** A slower record does not hold the narrowest band of the paper's spectrum. */
    private static final double LEAST_SPECTRUM_HZ = 30e3;

    /** Voltage and current are compared for so long after the onset: less than most lines take to echo. */
    private static final double FLOW_S = 0.25e-3;

    /** A wave that leaves the station has an outflow of 1. A station that only absorbs and reflects has at most 0. */
    private static final double LEAVING = 0.5;

    private static final double ARRIVING = 0.2;

    /** Steps are sought up to this width, which fits on both sides of the onset, */
    private static final double WIDEST_S = 0.4e-3;

    /** and up to this share of the reactor's time constant. */
    private static final double WIDEST_SHARE = 1.0 / 3;

    /** Between one width and the next. */
    private static final double WIDTH_RATIO = 1.6;

    /** A band of so many of the line's rise times holds most of a step from its far end. */
    private static final double BLURRED = 1.4;

    /** A fault on the line that is too weak to prove itself by its steepness has a larger share of its wave in one step. */
    private static final double LEAST_STEP = 0.25;

    private final Outlook outlook;
    private final Map<String, Double> figures = new HashMap<>();
    private final Evidence.Front front;
    private final Origin origin;
    private final Transient seen;
    private final Aftermath aftermath;

    static Optional<Reading> of(Recording record, Outlook outlook) {
        return Transient.find(record, outlook.surgeOhm(), outlook.ratedVolts())
                .map(seen -> new Reading(record, outlook, seen));
    }

    private Reading(Recording record, Outlook outlook, Transient seen) {
        this.outlook = outlook;
        this.seen = seen;
        Trace voltage = seen.voltage();
        Trace current = seen.current();
        int polarity = current == null ? 0 : Gradient.polarity(current);
        front = new Evidence.Front(record.id(), record.timeOf(seen.sample()), polarity, "first front of the current");
        if (voltage == null) {
            Trace alone = Objects.requireNonNull(current);
            aftermath = Aftermath.of(alone, Double.POSITIVE_INFINITY, 0);
            origin = fromCurrent(alone, polarity);
        } else if (current == null) {
            // The integral stands for the current that a wave from the line drives through the station.
            Trace wave = voltage.mixed(-0.5, voltage.integral(), -0.5 / outlook.stationSeconds());
            aftermath = Aftermath.of(wave, seen.fullVolts(), seen.displacement());
            double slopePerS = Math.max(outlook.farSlopePerS(), 1 / outlook.reactorSeconds());
            origin = byStep(wave, slopePerS) == Origin.ON_LINE ? Origin.ON_LINE : Origin.UNKNOWN;
        } else {
            Trace wave = voltage.mixed(-0.5, current, 0.5);
            aftermath = Aftermath.of(wave, seen.fullVolts(), seen.displacement());
            Origin direction = direction(voltage, current, polarity);
            origin = direction == Origin.AHEAD
                    ? bySpectrum(current).and(byStep(wave, outlook.farSlopePerS()))
                    : direction;
        }
        figures.put("lastingShare", aftermath.share());
    }

    Outlook outlook() {
        return outlook;
    }

    Origin origin() {
        return origin;
    }

    Evidence.Front front() {
        return front;
    }

    Map<String, Double> figures() {
        return figures;
    }

    Aftermath aftermath() {
        return aftermath;
    }

    /** The paper's two steps. Without a voltage, only a front that lasts is known to be a fault's and to show a direction. */
    private Origin fromCurrent(Trace current, int polarity) {
        if (!aftermath.lastsWithSign(polarity)) {
            return Origin.UNKNOWN;
        }
        return polarity < 0 ? Origin.BEHIND : bySpectrum(current);
    }

    /** The current's polarity gives the direction, read against the voltage's, and the flow of energy must agree. Where noise hides the polarity, the flow alone decides. */
    private Origin direction(Trace voltage, Trace current, int polarity) {
        Trace volts = voltage.atPaperRate();
        Trace amps = current.atPaperRate();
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
        Trace wave = volts.mixed(1, amps, outflow > ARRIVING ? 1 : -1);
        boolean collapses = wave.mean(wave.onset(), wave.after(FLOW_S)) < 0;
        if (collapses && polarity <= 0 && outflow > LEAVING) {
            return Origin.BEHIND;
        }
        boolean ahead = polarity == 0 ? outflow < -ARRIVING : polarity == (collapses ? 1 : -1) && outflow < ARRIVING;
        return ahead ? Origin.AHEAD : Origin.UNKNOWN;
    }

    /** The paper's test. It needs a filter: behind a bare reactor the current has no high frequencies, wherever the fault is. */
    private Origin bySpectrum(Trace current) {
        Double setting = outlook.line().settings().zoneThreshold();
        if ((setting == null && !outlook.hasFilter()) || current.rateHz() < LEAST_SPECTRUM_HZ) {
            return Origin.AHEAD;
        }
        double threshold = Objects.requireNonNullElse(setting, PAPER_THRESHOLD);
        Trace slow = current.atPaperRate();
        PatternSpectrum spectrum = PatternSpectrum.of(slow.values(), slow.rateHz());
        double clean = spectrum.lessNoise(slow.noise()).highShare();
        figures.put("highSharePerMille", clean);
        figures.put("highShareWithNoisePerMille", spectrum.highShare());
        figures.put("thresholdPerMille", threshold);
        if (clean > MARGIN * threshold) {
            return Origin.ON_LINE;
        }
        return spectrum.highShare() < threshold / MARGIN ? Origin.BEYOND : Origin.AHEAD;
    }

    /** Steeper than a reactor allows at any width: on the line. Hardly a step at the width that shows it best: beyond. */
    private Origin byStep(Trace wave, double slopePerS) {
        double riseS = outlook.riseSeconds();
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
            return Origin.ON_LINE;
        }
        return share < LEAST_STEP && !outlook.hidesSteps() ? Origin.BEYOND : Origin.AHEAD;
    }
}
