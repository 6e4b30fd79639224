package org.bewley.engine.simulation;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.bewley.engine.signal.Spectrum;

/** A sparse, symmetric matrix of nodal admittances, at a list of complex frequencies. */
final class NodalCircuit<N> {
    private final Map<N, Map<N, Spectrum>> rows = new LinkedHashMap<>();

    /** A node that was eliminated, and its voltage for one volt at each node that it was joined to then. */
    private record Eliminated<N>(N node, Map<N, Spectrum> perVolt) {}

    void addShunt(N node, Spectrum siemens) {
        add(node, node, siemens);
    }

    /** A symmetric two-port: the current into one side is {@code own} times its voltage plus {@code mutual} times the other's. */
    void addBetween(N one, N other, Spectrum own, Spectrum mutual) {
        addShunt(one, own);
        addShunt(other, own);
        add(one, other, mutual);
        add(other, one, mutual);
    }

    /** Every node's voltage for one ampere into a node, by Kron reduction. It uses the circuit up. */
    Map<N, Spectrum> voltsPerAmpAt(N source) {
        Deque<Eliminated<N>> eliminated = new ArrayDeque<>();
        while (rows.size() > 1) {
            // The node with the fewest neighbours keeps the matrix sparse.
            eliminated.push(eliminate(rows.keySet().stream()
                    .filter(node -> !node.equals(source))
                    .min(Comparator.comparingInt(node -> row(node).size()))
                    .orElseThrow()));
        }
        Spectrum atSource = at(row(source), source).inverse();
        Map<N, Spectrum> volts = new HashMap<>(Map.of(source, atSource));
        for (Eliminated<N> step : eliminated) {
            volts.put(
                    step.node(),
                    step.perVolt().entrySet().stream()
                            .map(way -> way.getValue().times(at(volts, way.getKey())))
                            .reduce(Spectrum.zeros(atSource.size()), Spectrum::plus));
        }
        return volts;
    }

    private Eliminated<N> eliminate(N node) {
        Map<N, Spectrum> joined = row(node);
        rows.remove(node);
        Spectrum ohm = at(joined, node).inverse();
        joined.remove(node);
        Map<N, Spectrum> perVolt = new LinkedHashMap<>();
        joined.forEach((neighbour, siemens) -> perVolt.put(neighbour, siemens.times(ohm, -1)));
        joined.forEach((neighbour, siemens) -> {
            row(neighbour).remove(node);
            perVolt.forEach((other, share) -> add(neighbour, other, siemens.times(share)));
        });
        return new Eliminated<>(node, perVolt);
    }

    private void add(N row, N column, Spectrum siemens) {
        row(row).merge(column, siemens, Spectrum::plus);
    }

    private Map<N, Spectrum> row(N node) {
        return rows.computeIfAbsent(node, unused -> new LinkedHashMap<>());
    }

    static <N> Spectrum at(Map<N, Spectrum> values, N node) {
        return Objects.requireNonNull(values.get(node));
    }
}
