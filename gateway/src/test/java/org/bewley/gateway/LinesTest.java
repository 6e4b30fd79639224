package org.bewley.gateway;

import static org.assertj.core.api.Assertions.assertThat;
import static org.bewley.gateway.RunningGateway.CONTEXT;
import static org.bewley.gateway.RunningGateway.get;
import static org.bewley.gateway.RunningGateway.problem;
import static org.bewley.gateway.RunningGateway.request;

import java.nio.file.Path;
import java.util.Map;
import org.bewley.backbone.Grids;
import org.bewley.engine.formats.grid.GridFile;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class LinesTest {
    @Test
    void listsTheStoredLinesAndGivesTowersOnlyForOne() {
        assertThat(get("lines").get("items")).isEmpty();

        CONTEXT.getBean(Grids.class)
                .offerFile(GridFile.read(Path.of(System.getProperty("bewley.root"), "examples/grid.yaml")), Map.of());

        JsonNode listed = get("lines").get("items").get(0);
        assertThat(listed.path("lengthKm").asDouble()).isEqualTo(130);
        assertThat(listed.has("towers")).isFalse();
        assertThat(get("lines/ab").get("towers"))
                .isNotEmpty()
                .hasSize(listed.path("towerCount").asInt());
        assertThat(problem(404, request("lines/zz"))).contains("no line zz");
    }
}
