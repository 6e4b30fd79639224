package org.bewley.engine.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import org.bewley.engine.Lines;
import org.bewley.engine.Networks;
import org.bewley.model.grid.Line;
import org.junit.jupiter.api.Test;

class GraphTest {
    private static final double US_PER_KM = 1e3 / 298.3;

    @Test
    void findsTheQuickestPathsWithinTheLimit() {
        Map<String, Double> us = Graph.of(Networks.mesh()).travelUsFrom("A", 160 * US_PER_KM);

        assertThat(us).containsOnlyKeys("A", "B", "c", "E", "F", "G");
        assertThat(us.get("A")).isZero();
        assertThat(us.get("E")).isCloseTo((55 + 83) * US_PER_KM, within(0.5));
    }

    @Test
    void aPathRunsThroughAJunctionIntoATap() {
        Graph graph = Graph.of(List.of(Networks.acTee("C")));

        assertThat(graph.linesAt("C")).extracting(Line::id).containsExactly("AB");
        assertThat(graph.travelUsFrom("B", 1e4).get("C")).isCloseTo((60 + 30) * US_PER_KM, within(0.5));
    }

    @Test
    void noPathCrossesAConverter() {
        Graph graph = Graph.of(List.of(Lines.overhead(), Networks.ac("A", "West", 50)));

        assertThat(graph.linesAt("West")).hasSize(2);
        assertThat(graph.travelUsFrom("A", 1e4)).containsOnlyKeys("A", "West");
        assertThat(graph.travelUsFrom("West", 1e4)).containsOnlyKeys("A", "West", "East");
    }
}
