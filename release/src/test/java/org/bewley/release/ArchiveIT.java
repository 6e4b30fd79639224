package org.bewley.release;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.jar.JarFile;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The archive, unpacked outside the checkout, on a Java runtime that has no compiler. */
@DisabledOnOs(OS.WINDOWS)
class ArchiveIT {
    /** Fewer than any vendor's JRE has. */
    private static final String JRE_MODULES =
            "java.se,jdk.charsets,jdk.crypto.ec,jdk.httpserver,jdk.management,jdk.net,"
                    + "jdk.security.auth,jdk.unsupported,jdk.zipfs";

    private static final String NAME = "bewley-" + System.getProperty("bewley.version");
    private static final int PATIENCE_MINUTES = 5;

    @TempDir
    static Path folder;

    private static Path home;
    private static Tool bewley;

    @BeforeAll
    static void unpack() throws IOException {
        Path jre = folder.resolve("jre");
        Tool.ofJdk("jlink").run("-J-XX:TieredStopAtLevel=1", "--add-modules", JRE_MODULES, "--output", jre);
        Path parent = Files.createDirectory(folder.resolve("any folder"));
        Tool.onPath("tar").run("-xzf", "release/target/" + NAME + ".tar.gz", "-C", parent);
        home = parent.resolve(NAME);
        bewley = new Tool(
                Files.createSymbolicLink(folder.resolve("bewley"), home.resolve("bewley")),
                Map.of("JAVA_HOME", jre.toString(), "JAVA_OPTS", "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC"));
    }

    @Test
    void holdsExactlyTheJarsThatTheCommandNames() throws IOException {
        try (JarFile jar = new JarFile(home.resolve("bewley-cli.jar").toFile());
                Stream<Path> jars = Files.list(home.resolve("lib"))) {
            String classPath = jar.getManifest().getMainAttributes().getValue("Class-Path");
            assertThat(jars.map(file -> "lib/" + file.getFileName()))
                    .containsExactlyInAnyOrderElementsOf(List.of(classPath.split(" ")));
        }
    }

    @Test
    void locatesItsOwnExamples() throws IOException {
        assertThat(bewley.run(
                        "locate",
                        "--grid",
                        home.resolve("examples/grid.yaml"),
                        home.resolve("examples/records/overhead")))
                .containsPattern("58\\.\\d+ km");
    }

    @Test
    void runsTheWholeFleetFromAnotherFolder() throws IOException {
        Path working = Files.createDirectory(folder.resolve("elsewhere"));
        Process up = bewley.command("up", "--port", 0, "--kafka-port", 0)
                .directory(working.toFile())
                .redirectErrorStream(true)
                .start();
        CompletableFuture.delayedExecutor(PATIENCE_MINUTES, TimeUnit.MINUTES).execute(up.toHandle()::destroy);
        try {
            String output = up.inputReader(UTF_8)
                    .lines()
                    .takeWhile(line -> !line.contains("Ctrl-C"))
                    .collect(Collectors.joining("\n"));

            assertThat(output).contains("Bewley is ready").containsPattern("58\\.\\d+ km");
            assertThat(working.resolve("bewley-data")).isDirectory();
        } finally {
            up.toHandle().destroy();
            up.onExit().join();
        }
    }
}
