package org.bewley.release;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** The example in examples/library, which Maven has built as any other project that depends on the engine. */
class LibraryIT {
    private static final Path EXAMPLE = Tool.CHECKOUT.resolve("examples/library");

    @Test
    void locatesWithOnlyTheJarsThatMavenGaveIt() throws IOException {
        String classPath = EXAMPLE + "/target/classes" + File.pathSeparator + EXAMPLE + "/target/dependency/*";

        assertThat(Tool.ofJdk("java")
                        .run(
                                "-cp",
                                classPath,
                                "example.LocateFaults",
                                "examples/grid.yaml",
                                "examples/records/overhead"))
                .matches("ab: 58\\.\\d\\d km from Alder\\R");
    }

    @Test
    void bringsNoFrameworkServerOrTestLibrary() {
        assertThat(EXAMPLE.resolve("target/dependency").toFile().list())
                .anyMatch(jar -> jar.startsWith("bewley-engine"))
                .noneMatch(jar -> jar.matches("(?i).*(spring|kafka|postgres|logback|picocli|junit|assertj).*"));
    }

    @Test
    void isWhatTheManualShows() throws IOException {
        String page = Files.readString(Tool.CHECKOUT.resolve("docs/library.md"));
        String shown = page.split("```java\n", -1)[1].split("```", -1)[0];

        assertThat(Files.readString(EXAMPLE.resolve("src/main/java/example/LocateFaults.java")))
                .containsIgnoringWhitespaces(shown);
    }
}
