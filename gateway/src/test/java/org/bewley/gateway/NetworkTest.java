package org.bewley.gateway;

import static org.assertj.core.api.Assertions.assertThat;
import static org.bewley.gateway.RunningFleet.call;
import static org.bewley.gateway.RunningFleet.read;
import static org.bewley.gateway.RunningFleet.to;

import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class NetworkTest {
    @Test
    void givesTheLinesAroundOne() {
        assertThat(read("network?line=ring-2")
                        .path("lines")
                        .valueStream()
                        .map(line -> line.path("id").asString()))
                .containsExactly("ring-2", "ring-1", "ring-4");
        assertThat(call(404, to("network?line=none")).path("detail").asString()).contains("there is no line none");
    }

    @Test
    void thinsARouteAndKeepsItsEnds() {
        JsonNode towers = read("lines/ab").path("towers");

        JsonNode route = read("network").at("/lines/0/legs/0/route");

        assertThat(route).hasSizeBetween(20, 42).startsWith(towers.get(0)).endsWith(towers.get(towers.size() - 1));
    }
}
