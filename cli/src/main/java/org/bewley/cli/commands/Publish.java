package org.bewley.cli.commands;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Function;
import org.bewley.cli.report.Errors;
import org.bewley.cli.report.Refusal;
import org.bewley.cli.transport.Destination;
import org.bewley.engine.formats.Hints;
import org.bewley.engine.formats.RefusedException;
import org.bewley.engine.formats.payload.RecordFinder;
import org.bewley.engine.formats.payload.RecordSource;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** Sends records to a running Bewley. */
@Command(
        name = "publish",
        description = "Sends records to Kafka or the gateway, and prints the id of each once it is durable.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields
final class Publish extends Subcommand implements Callable<Integer> {
    @Mixin
    private DestinationOptions options;

    @Mixin
    private HintOptions hintOptions;

    @Parameters(paramLabel = "PATH", arity = "1..*", description = "Record files, or folders to walk.")
    private List<Path> paths;

    @Override
    public Integer call() throws IOException, InterruptedException {
        Function<RecordSource, List<Hints>> hints = hintOptions.eachBySourceIn(paths);
        try (Destination destination = options.open()) {
            List<RecordSource> sources = RecordFinder.find(paths);
            if (sources.isEmpty()) {
                throw new Refusal(
                        "no records in " + paths + "; give cff or csv files, zips, or cfg files beside their dat");
            }
            int sent = 0;
            for (RecordSource source : sources) {
                try {
                    for (Hints one : hints.apply(source)) {
                        String id = destination.send(source.fileName(), source.payload(), one);
                        out().println(id + "  " + Errors.printable(source.name()));
                    }
                    sent++;
                } catch (RefusedException | Refusal e) {
                    Errors.print(err(), source.name() + ": " + e.getMessage());
                }
            }
            err().println("Sent " + sent + " of " + sources.size() + " records.");
            return sent == sources.size() ? 0 : Errors.REFUSED;
        }
    }
}
