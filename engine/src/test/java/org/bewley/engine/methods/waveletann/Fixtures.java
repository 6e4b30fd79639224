package org.bewley.engine.methods.waveletann;

import java.net.URISyntaxException;
import java.nio.file.Path;
import org.bewley.model.wire.Json;
import tools.jackson.databind.JsonNode;

/** The files beside these tests. */
final class Fixtures {
    private Fixtures() {}

    static Path path(String name) {
        try {
            return Path.of(Fixtures.class.getResource(name).toURI());
        } catch (URISyntaxException e) {
            throw new IllegalStateException(e);
        }
    }

    static <T> T read(String name, String key, Class<T> type) {
        JsonNode tree = Json.mapper().readTree(path(name));
        return Json.mapper().treeToValue(tree.get(key), type);
    }
}
