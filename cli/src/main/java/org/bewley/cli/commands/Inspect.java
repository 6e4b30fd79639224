package org.bewley.cli.commands;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.Function;
import org.bewley.cli.report.Errors;
import org.bewley.engine.formats.Hints;
import org.bewley.engine.formats.RecordData;
import org.bewley.engine.formats.RefusedException;
import org.bewley.engine.formats.payload.RecordFinder;
import org.bewley.engine.formats.payload.RecordSource;
import org.bewley.model.wire.Json;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code bewley inspect}. */
@Command(name = "inspect", description = "Tells what records hold. Needs no grid file.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class Inspect extends Subcommand implements Callable<Integer> {
    @Option(names = "--json", description = "Print one JSON object per record and line.")
    private boolean json;

    @Mixin
    private HintOptions options;

    @Parameters(
            paramLabel = "FILE",
            arity = "1..*",
            description = "A .cfg, .dat, .cff, .csv or .zip file, or a folder.")
    private List<Path> paths;

    @Override
    public Integer call() {
        Function<RecordSource, Hints> hints = options.bySourceIn(paths);
        Set<String> seen = new HashSet<>();
        boolean allRead = true;
        // Path by path, so that the output keeps their order.
        for (Path path : paths) {
            List<RecordSource> sources = RecordFinder.find(List.of(path));
            if (sources.isEmpty()) {
                allRead = refuse(
                        RefusedException.unreadable(path + " holds no record. Name a .cfg, .cff, .csv or .zip file."));
            }
            for (RecordSource source : sources) {
                if (seen.add(source.name())) {
                    allRead &= print(source, hints.apply(source));
                }
            }
        }
        return allRead ? 0 : Errors.REFUSED;
    }

    private boolean print(RecordSource source, Hints hints) {
        try {
            RecordData data = source.open();
            Inspection inspection = Inspection.of(source.name(), data.id(hints), data.read(hints));
            out().println(json ? Json.write(inspection) : inspection.report());
            out().flush();
            return true;
        } catch (RefusedException e) {
            return refuse(e);
        }
    }

    private boolean refuse(RefusedException refusal) {
        Errors.print(err(), refusal.getMessage());
        return false;
    }
}
