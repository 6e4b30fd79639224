package org.bewley.engine.network;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.bewley.model.grid.Line;

/** The Bewley lattice of one line with its taps: the ways by which an explanation's front reaches each terminal, again and again. */
final class Rays {
    /** Typical shares of a voltage front that come back: from a fault, from an AC bus with its capacitance and lines, and from a reactor. */
    private static final double AT_FAULT = -0.6;

    private static final double AT_BUS = -0.6;
    private static final double AT_REACTOR = 0.8;

    /** What a station's capacitance adds to the time of an echo from it, as a standard deviation. Engineering estimates. */
    private static final double BUS_SIGMA_US = 0.7;

    private static final double REACTOR_SIGMA_US = 2;

    /** The strongest so many rays are followed, down to this share of the front that leaves the source. */
    private static final int MOST = 150;

    private static final double FAINTEST = 0.01;

    /** Echoes within this time of one another are one front. */
    private static final double TOGETHER_US = 1.5;

    /**
     * A front that reaches a node.
     *
     * @param height as a share of the front that left the source
     * @param viaStation whether a station reflected it, which leaves its sign in doubt
     * @param viaFault whether it passed the fault, as it does not a solid one between phases
     */
    private record Ray(Node node, Leg by, double height, Doubtful time, boolean viaStation, boolean viaFault) {}

    /** An echo at a terminal, with its lag and height against the first front there. */
    record Echo(Doubtful lag, double height, boolean viaStation, boolean viaFault) {}

    private final Graph graph;
    private final Line line;
    private final Explanation explanation;
    private final PriorityQueue<Ray> queue =
            new PriorityQueue<>(Comparator.comparingDouble(ray -> -Math.abs(ray.height)));
    private final List<Ray> arrived = new ArrayList<>();

    /** @param entry the terminal by which the waves enter, if the source is not on the line */
    Rays(Graph graph, Line line, Explanation explanation, Node entry) {
        this.graph = graph;
        this.line = line;
        this.explanation = explanation;
        Leg faulted = explanation.source.leg();
        if (faulted != null && explanation.source.isOn(line.id())) {
            for (Node end : List.of(faulted.start, faulted.end)) {
                queue.add(new Ray(end, faulted, 1, explanation.travelTo(end), false, false));
            }
        } else {
            Leg first = legsAt(entry).get(0);
            Ray entering = new Ray(entry, first, 1, new Doubtful(0), false, false);
            // It leaves the terminal instead of arriving, so a current there shows the echoes with the other sign.
            arrived.add(new Ray(entry, first, entry.hasReactors() ? 1 : -1, entering.time, false, false));
            leave(entering, first, 1);
        }
        for (int count = 0; count < MOST && !queue.isEmpty(); count++) {
            scatter(queue.remove());
        }
        arrived.sort(Comparator.comparingDouble(ray -> ray.time.us()));
    }

    /** The highest first. */
    List<Echo> at(Node bus) {
        List<Ray> here = arrived.stream().filter(ray -> ray.node.equals(bus)).toList();
        List<Echo> echoes = new ArrayList<>();
        for (int i = 1; i < here.size(); ) {
            Ray highest = here.get(i);
            double untilUs = highest.time.us() + TOGETHER_US;
            double height = 0;
            for (; i < here.size() && here.get(i).time.us() < untilUs; i++) {
                height += here.get(i).height;
                highest = Math.abs(here.get(i).height) > Math.abs(highest.height) ? here.get(i) : highest;
            }
            Ray first = here.get(0);
            echoes.add(new Echo(
                    highest.time.copy().add(first.time, -1),
                    height / first.height,
                    highest.viaStation,
                    highest.viaFault));
        }
        echoes.sort(Comparator.comparingDouble(echo -> -Math.abs(echo.height)));
        return echoes;
    }

    private void scatter(Ray ray) {
        if (ray.node.station()) {
            arrived.add(ray);
            boolean reactor = ray.node.hasReactors();
            Doubtful time = ray.time.copy().add(List.of(ray.node), reactor ? REACTOR_SIGMA_US : BUS_SIGMA_US);
            leave(
                    new Ray(ray.node, ray.by, ray.height, time, true, ray.viaFault),
                    ray.by,
                    reactor ? AT_REACTOR : AT_BUS);
            return;
        }
        List<Leg> legs = legsAt(ray.node);
        double passed = 2
                / ray.by.surgeOhms
                / legs.stream().mapToDouble(leg -> 1 / leg.surgeOhms).sum();
        legs.forEach(leg -> leave(ray, leg, leg.equals(ray.by) ? passed - 1 : passed));
    }

    private void leave(Ray ray, Leg leg, double share) {
        double height = share * ray.height;
        Node far = leg.opposite(ray.node);
        if (Math.abs(height) < FAINTEST) {
            return;
        }
        if (leg.equals(explanation.source.leg())) {
            Doubtful back = ray.time.copy().add(explanation.travelTo(ray.node), 2);
            queue.add(new Ray(ray.node, leg, AT_FAULT * height, back, ray.viaStation, ray.viaFault));
            Doubtful through = ray.time.copy().travel(leg, leg.travelUs);
            queue.add(new Ray(far, leg, (1 + AT_FAULT) * height, through, ray.viaStation, true));
        } else {
            queue.add(
                    new Ray(far, leg, height, ray.time.copy().travel(leg, leg.travelUs), ray.viaStation, ray.viaFault));
        }
    }

    private List<Leg> legsAt(Node node) {
        return graph.legsAt(node).stream()
                .filter(leg -> leg.line.id().equals(line.id()))
                .toList();
    }
}
