package org.bewley.engine.network;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A quick first search: the points that one or two stations' times imply, ranked by how many of the others agree. */
final class Seeds {
    /** On each side of a leg, the times of so many of the nearest stations are tried. All but one may be wrong. */
    private static final int NEAREST = 3;

    /** A rough bound on a path's relative error, and on a station's in standard deviations. */
    private static final double PATH_SHARE = 0.01;

    private static final double SIGMAS = 2;

    /** A station that disagrees costs as much as one that is this many rough bounds off, squared. */
    private static final double DISAGREES = 9;

    /** Seeds are kept that have at most about two more disagreeing stations than the best. */
    private static final double MARGIN = 2.2 * DISAGREES;

    /** More than these add time and no knowledge. */
    private static final int MOST = 120;

    /**
     * A point to refine.
     *
     * @param anchor a station whose time is taken as right
     * @param partner a second one, reached by the leg's other end; null if the waves reach all right stations by the same end
     * @param exit the node by which they reach the anchor
     */
    record Seed(
            Source source, StationFront anchor, @Nullable StationFront partner, Node exit, double misfit) {}

    private final List<StationFront> anchors;
    private final List<Seed> seeds = new ArrayList<>();

    private Seeds(List<StationFront> fronts) {
        List<StationFront> timed =
                fronts.stream().filter(front -> front.rightShare() > 0).toList();
        anchors = timed.isEmpty() ? fronts.subList(0, 1) : timed;
    }

    /** Best first. The fronts are all within reach of one another. */
    static List<Seed> of(Graph graph, List<StationFront> fronts) {
        Seeds search = new Seeds(fronts);
        for (Node node : fronts.get(0).paths.nodes()) {
            if (node.station()) {
                search.beyond(node);
            }
            graph.legsAt(node).stream().filter(leg -> leg.start.equals(node)).forEach(search::along);
        }
        search.seeds.sort(Comparator.comparingDouble(Seed::misfit));
        double worst = search.seeds.get(0).misfit + MARGIN;
        return search.seeds.stream()
                .takeWhile(seed -> seed.misfit <= worst)
                .limit(MOST)
                .toList();
    }

    private void beyond(Node bus) {
        nearest(bus, anchors).forEach(anchor -> add(Source.beyond(bus), anchor, null, bus));
    }

    private void along(Leg leg) {
        List<StationFront> before = reachedBy(leg, leg.start);
        List<StationFront> after = reachedBy(leg, leg.end);
        before.forEach(anchor -> add(Source.on(leg, switchUs(leg, anchor) / 2), anchor, null, leg.start));
        after.forEach(anchor -> add(Source.on(leg, (switchUs(leg, anchor) + leg.travelUs) / 2), anchor, null, leg.end));
        for (StationFront first : before) {
            for (StationFront second : after) {
                double atUs =
                        (first.us - first.paths.usTo(leg.start) - second.us + second.paths.usTo(leg.end) + leg.travelUs)
                                / 2;
                Source source = Source.on(leg, atUs);
                if (!first.equals(second)
                        && Math.abs(atUs - source.atUs()) < boundUs(source, first) + boundUs(source, second)) {
                    add(source, first, second, leg.start);
                }
            }
        }
    }

    /** The point of a leg up to which the quickest path to a station leaves by the leg's start. */
    static double switchUs(Leg leg, StationFront front) {
        double us = (leg.travelUs + front.paths.usTo(leg.end) - front.paths.usTo(leg.start)) / 2;
        return Math.max(0, Math.min(leg.travelUs, us));
    }

    /** The nearest stations that some of a leg reaches quickest by one of its ends. */
    private List<StationFront> reachedBy(Leg leg, Node end) {
        return nearest(
                end,
                anchors.stream()
                        .filter(front ->
                                front.paths.usTo(end) < front.paths.usTo(leg.opposite(end)) + leg.travelUs * (1 - 1e-9))
                        .toList());
    }

    private static List<StationFront> nearest(Node node, List<StationFront> among) {
        return among.stream()
                .sorted(Comparator.comparingDouble(front -> front.paths.usTo(node)))
                .limit(NEAREST)
                .toList();
    }

    private void add(Source source, StationFront anchor, @Nullable StationFront partner, Node exit) {
        double startedUs = anchor.us - source.usVia(exit, anchor.paths);
        double anchorUs = boundUs(source, anchor);
        double limit = seeds.isEmpty() ? Double.POSITIVE_INFINITY : seeds.get(0).misfit + MARGIN;
        double misfit = 0;
        for (StationFront front : anchors) {
            double travelUs = partner == null ? source.usVia(exit, front.paths) : source.usTo(front.paths);
            double boundUs = anchorUs + SIGMAS * front.sigmaUs() + PATH_SHARE * travelUs;
            // A clock that does not claim lock is often wrong, so it costs little to leave out.
            misfit += front.rightShare()
                    * front.rightShare()
                    * Math.min(DISAGREES, Math.pow((front.us - startedUs - travelUs) / boundUs, 2));
            if (misfit > limit) {
                return;
            }
        }
        boolean best = seeds.isEmpty() || misfit < seeds.get(0).misfit;
        seeds.add(best ? 0 : seeds.size(), new Seed(source, anchor, partner, exit, misfit));
    }

    private static double boundUs(Source source, StationFront front) {
        return SIGMAS * front.sigmaUs() + PATH_SHARE * source.usTo(front.paths);
    }
}
