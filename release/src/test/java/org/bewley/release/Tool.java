package org.bewley.release;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;

/** An outside program, run in the checkout. */
record Tool(Path program, Map<String, String> environment) {
    static final Path CHECKOUT = Path.of(System.getProperty("bewley.root")).toAbsolutePath();

    /** Skips the calling test where the program is missing. */
    static Tool onPath(String name) {
        var found = Stream.of(System.getenv("PATH").split(File.pathSeparator))
                .map(folder -> Path.of(folder, name))
                .filter(Files::isExecutable)
                .findFirst();
        assumeTrue(found.isPresent(), name + " is not installed; .ci/run installs it");
        return new Tool(found.get(), Map.of());
    }

    static Tool ofJdk(String name) {
        return new Tool(Path.of(System.getProperty("java.home"), "bin", name), Map.of());
    }

    Tool with(Map<String, String> variables) {
        return new Tool(program, variables);
    }

    /** What a successful run prints. */
    String run(Object... arguments) throws IOException {
        Path errors = Files.createTempFile("tool", ".txt");
        try {
            Process process = command(arguments).redirectError(errors.toFile()).start();
            process.getOutputStream().close();
            String output = new String(process.getInputStream().readAllBytes(), UTF_8);
            assertThat(process.onExit().join().exitValue())
                    .as("%s%s", output, Files.readString(errors))
                    .isZero();
            return output;
        } finally {
            Files.delete(errors);
        }
    }

    ProcessBuilder command(Object... arguments) {
        ProcessBuilder builder = new ProcessBuilder(program.toString()).directory(CHECKOUT.toFile());
        Stream.of(arguments).map(String::valueOf).forEach(builder.command()::add);
        builder.environment().putAll(environment);
        return builder;
    }
}
