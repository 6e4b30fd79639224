package org.bewley.engine.network;

import java.time.Duration;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.bewley.engine.lattice.Lattice;
import org.bewley.engine.route.ConductorProfile;
import org.bewley.model.event.Candidate;
import org.bewley.model.event.Evidence;
import org.bewley.model.event.FaultEvent;
import org.bewley.model.event.Verdict;
import org.bewley.model.grid.End;
import org.bewley.model.grid.Line;
import org.bewley.model.recording.Arrival;
import org.bewley.model.recording.ClockQuality;
import org.bewley.model.recording.Observation;

/**
 * An external fault's wave that has crossed a whole line between locked clocks. Its lag is the transit time, negative from the
 * second terminal, plus the time by which the second clock is ahead.
 *
 * @param lagUs from the front at the first terminal to that at the second
 * @param expectedUs the same by the line's description, with perfect clocks
 */
public record Crossing(double lagUs, double expectedUs, double sigmaUs) {
    /** Sag and surveys are wrong by a few percent at most. A larger difference is the clocks'. */
    private static final double MOST_STRETCH = 0.05;

    private static final String LAG = "crossingLagUs";
    private static final String EXPECTED = "crossingExpectedUs";
    private static final String SIGMA = "crossingSigmaUs";

    /** Adds to a finding of an external fault what its wave measures: a crossing, or else the offset of a clock that is far off. */
    public static Candidate measured(Candidate found, Observation event) {
        Line line = event.line();
        if (found.verdict() != Verdict.EXTERNAL_FAULT
                || found.beyondStation() == null
                || !line.taps().isEmpty()) {
            return found;
        }
        Arrival first = arrival(event, End.FIRST).orElse(null);
        Arrival second = arrival(event, End.SECOND).orElse(null);
        if (first == null || second == null) {
            return found;
        }
        // A wave that passes through drives current into the line at one end and out at the other.
        double alike = first.alphaAmps() * second.alphaAmps() + first.betaAmps() * second.betaAmps();
        Duration lag = Duration.between(first.time(), second.time());
        double transitUs = Lattice.travelUs(ConductorProfile.of(line).straightened());
        Crossing crossing = new Crossing(
                lag.toSeconds() * 1e6 + lag.toNanosPart() / 1e3,
                found.beyondStation().equals(first.station()) ? transitUs : -transitUs,
                Math.hypot(first.sigmaUs(), second.sigmaUs()));
        double excessUs = crossing.lagUs - crossing.expectedUs;
        if (Math.abs(excessUs) > MOST_STRETCH * transitUs + 3 * crossing.sigmaUs) {
            return alike < 0 ? found.withEvidence(found.evidence().withClockOffsetUs(excessUs)) : found;
        }
        boolean locked = first.clock() == ClockQuality.LOCKED && second.clock() == ClockQuality.LOCKED;
        return alike <= 0 && locked ? found.withEvidence(crossing.addedTo(found.evidence())) : found;
    }

    /** The crossing that an event's verdict rests on, if it has one. */
    public static Optional<Crossing> in(FaultEvent event) {
        return event.candidates().stream()
                .filter(candidate ->
                        candidate.used() && candidate.evidence().figures().containsKey(LAG))
                .map(candidate -> candidate.evidence().figures())
                .findFirst()
                .map(figures -> new Crossing(
                        figures.getOrDefault(LAG, 0.0),
                        figures.getOrDefault(EXPECTED, 0.0),
                        figures.getOrDefault(SIGMA, 0.0)));
    }

    /** The transit time, if the second clock is so far ahead. */
    public double transitUs(double offsetUs) {
        return Math.signum(expectedUs) * (lagUs - offsetUs);
    }

    private Evidence addedTo(Evidence seen) {
        Map<String, Double> figures = new HashMap<>(seen.figures());
        figures.putAll(Map.of(LAG, lagUs, EXPECTED, expectedUs, SIGMA, sigmaUs));
        return new Evidence(
                seen.speedKmPerMs(), seen.clockOffsetUs(), seen.fronts(), figures, seen.curves(), seen.weight());
    }

    private static Optional<Arrival> arrival(Observation event, End end) {
        return event.at(end).stream()
                .flatMap(record -> Arrivals.pick(event.line(), record).stream())
                .filter(arrival -> !arrival.faint())
                .min(Comparator.comparingDouble(Arrival::sigmaUs));
    }
}
