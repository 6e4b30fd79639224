package org.bewley.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.bewley.engine.Shared;

/** The packaged command in a process of its own. */
final class BewleyProcess implements AutoCloseable {
    /** Only ever reached by a failure, so it allows for a crowded machine. */
    static final Duration PATIENCE = Duration.ofMinutes(4);

    private final Process process;
    private final Path output;

    BewleyProcess(Path workingFolder, Map<String, String> environment, Object... arguments) throws IOException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                // The tests start dozens of these, and most of a start is code that runs once.
                "-XX:Tier3InvocationThreshold=1000",
                "-XX:+UnlockDiagnosticVMOptions",
                "-XX:-BytecodeVerificationRemote",
                "-jar",
                Shared.root().resolve("cli/target/bewley-cli.jar").toString()));
        List.of(arguments).forEach(argument -> command.add(argument.toString()));
        output = Files.createTempFile(workingFolder, "output", ".txt");
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(workingFolder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(output.toFile());
        builder.environment().keySet().removeIf(name -> name.matches("(BEWLEY|SPRING|SERVER)_.*"));
        builder.environment().put("BEWLEY_REHEARSAL", "0s");
        builder.environment().putAll(environment);
        process = builder.start();
    }

    /** Standard output and error together. */
    String output() throws IOException {
        return Files.readString(output);
    }

    String awaitOutput(String words) throws IOException {
        await().atMost(PATIENCE).until(() -> output().contains(words) || !process.isAlive());
        assertThat(output()).contains(words);
        return output();
    }

    String awaitExit(int status) throws IOException, InterruptedException {
        try {
            assertThat(process.waitFor(PATIENCE.toSeconds(), TimeUnit.SECONDS))
                    .as(output())
                    .isTrue();
            assertThat(process.exitValue()).as(output()).isEqualTo(status);
            return output();
        } finally {
            close();
        }
    }

    /** As {@code kill -9}. */
    void kill() {
        process.destroyForcibly().onExit().join();
    }

    /** As {@code kill -STOP} or {@code kill -CONT}. */
    void signal(String name) {
        Outcome sent = Outcome.of(new ProcessBuilder("sh", "-c", "kill -" + name + " " + process.pid()), "");
        assertThat(sent.status()).as(sent.err()).isZero();
    }

    /** Does not wait, so that several can stop side by side. */
    void askToStop() {
        process.destroy();
    }

    @Override
    public void close() {
        askToStop();
        process.onExit().orTimeout(PATIENCE.toSeconds(), TimeUnit.SECONDS).join();
    }
}
