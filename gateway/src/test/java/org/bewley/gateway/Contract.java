package org.bewley.gateway;

import static org.assertj.core.api.Assertions.assertThat;

import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.net.http.HttpRequest;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.springframework.util.AntPathMatcher;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** An OpenAPI or AsyncAPI document, to hold real messages to. Here a field that it does not describe is a mistake. */
final class Contract {
    private static final SchemaRegistry SCHEMAS = SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12);

    private final JsonNode document;
    private final Map<String, Schema> compiled = new ConcurrentHashMap<>();

    Contract(JsonNode document) {
        this.document = document;
        for (JsonNode schema : document.at("/components/schemas")) {
            if (schema.has("properties") && !schema.has("additionalProperties")) {
                ((ObjectNode) schema).put("additionalProperties", false);
            }
        }
    }

    /** What is wrong with a value, by the schema at a JSON pointer. */
    List<String> mistakes(String pointer, JsonNode value) {
        ObjectNode schema = (ObjectNode) document.requiredAt(pointer).deepCopy();
        if (document.has("components")) {
            schema.set("$defs", document.at("/components/schemas"));
        }
        return compiled
                .computeIfAbsent(
                        pointer,
                        key -> SCHEMAS.getSchema(schema.toString().replace("#/components/schemas/", "#/$defs/")))
                .validate(value)
                .stream()
                .map(Object::toString)
                .toList();
    }

    void check(HttpRequest request, int status, JsonNode body) {
        AntPathMatcher matcher = new AntPathMatcher();
        String path = request.uri().getRawPath();
        String template = document.path("paths").propertyNames().stream()
                .filter(one -> matcher.match(one, path))
                .min(matcher.getPatternComparator(path))
                .orElseThrow();
        String pointer = status >= 400
                ? "/components/schemas/Problem"
                : "/paths/" + template.replace("/", "~1") + "/"
                        + request.method().toLowerCase(Locale.ROOT) + "/responses/" + status
                        + "/content/application~1json/schema";
        assertThat(mistakes(pointer, body))
                .as("%s against its description", request)
                .isEmpty();
    }
}
