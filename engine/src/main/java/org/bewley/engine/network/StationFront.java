package org.bewley.engine.network;

import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import org.bewley.model.grid.Calibration;
import org.bewley.model.recording.Arrival;
import org.bewley.model.recording.ClockQuality;

/**
 * The first front at a bus by one recorder's clock. Equal only to itself.
 *
 * <p>All lines of a bus see a front at once. The line that brings it sees it best, so the clearest of the earliest arrivals is timed.
 */
final class StationFront {
    /** Arrivals within so many standard deviations, and the next constant, are one front. */
    private static final double SAME_SIGMAS = 4;

    /** A bus's capacitance delays the outgoing lines' fronts by up to this. An engineering estimate. */
    private static final double SAME_US = 4;

    /** How often a clock is right: if it reports lock, and if it does not say. As in wave timing, for one clock of a pair. */
    private static final double LOCKED_RIGHT = 0.98;

    private static final double UNKNOWN_RIGHT = 0.5;

    /** How often a faint or slow front is really the first. An engineering estimate. */
    private static final double FAINT_RIGHT = 0.8;

    /** A wrong time is off by each decade alike: from this for a clock that claims lock, or the next for a free one, up to the last. */
    private static final double SLIPPED_US = 10;

    private static final double FREE_US = 3000;
    private static final double LARGEST_OFFSET_US = 3e6;

    /** Satellite clocks, leads and sensors differ by this standard deviation. An engineering estimate. */
    private static final double STAMP_SIGMA_US = 0.3;

    final Node bus;
    final Arrival timed;

    /** One for each line that shows this front. */
    final List<Arrival> arrivals;

    /** Since the incident's reference time. */
    final double us;

    final Paths paths;

    private StationFront(Graph graph, Node bus, List<Arrival> all, Instant reference) {
        this.bus = bus;
        Arrival earliest = all.stream()
                .min(Comparator.comparing(arrival -> arrival.time().plusNanos(Math.round(3e3 * arrival.sigmaUs()))))
                .orElseThrow();
        arrivals = all.stream()
                .filter(arrival -> Math.abs(micros(earliest.time(), arrival.time()))
                        <= SAME_US + SAME_SIGMAS * Math.hypot(earliest.sigmaUs(), arrival.sigmaUs()))
                .toList();
        timed = arrivals.stream()
                .min(Comparator.comparing(Arrival::slow)
                        .thenComparingDouble(arrival -> -Math.hypot(arrival.alphaAmps(), arrival.betaAmps()))
                        .thenComparingDouble(Arrival::sigmaUs))
                .orElseThrow();
        double learntDelayUs = graph.line(timed.line()).allTerminals().stream()
                .filter(terminal -> terminal.station().equals(bus.name()))
                .flatMap(terminal -> terminal.calibration().get(Calibration.DELAY_US).stream())
                .mapToDouble(Calibration.Value::value)
                .findFirst()
                .orElse(0);
        us = micros(reference, timed.time()) - learntDelayUs;
        paths = graph.pathsFrom(bus);
    }

    /** The fronts of some arrivals, earliest first. Times count from the median arrival, which no wrong clock moves far. */
    static List<StationFront> all(Graph graph, List<Arrival> inOrder) {
        record Key(Node bus, String recorder) {}
        Instant reference = inOrder.get(inOrder.size() / 2).time();
        return inOrder.stream()
                .collect(Collectors.groupingBy(
                        it -> new Key(Node.station(graph.line(it.line()), it.station()), it.recorder()),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .entrySet()
                .stream()
                .map(group -> new StationFront(graph, group.getKey().bus(), group.getValue(), reference))
                .toList();
    }

    double sigmaUs() {
        return Math.hypot(STAMP_SIGMA_US, timed.sigmaUs());
    }

    /** The probability that this is the first front's true time. */
    double rightShare() {
        double clock = switch (timed.clock()) {
            case LOCKED -> LOCKED_RIGHT;
            case UNKNOWN -> UNKNOWN_RIGHT;
            case UNLOCKED -> 0;
        };
        return timed.faint() || timed.slow() ? FAINT_RIGHT * clock : clock;
    }

    /** The logarithm of the probability density, per microsecond, that the time is wrong by an offset. */
    double logWrong(double offsetUs) {
        double smallestUs = timed.clock() == ClockQuality.LOCKED ? SLIPPED_US : FREE_US;
        return Math.log((1 - rightShare())
                / (2 * Math.log(LARGEST_OFFSET_US / smallestUs) * (Math.abs(offsetUs) + smallestUs)));
    }

    private static double micros(Instant from, Instant to) {
        Duration gap = Duration.between(from, to);
        return gap.getSeconds() * 1e6 + gap.getNano() / 1e3;
    }
}
