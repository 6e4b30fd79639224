package org.bewley.engine.methods.waveformfit;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.bewley.model.grid.Calibration;
import org.bewley.model.grid.End;
import org.bewley.model.recording.ClockQuality;

/** What the two ends' clocks say of a fit. */
final class Clocks {
    /** Leads of up to 1.2 us at each end, and two good receivers. */
    private static final double LEADS_US = 0.5;

    /** What remains between two satellite receivers once the leads are known, with the fit's own scatter. */
    private static final double RECEIVERS_US = 0.3;

    /** The sensors' own delays are known only from their shapes, to this share of a sample. Tuned on the in-service set. */
    private static final double SENSOR_SAMPLES = 0.55;

    /** How likely locked clocks are within that, and how likely within four times as much. */
    private static final double USUAL = 0.85;

    private static final double UNUSUAL = 0.1;
    private static final double WIDER = 4;

    /** Otherwise the lock is false: the remaining probability, spread over 200 us. */
    private static final double FALSE_LOCK_PER_US = (1 - USUAL - UNUSUAL) / 200;

    /** A locked clock is called wrong beyond this offset plus three standard deviations. */
    private static final double TOLERATED_US = 3;

    private final Resolution.Target first;
    private final Resolution.Target last;
    private final Optional<Calibration.Value> firstDelay;
    private final Optional<Calibration.Value> secondDelay;

    Clocks(Resolution resolution) {
        List<Resolution.Target> targets = resolution.targets();
        first = at(targets, End.FIRST).orElse(targets.get(0));
        last = at(targets, End.SECOND).orElse(targets.get(0));
        firstDelay = resolution.line().terminal(End.FIRST).calibration().get(Calibration.DELAY_US);
        secondDelay = resolution.line().terminal(End.SECOND).calibration().get(Calibration.DELAY_US);
    }

    private static Optional<Resolution.Target> at(List<Resolution.Target> targets, End end) {
        return targets.stream().filter(target -> target.window().end() == end).findFirst();
    }

    boolean twoEnds() {
        return first.window().end() != last.window().end();
    }

    boolean locked() {
        return twoEnds()
                && Stream.of(first, last)
                        .allMatch(target -> target.window().record().clock() == ClockQuality.LOCKED);
    }

    /** From the first window's start to the second's, each by its own clock. It may be too large to take a derivative through. */
    double startsApartUs() {
        Duration starts = Duration.between(first.window().start(), last.window().start());
        return starts.getSeconds() * 1e6 + starts.getNano() / 1e3;
    }

    /** With that, how far the second terminal's clock is ahead of the first's. */
    double originsApartUs(Parameters p) {
        return 1e6 * (originSeconds(p, last) - originSeconds(p, first));
    }

    /** The offset of clocks that are truly locked: the difference of the terminals' learnt delays. */
    double expectedUs() {
        return secondDelay.map(Calibration.Value::value).orElse(0.0)
                - firstDelay.map(Calibration.Value::value).orElse(0.0);
    }

    /** The standard deviation of the offset of clocks that are truly locked. */
    double sigmaUs() {
        if (firstDelay.isPresent() && secondDelay.isPresent()) {
            return Math.hypot(
                    RECEIVERS_US, firstDelay.get().sigma() + secondDelay.get().sigma());
        }
        double rateHz = Math.min(
                first.window().record().rateHz(), last.window().record().rateHz());
        return Math.hypot(LEADS_US, SENSOR_SAMPLES * 1e6 / rateHz);
    }

    /** Whether the clocks report lock although the waveforms alone show that they cannot have it. */
    boolean contradict(Belief unaided) {
        double doubtUs = Math.hypot(sigmaUs(), unaided.sigma(LocalOptimum.OFFSET_US));
        return locked() && Math.abs(unaided.mean(LocalOptimum.OFFSET_US) - expectedUs()) > TOLERATED_US + 3 * doubtUs;
    }

    /** A belief in each case of the clocks. */
    Stream<Belief> weigh(Belief belief) {
        return locked()
                ? Stream.of(
                        belief.given(LocalOptimum.OFFSET_US, expectedUs(), sigmaUs())
                                .weighted(USUAL),
                        belief.given(LocalOptimum.OFFSET_US, expectedUs(), WIDER * sigmaUs())
                                .weighted(UNUSUAL),
                        belief.weighted(FALSE_LOCK_PER_US))
                : Stream.of(belief);
    }

    private static double originSeconds(Parameters p, Resolution.Target target) {
        return target.sampling().originSeconds(p, target.window()) - SensorModel.delaySeconds(p, target.window());
    }
}
