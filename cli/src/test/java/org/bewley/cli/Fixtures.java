package org.bewley.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.Locale;
import java.util.zip.GZIPInputStream;
import org.bewley.embedded.Database;
import org.bewley.engine.Shared;
import org.bewley.engine.formats.grid.GridFile;
import org.bewley.model.event.FaultEvent;
import org.bewley.model.wire.Cbor;
import org.bewley.model.wire.Json;
import tools.jackson.databind.JsonNode;

/** The files that one release wrote, and the checks that they are still read whole. */
record Fixtures(Path folder) {
    static Fixtures ofVersion(int number) {
        return new Fixtures(Shared.root().resolve("cli/src/test/resources/version-" + number));
    }

    byte[] bytes(String name) throws IOException {
        return Files.readAllBytes(folder.resolve(name));
    }

    JsonNode json(String name) throws IOException {
        return Json.mapper().readTree(bytes(name));
    }

    void assertGridKept() throws IOException {
        assertKept(json("grid.json"), written(GridFile.read(folder.resolve("grid.yaml"))), "grid");
    }

    void assertMessageKept(Class<?> type) throws IOException {
        byte[] old = bytes(type.getSimpleName().toLowerCase(Locale.ROOT) + ".cbor");
        byte[] rewritten = Cbor.write(Cbor.read(old, type));
        assertKept(Cbor.read(old, JsonNode.class), Cbor.read(rewritten, JsonNode.class), type.getSimpleName());
    }

    void assertEventKept(String name) throws IOException {
        assertKept(json(name), written(Json.read(bytes(name), FaultEvent.class)), name);
    }

    void restore(String name, Database database) throws IOException, SQLException {
        try (InputStream dump = new GZIPInputStream(Files.newInputStream(folder.resolve(name)));
                var connection = DriverManager.getConnection(database.url(), database.user(), database.password());
                var statement = connection.createStatement()) {
            statement.execute(new String(dump.readAllBytes(), UTF_8));
        }
    }

    /** Fields may have been added. */
    static void assertKept(JsonNode old, JsonNode now, String path) {
        if (old.isObject()) {
            old.forEachEntry((name, value) -> assertKept(value, now.path(name), path + "." + name));
        } else if (old.isArray()) {
            assertThat(now).as(path).hasSameSizeAs(old);
            for (int i = 0; i < old.size(); i++) {
                assertKept(old.get(i), now.path(i), path + "[" + i + "]");
            }
        } else {
            assertThat((Object) now).as(path).isEqualTo(old);
        }
    }

    private static JsonNode written(Object value) {
        return Json.mapper().readTree(Json.write(value));
    }
}
