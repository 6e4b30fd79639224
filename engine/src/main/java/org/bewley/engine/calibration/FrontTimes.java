package org.bewley.engine.calibration;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.bewley.engine.lattice.Hypothesis;
import org.bewley.engine.lattice.Hypothesis.ClockUse;
import org.bewley.engine.lattice.Lattice;
import org.bewley.engine.methods.Measurements;
import org.bewley.engine.network.Crossing;
import org.bewley.model.event.Evidence;
import org.bewley.model.grid.Calibration;
import org.bewley.model.grid.Calibration.Value;
import org.bewley.model.grid.End;
import org.bewley.model.recording.ClockQuality;
import org.bewley.model.recording.Observation;
import org.jspecify.annotations.Nullable;

/**
 * What the times of an event's fronts show of the line's travel time and of its clocks. It serves where no method has
 * a model to measure with, as on an AC line or one without geometry.
 *
 * @param event on a straightened line
 * @param best the place that explains its fronts
 */
record FrontTimes(Observation event, Hypothesis best) {
    /** Only a place as probable as its interval claims teaches anything. */
    private static final double CONVINCING = 0.95;

    /** Sag and surveys are wrong by a few percent at most. A larger difference is a wrong front or a wrong clock. */
    private static final double MOST_STRETCH = 0.05;

    /** Leads of up to 1.2 us at each end, and two good receivers. */
    private static final double CLOCKS_SIGMA_US = 0.5;

    /** A kilometre of signal cable delays by 5 us. A much larger offset is a clock's failure, which does not last. */
    private static final double MOST_OFFSET_US = 20;

    static Measurements measure(Observation event) {
        return Lattice.rank(event).hypotheses().stream()
                .findFirst()
                .map(best -> new FrontTimes(event, best).measurements())
                .orElse(Measurements.NONE);
    }

    /** @param offsetUs how far the second clock is ahead, where crossings in both directions have shown it */
    static Measurements measure(Crossing crossing, @Nullable Double offsetUs) {
        double expectedUs = Math.abs(crossing.expectedUs());
        double sigmaUs = Math.hypot(crossing.sigmaUs(), CLOCKS_SIGMA_US);
        Calibration line = stretch(crossing.transitUs(offsetUs == null ? 0 : offsetUs), sigmaUs, expectedUs);
        return offsetUs == null || Math.abs(offsetUs) >= MOST_OFFSET_US
                ? new Measurements(line, Calibration.NONE, Calibration.NONE)
                : new Measurements(line, delay(-offsetUs / 2, sigmaUs / 2), delay(offsetUs / 2, sigmaUs / 2));
    }

    private Measurements measurements() {
        if (best.atTerminal()) {
            // A wave from beyond a terminal crosses the whole line.
            return transitUs()
                    .map(us -> new Measurements(
                            stretch(us, Math.hypot(best.scaleUs(), CLOCKS_SIGMA_US)),
                            Calibration.NONE,
                            Calibration.NONE))
                    .orElse(Measurements.NONE);
        }
        if (best.probability() < CONVINCING || best.echoes().isEmpty()) {
            return Measurements.NONE;
        }
        boolean bothLegs = timesBothLegs();
        // The speed is that of the faulted section, which says little of the others.
        Calibration line = event.line().sections().size() == 1 && (bothLegs || best.clockUse() == ClockUse.USED)
                ? stretch(1e3 * event.line().lengthKm() / best.speedKmPerMs(), best.scaleUs() / 2)
                : Calibration.NONE;
        Double offsetUs = best.clockOffsetUs();
        return bothLegs && locked() && offsetUs != null && Math.abs(offsetUs) < MOST_OFFSET_US
                ? new Measurements(
                        line, delay(-offsetUs / 2, best.scaleUs() / 2), delay(offsetUs / 2, best.scaleUs() / 2))
                : new Measurements(line, Calibration.NONE, Calibration.NONE);
    }

    /** Echoes of one leg alone come at multiples of one lag, and leave the speed as it was assumed. */
    private boolean timesBothLegs() {
        double[] lagsUs = best.echoes().stream()
                .flatMap(echo -> best.firstFronts().stream()
                        .filter(first -> first.recordId().equals(echo.recordId()))
                        .map(first -> micros(first.time(), echo.time())))
                .mapToDouble(Double::doubleValue)
                .sorted()
                .toArray();
        for (double lagUs : lagsUs) {
            double trips = Math.rint(lagUs / lagsUs[0]);
            if (Math.abs(lagUs - trips * lagsUs[0]) > (trips + 1) * best.scaleUs()) {
                return true;
            }
        }
        return false;
    }

    private Optional<Double> transitUs() {
        return firstFront(End.FIRST)
                .filter(any -> locked())
                .flatMap(first -> firstFront(End.SECOND).map(second -> Math.abs(micros(first, second))));
    }

    private Optional<Instant> firstFront(End end) {
        List<String> records = event.at(end).stream().map(record -> record.id()).toList();
        return best.firstFronts().stream()
                .filter(front -> records.contains(front.recordId()))
                .map(Evidence.Front::time)
                .findFirst();
    }

    private boolean locked() {
        return event.records().stream().allMatch(record -> record.clock() == ClockQuality.LOCKED);
    }

    private Calibration stretch(double travelUs, double sigmaUs) {
        return stretch(travelUs, sigmaUs, Lattice.travelUs(event.line()));
    }

    private static Calibration stretch(double travelUs, double sigmaUs, double expectedUs) {
        return Math.abs(travelUs / expectedUs - 1) > MOST_STRETCH
                ? Calibration.NONE
                : Calibration.NONE.with(
                        Calibration.CONDUCTOR_STRETCH, new Value(travelUs / expectedUs, sigmaUs / expectedUs));
    }

    private static Calibration delay(double us, double sigmaUs) {
        return Calibration.NONE.with(Calibration.DELAY_US, new Value(us, sigmaUs));
    }

    private static double micros(Instant from, Instant to) {
        Duration between = Duration.between(from, to);
        return between.getSeconds() * 1e6 + between.getNano() / 1e3;
    }
}
