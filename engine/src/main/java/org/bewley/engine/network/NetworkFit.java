package org.bewley.engine.network;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.bewley.model.event.Evidence;
import org.bewley.model.grid.Line;
import org.bewley.model.recording.ClockQuality;
import org.bewley.model.recording.Incident;
import org.bewley.model.recording.Recording;
import org.jspecify.annotations.Nullable;

/**
 * What an incident says of one line.
 *
 * <p>The line is blamed or cleared by the first fronts alone, which all of the incident's events share, so they agree. Its own echoes then
 * sharpen the place. Where the first fronts blame no line, they may also settle that it is this one.
 *
 * @param residuals one for each recorder, earliest first
 * @param echoes those of the line's own records that the best explanation matched
 */
public record NetworkFit(Origin origin, List<Residual> residuals, List<Evidence.Front> echoes) {
    /** Without another line to blame, a line is cleared only below this probability. */
    private static final double CLEARED = 0.01;

    /** A tapped line has no other method, so it is given a place from this probability on if the rest lies beyond a terminal with no record. */
    private static final double WORTH_A_PATROL = 0.2;

    /** Empty if no arrival of the incident is within reach of the line. */
    public static Optional<NetworkFit> of(Line line, List<Recording> records, Incident incident) {
        return part(line, incident).map(shared -> {
            String blamed = shared.faultedLine().orElse(null);
            if (line.id().equals(blamed)) {
                FirstFronts own = withTowers(line, incident, shared);
                Posterior onLine = new EchoMatcher(own.graph, line, records).refine(onLine(line, own.posterior));
                return report(placed(line, onLine, null), own, onLine);
            }
            boolean suspect = shared.posterior.of(each -> each.source.isOn(line.id())) >= CLEARED;
            if (blamed != null || (!suspect && line.taps().isEmpty())) {
                return report(offLine(line, shared, shared.posterior, blamed), shared, shared.posterior);
            }
            return alone(line, records, withTowers(line, incident, shared));
        });
    }

    private static NetworkFit alone(Line line, List<Recording> records, FirstFronts own) {
        Posterior all = new EchoMatcher(own.graph, line, records).refine(own.posterior);
        double here = all.of(each -> each.source.isOn(line.id()));
        if (here >= FirstFronts.CONVINCING) {
            Posterior onLine = onLine(line, all);
            return report(placed(line, onLine, null), own, onLine);
        }
        for (Node blind : blindTerminals(line, own)) {
            double beyond = all.of(each -> !each.source.isOn(line.id())
                    && own.graph.entry(line, each.source).equals(blind));
            if (!line.taps().isEmpty() && here >= WORTH_A_PATROL && here + beyond >= FirstFronts.CONVINCING) {
                Posterior onLine = onLine(line, all);
                return report(placed(line, onLine, blind.name()), own, onLine);
            }
        }
        return report(offLine(line, own, all, null), own, all);
    }

    private static List<Node> blindTerminals(Line line, FirstFronts seen) {
        return Graph.busesOf(line).stream()
                .filter(bus -> seen.fronts.stream().noneMatch(front -> front.bus.equals(bus)))
                .toList();
    }

    private static Optional<FirstFronts> part(Line line, Incident incident) {
        return FirstFronts.of(incident).stream()
                .filter(part ->
                        part.reaches(line.id()) && !part.posterior.ranked().isEmpty())
                .findFirst();
    }

    /** An incident's lines have no towers. The event's own line has, and they tell its conductor's length. */
    private static FirstFronts withTowers(Line line, Incident incident, FirstFronts shared) {
        if (shared.graph.line(line.id()).equals(line)) {
            return shared;
        }
        List<Line> lines = Stream.concat(
                        Stream.of(line),
                        incident.lines().stream().filter(other -> !other.id().equals(line.id())))
                .toList();
        return part(line, new Incident(lines, incident.arrivals(), incident.events()))
                .filter(own -> own.posterior.of(each -> each.source.isOn(line.id())) > 0)
                .orElse(shared);
    }

    private static Posterior onLine(Line line, Posterior all) {
        return new Posterior(all.ranked().stream()
                .filter(each -> each.source.isOn(line.id()))
                .toList());
    }

    private static Origin placed(Line line, Posterior onLine, @Nullable String orBeyond) {
        Places places = new Places(line, onLine);
        return new Origin.OnLine(
                places.ranked(), places.isSettled(), onLine.ranked().get(0).isOpen(), orBeyond);
    }

    private static Origin offLine(Line line, FirstFronts seen, Posterior posterior, @Nullable String blamed) {
        double here = posterior.of(each -> each.source.isOn(line.id()));
        Source best = posterior.ranked().get(0).likeliest();
        String station = best.leg() == null ? best.start().name() : null;
        // Two right clocks at its own ends that both fit nothing are a second disturbance, of which this one says
        // nothing.
        List<StationFront> own = seen.fronts.stream()
                .filter(front -> front.timed.clock() == ClockQuality.LOCKED
                        && Graph.busesOf(line).contains(front.bus))
                .toList();
        if (own.size() > 1 && own.stream().noneMatch(posterior.ranked().get(0)::believes)) {
            return new Origin.Apart();
        }
        return blamed != null || here < CLEARED
                ? new Origin.Elsewhere(seen.graph.entry(line, best).name(), blamed, station)
                : new Origin.Unclear(here, station);
    }

    private static NetworkFit report(Origin origin, FirstFronts seen, Posterior posterior) {
        Explanation best = posterior.ranked().get(0);
        List<Residual> residuals = seen.fronts.stream()
                .map(front -> new Residual(
                        front.timed,
                        best.residualUs(front),
                        best.believes(front),
                        posterior.of(each -> !each.believes(front))))
                .toList();
        return new NetworkFit(origin, residuals, List.copyOf(best.echoes));
    }
}
