package org.bewley.gateway.pages;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import org.bewley.gateway.security.Allow;
import org.bewley.gateway.security.Permission;
import org.bewley.model.wire.Json;
import org.springframework.core.io.ClassPathResource;
import org.springframework.http.MediaType;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;
import org.yaml.snakeyaml.Yaml;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;
import tools.jackson.databind.util.RawValue;

/**
 * The OpenAPI and AsyncAPI documents, and the event's JSON Schema, which both take in so that each stands alone. They
 * are written by hand, and tests hold them to the routes and to real messages.
 */
@RestController
@RequestMapping(path = "/v3", produces = MediaType.APPLICATION_JSON_VALUE)
class Contracts {
    private static final String EVENT_SCHEMA = "event.schema.json";

    @GetMapping("/api-docs")
    @Allow(Permission.ANYONE)
    JsonNode openApi() throws IOException {
        return withEventSchemas("openapi.yaml");
    }

    @GetMapping("/asyncapi")
    @Allow(Permission.ANYONE)
    JsonNode asyncApi() throws IOException {
        return withEventSchemas("asyncapi.yaml");
    }

    @GetMapping("/schemas/" + EVENT_SCHEMA)
    @Allow(Permission.ANYONE)
    RawValue eventSchema() throws IOException {
        return new RawValue(text(EVENT_SCHEMA));
    }

    private static JsonNode withEventSchemas(String name) throws IOException {
        ObjectNode document = Json.mapper().valueToTree(new Yaml().load(text(name)));
        JsonNode schema = Json.mapper().readTree(text(EVENT_SCHEMA).replace("#/$defs/", "#/components/schemas/"));
        document.withObject("/components/schemas").setAll(schema.withObjectProperty("$defs"));
        return document;
    }

    private static String text(String name) throws IOException {
        return new ClassPathResource("org/bewley/gateway/docs/" + name).getContentAsString(StandardCharsets.UTF_8);
    }
}
