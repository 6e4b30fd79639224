package org.bewley.engine.network;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** The quickest paths from one node to all within a limit, by Dijkstra's method. */
final class Paths {
    private record Step(Node node, double us, @Nullable Leg by) {}

    private final Map<Node, Step> reached = new LinkedHashMap<>();

    private Paths() {}

    static Paths from(Graph graph, Node origin, double limitUs) {
        Paths paths = new Paths();
        PriorityQueue<Step> queue = new PriorityQueue<>(Comparator.comparingDouble(Step::us));
        queue.add(new Step(origin, 0, null));
        while (!queue.isEmpty()) {
            Step step = queue.remove();
            if (paths.reached.putIfAbsent(step.node, step) == null) {
                for (Leg leg : graph.legsAt(step.node)) {
                    Node next = leg.opposite(step.node);
                    if (step.us + leg.travelUs <= limitUs && !paths.reached.containsKey(next)) {
                        queue.add(new Step(next, step.us + leg.travelUs, leg));
                    }
                }
            }
        }
        return paths;
    }

    /** Nearest first. */
    Set<Node> nodes() {
        return reached.keySet();
    }

    void forEach(BiConsumer<Node, Double> action) {
        reached.forEach((node, step) -> action.accept(node, step.us));
    }

    /** Infinite for a node that is out of reach. */
    double usTo(Node node) {
        Step step = reached.get(node);
        return step == null ? Double.POSITIVE_INFINITY : step.us;
    }

    /** The legs from a node back to the origin. */
    List<Leg> legsFrom(Node node) {
        List<Leg> legs = new ArrayList<>();
        for (Step step = reached.get(node); step != null && step.by != null; ) {
            legs.add(step.by);
            step = reached.get(step.by.opposite(step.node));
        }
        return legs;
    }
}
