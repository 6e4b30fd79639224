package org.bewley.gateway;

import static org.assertj.core.api.Assertions.assertThat;
import static org.bewley.gateway.RunningGateway.anonymous;
import static org.bewley.gateway.RunningGateway.expect;

import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class DescriptionsTest {
    @Test
    void everyPropertyOfTheApiIsDescribed() {
        Map<String, String> descriptions = new TreeMap<>();

        collect(expect(200, anonymous("/v3/api-docs")), "", descriptions);

        assertThat(descriptions).containsKey("/components/schemas/Event/properties/verdict");
        assertThat(descriptions.keySet())
                .as("properties without a description")
                .filteredOn(pointer -> descriptions.get(pointer).isBlank())
                .isEmpty();
    }

    private static void collect(JsonNode node, String pointer, Map<String, String> descriptions) {
        node.path("properties")
                .forEachEntry((name, property) -> descriptions.put(
                        pointer + "/properties/" + name,
                        property.path("description").asString("")));
        node.forEachEntry((name, child) -> collect(child, pointer + "/" + name, descriptions));
        if (node.isArray()) {
            for (int i = 0; i < node.size(); i++) {
                collect(node.get(i), pointer + "/" + i, descriptions);
            }
        }
    }
}
