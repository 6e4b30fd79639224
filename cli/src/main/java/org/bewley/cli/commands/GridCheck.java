package org.bewley.cli.commands;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.bewley.cli.report.Errors;
import org.bewley.engine.Methods;
import org.bewley.engine.formats.grid.GridFile;
import org.bewley.engine.methods.Method;
import org.bewley.model.grid.End;
import org.bewley.model.grid.Line;
import org.bewley.model.grid.Terminal;
import org.bewley.model.wire.Json;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code bewley grid check}. */
@Command(
        name = "check",
        description = "Validates a grid file, and tells for each line which methods can run and what the others lack.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields
final class GridCheck extends Subcommand implements Runnable {
    @Option(names = "--json", description = "Print one JSON object per line of the grid.")
    private boolean json;

    @Parameters(paramLabel = "FILE", description = "The grid file.")
    private Path file;

    record Readiness(String method, boolean ready, @Nullable String reason) {}

    record Checked(Line line, List<Readiness> methods) {}

    @Override
    public void run() {
        List<Line> lines = GridFile.read(file).lines();
        List<Method> methods = Methods.all();
        for (Line line : lines) {
            List<Readiness> readiness =
                    methods.stream().map(method -> readiness(method, line)).toList();
            out().println(json ? Json.write(new Checked(line, readiness)) : report(line, readiness));
        }
        out().flush();
        err().println(Errors.printable(file.toString()) + " is valid: " + counted(lines.size(), "line") + ".");
    }

    private static Readiness readiness(Method method, Line line) {
        Optional<String> obstacle = method.obstacle(line);
        return new Readiness(method.id(), obstacle.isEmpty(), obstacle.orElse(null));
    }

    private static String report(Line line, List<Readiness> methods) {
        StringBuilder text = new StringBuilder(Errors.printable(String.format(
                Locale.ROOT,
                "%s: %s, %.3f km from %s to %s, %s",
                line.id(),
                line.kind().key(),
                line.lengthKm(),
                terminal(line.terminal(End.FIRST)),
                terminal(line.terminal(End.SECOND)),
                counted(line.towers().size(), "tower"))));
        int width = methods.stream()
                .mapToInt(method -> method.method().length())
                .max()
                .orElse(1);
        for (Readiness method : methods) {
            text.append("\n  ")
                    .append(method.method())
                    .append(" ".repeat(width + 2 - method.method().length()))
                    .append(method.reason() == null ? "can run" : "cannot run: " + Errors.printable(method.reason()));
        }
        return text.append('\n').toString();
    }

    private static String terminal(Terminal terminal) {
        return terminal.station() + " (" + counted(terminal.recorders().size(), "recorder") + ")";
    }

    private static String counted(int count, String noun) {
        return (count == 0 ? "no" : String.valueOf(count)) + " " + noun + (count == 1 ? "" : "s");
    }
}
