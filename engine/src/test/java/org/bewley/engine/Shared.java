package org.bewley.engine;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;

/** The checkout, and the reference data beside it that users do not have. */
public final class Shared {
    private Shared() {}

    public static Path root() {
        return Path.of(System.getProperty("bewley.root", ".")).toAbsolutePath().normalize();
    }

    /** A path in the reference data; skips the calling test where that is absent. */
    public static Path path(String relative) {
        Path path = root().resolveSibling("shared").resolve(relative);
        assumeTrue(Files.exists(path), "no reference data at " + path);
        return path;
    }
}
