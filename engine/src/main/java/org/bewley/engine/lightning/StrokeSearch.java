package org.bewley.engine.lightning;

import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bewley.engine.physics.Conductors;
import org.bewley.engine.physics.LineConstants;
import org.bewley.model.event.FaultEvent;
import org.bewley.model.event.Location;
import org.bewley.model.event.Verdict;
import org.bewley.model.grid.End;
import org.bewley.model.grid.Line;
import org.bewley.model.recording.ClockQuality;
import org.bewley.model.recording.Recording;
import org.bewley.model.recording.Warning;
import org.jspecify.annotations.Nullable;

/** Finds the strokes that fit an event in time and place. A stroke names the cause; it never moves the location. */
public final class StrokeSearch {
    /** Between two locked clocks, with room for an onset that is picked roughly. */
    private static final double LOCKED_US = 1000;

    /** With any other clock; as in openXDA. */
    private static final double FREE_US = 2e6;

    /** Half a mile, as in openXDA. */
    private static final double REACH_KM = 0.8;

    /** Two standard deviations, in semi-axes of the ellipse that holds half of all places. */
    private static final double REACH_AXES = 2 / 1.177;

    /** About the frequency of a recorded front. */
    private static final double FRONT_HZ = 100e3;

    private static final int MOST_MATCHES = 10;

    /**
     * A stroke that fits.
     *
     * @param lagUs from the stroke to the event's start on the line
     * @param distanceKm from the stretch of line that the event may be on; null without tower coordinates, where the time alone fits
     * @param tower the nearest on that stretch
     */
    public record Match(
            Stroke stroke,
            double lagUs,
            @Nullable Double distanceKm,
            @Nullable String tower) {}

    private final Instant start;
    private final boolean locked;
    private final double windowUs;
    private final Corridor corridor;

    private StrokeSearch(FaultEvent event, Line line, List<Recording> records) {
        Location at = event.location();
        Line way = line.via(at == null ? null : at.tap());
        double wholeUs = travelUs(way, way.lengthKm(), End.FIRST);
        Optional<Double> nearestUs = Stream.of(End.values())
                .filter(end -> records.stream()
                        .anyMatch(record ->
                                record.station().equals(way.terminal(end).station())))
                .flatMap(end -> Stream.ofNullable(at).map(place -> travelUs(way, place.distanceKm(), end)))
                .min(Comparator.naturalOrder());
        start = event.time().minusNanos(Math.round(1e3 * nearestUs.orElse(wholeUs / 2)));
        locked = !records.isEmpty()
                && records.stream().allMatch(record -> record.clock() == ClockQuality.LOCKED)
                && event.warnings().stream().noneMatch(warning -> warning.code().equals(Warning.CLOCK_OFFSET));
        double sampleUs =
                1e6 / records.stream().mapToDouble(Recording::rateHz).min().orElse(1);
        windowUs = locked ? LOCKED_US + 2 * sampleUs + (nearestUs.isPresent() ? 0 : wholeUs / 2) : FREE_US;
        corridor = Corridor.of(line, at);
    }

    /**
     * The likeliest first.
     *
     * @param between gives the known strokes from one time to another
     */
    public static List<Match> find(
            FaultEvent event,
            Line line,
            List<Recording> records,
            BiFunction<Instant, Instant, Collection<Stroke>> between) {
        if (event.verdict() == Verdict.EXTERNAL_FAULT || event.verdict() == Verdict.NO_EVENT) {
            return List.of();
        }
        StrokeSearch search = new StrokeSearch(event, line, records);
        Duration window = Duration.ofNanos(Math.round(1e3 * search.windowUs));
        return between.apply(search.start.minus(window), search.start.plus(window)).stream()
                .filter(stroke -> !stroke.cloud())
                .flatMap(stroke -> search.match(stroke).stream())
                .sorted(Comparator.comparingDouble(search::misfit))
                .limit(MOST_MATCHES)
                .toList();
    }

    /** Two seconds hold some stroke in any storm, so with a free clock the place must fit too. */
    private Optional<Match> match(Stroke stroke) {
        double lagUs = Duration.between(stroke.time(), start).toNanos() / 1e3;
        if (corridor.isUnknown()) {
            return locked ? Optional.of(new Match(stroke, lagUs, null, null)) : Optional.empty();
        }
        return corridor.nearest(stroke)
                .filter(nearest -> nearest.km() <= reachKm(stroke))
                .map(nearest -> new Match(
                        stroke,
                        lagUs,
                        Math.rint(1e3 * nearest.km()) / 1e3,
                        nearest.tower().name()));
    }

    private double misfit(Match match) {
        return Math.hypot(
                match.lagUs() / windowUs,
                match.distanceKm() == null ? 0 : match.distanceKm() / reachKm(match.stroke()));
    }

    private static double reachKm(Stroke stroke) {
        return REACH_KM + (stroke.semiMajorKm() == null ? 0 : REACH_AXES * stroke.semiMajorKm());
    }

    private static double travelUs(Line way, double km, End end) {
        double[] lengthsKm = Conductors.kmBetween(way, km, end);
        return IntStream.range(0, lengthsKm.length)
                .mapToDouble(i -> 1e3
                        * lengthsKm[i]
                        / LineConstants.speedKmPerMs(way.sections().get(i), FRONT_HZ)
                                .line())
                .sum();
    }
}
