package org.bewley.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.bewley.engine.Shared;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Runs a copy of the launcher. Its Maven is a script that counts builds and links to the jars that were just built. */
@DisabledOnOs(OS.WINDOWS)
class LauncherIT {

    @TempDir
    private Path folder;

    private Path checkout;
    private Path source;

    @BeforeEach
    void layOutACheckout() throws IOException {
        checkout = folder.resolve("a checkout");
        source = Files.createDirectories(checkout.resolve("cli/src/main")).resolve("Source.java");
        Files.writeString(source, "");
        Files.writeString(checkout.resolve("pom.xml"), "");
        script(checkout.resolve("bewley"), Files.readString(Shared.root().resolve("bewley")));
        Files.createSymbolicLink(folder.resolve("link"), Path.of("a checkout/bewley"));
        script(folder.resolve("mvn"), """
                #!/bin/sh
                echo built | tee -a ../builds
                sleep 0.3
                cp "$BUILT/bewley-cli.jar" cli/target/
                [ -e cli/target/lib ] || ln -s "$BUILT/lib" cli/target/lib
                """);
    }

    @Test
    void buildsOnceForTwoAtOnceAndAgainAfterAnEdit() throws IOException {
        CompletableFuture<Outcome> other = CompletableFuture.supplyAsync(() -> launch("--version"));
        for (Outcome outcome : List.of(launch("--version"), other.join())) {
            assertThat(outcome.out()).matches("bewley \\d\\S+\n");
        }
        assertThat(Files.readAllLines(folder.resolve("builds"))).hasSize(1);

        Files.writeString(source, "edited");

        assertThat(launch("--version").err()).contains("built");
    }

    @Test
    void readsAndWritesUnicodeInAnAsciiLocale() throws IOException {
        Files.writeString(folder.resolve("grid.yaml"), "线路: []");

        Outcome outcome = launch("locate", "--grid", "grid.yaml", ".");

        assertThat(outcome.status()).isEqualTo(1);
        assertThat(outcome.err()).contains("grid.yaml, line 1: unknown key '线路'");
    }

    @Test
    void runsNothingAfterAFailedBuild() throws IOException {
        script(folder.resolve("mvn"), "#!/bin/sh\nexit 1\n");

        Outcome outcome = launch("--version");

        assertThat(outcome.status()).isEqualTo(1);
        assertThat(outcome.out()).isEmpty();
        assertThat(outcome.err()).contains("the build failed");
    }

    private Outcome launch(String... args) {
        ProcessBuilder process = new ProcessBuilder("./link").directory(folder.toFile());
        process.command().addAll(List.of(args));
        process.environment()
                .putAll(Map.of(
                        "PATH",
                        folder + ":" + System.getenv("PATH"),
                        "BUILT",
                        Shared.root().resolve("cli/target").toString(),
                        "JAVA_HOME",
                        System.getProperty("java.home"),
                        "LC_ALL",
                        "C"));
        return Outcome.of(process, "");
    }

    private static void script(Path file, String text) throws IOException {
        Files.setPosixFilePermissions(Files.writeString(file, text), PosixFilePermissions.fromString("rwx------"));
    }
}
