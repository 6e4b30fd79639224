package org.bewley.cli.commands;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.concurrent.Callable;
import org.bewley.cli.report.Errors;
import org.bewley.cli.report.Refusal;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code bewley grid init}. */
@Command(
        name = "init",
        description =
                "Drafts the grid file of one line from its records. The first record's station becomes the first terminal.",
        sortOptions = false,
        footer = "%nExample:%n  bewley grid init --length-km 130 --output grid.yaml alder.cfg birch.cfg")
@SuppressWarnings("NullAway.Init") // picocli sets the fields
final class GridInit extends Subcommand implements Callable<Integer> {
    @Option(
            names = {"--length-km", "--length"},
            paramLabel = "KM",
            description = "The length of the route. Default: left blank.")
    private @Nullable Double lengthKm;

    @Option(names = "--line", paramLabel = "ID", description = "The line's id. Default: from its stations.")
    private @Nullable String id;

    @Option(
            names = {"--output", "-o"},
            paramLabel = "FILE",
            description = "A new file to write. Default: standard output.")
    private @Nullable Path output;

    @Mixin
    private HintOptions options;

    @Parameters(
            paramLabel = "RECORD",
            arity = "1..*",
            description = "Records of the line's recorders, or their folders.")
    private List<Path> paths;

    @Override
    public Integer call() throws IOException {
        checkLengthKm(lengthKm);
        write(DraftedLine.draft(paths, options.bySourceIn(paths)).yaml(id, lengthKm));
        err().println((lengthKm == null ? "Fill in lengthKm and check" : "Check")
                + " the roles, then run: bewley locate --grid "
                + (output == null ? "FILE" : Errors.printable(output.toString())) + " RECORD...");
        return 0;
    }

    private void write(String yaml) throws IOException {
        if (output == null) {
            out().print(yaml);
            out().flush();
            return;
        }
        try {
            Files.writeString(output, yaml, StandardOpenOption.CREATE_NEW);
        } catch (FileAlreadyExistsException e) {
            throw new Refusal(output + " exists and was left as it is; give another --output, or remove it", e);
        }
    }
}
