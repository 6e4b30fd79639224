package org.bewley.cli.commands;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.bewley.cli.report.Errors;
import org.bewley.cli.report.EventReport;
import org.bewley.cli.report.Refusal;
import org.bewley.engine.Engine;
import org.bewley.engine.Methods;
import org.bewley.engine.Survey;
import org.bewley.engine.formats.grid.GridFile;
import org.bewley.engine.grouping.Grouping;
import org.bewley.engine.lightning.StrokeSearch;
import org.bewley.engine.methods.Method;
import org.bewley.model.event.FaultEvent;
import org.bewley.model.recording.Observation;
import org.bewley.model.wire.Json;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import tools.jackson.databind.node.ObjectNode;

@Command(
        name = "locate",
        description = "Locates the events in record files, without any server.",
        sortOptions = false,
        footer = "%nExample:%n  bewley locate --grid examples/grid.yaml examples/records")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class Locate implements Callable<Integer> {

    @Spec
    private CommandSpec spec;

    @Option(names = "--grid", required = true, paramLabel = "FILE", description = "The lines and their recorders.")
    private Path grid;

    @Option(names = "--json", description = "Print each event as one line of JSON.")
    private boolean json;

    @Option(
            names = "--method",
            split = ",",
            paramLabel = "ID",
            completionCandidates = MethodIds.class,
            description = "Run only these methods: ${COMPLETION-CANDIDATES}.")
    private List<String> methodIds = new ArrayList<>();

    @Option(
            names = "--window",
            paramLabel = "SECONDS",
            description = "How far apart the clocks of one event's records may be (default: ${DEFAULT-VALUE}).")
    private double windowS = Grouping.DEFAULT.window().toMillis() / 1e3;

    @Mixin
    private HintOptions hints;

    @Mixin
    private LightningOptions lightning;

    @Parameters(arity = "1..*", paramLabel = "PATH", description = "Records, or folders to search for them.")
    private List<Path> paths;

    @Override
    public Integer call() {
        Engine engine = new Engine(methods());
        Grouping grouping = grouping();
        Printer printer = new Printer(spec.commandLine(), json, lightning);
        lightning.read(printer::leftOut);
        new Survey(GridFile.read(grid), engine, grouping).runEach(paths, hints.eachBySourceIn(paths), printer);
        return printer.finish();
    }

    private List<Method> methods() {
        List<String> wanted = methodIds.stream()
                .map(id -> id.strip().toLowerCase(Locale.ROOT))
                .toList();
        for (String id : wanted) {
            if (Methods.byId(id).isEmpty()) {
                throw new ParameterException(
                        spec.commandLine(),
                        "unknown method '" + id + "'; use one of " + String.join(", ", new MethodIds()));
            }
        }
        return Methods.all().stream()
                .filter(method -> wanted.isEmpty() || wanted.contains(method.id()))
                .toList();
    }

    private Grouping grouping() {
        try {
            return new Grouping(Duration.ofNanos(Double.isNaN(windowS) ? -1 : Math.round(windowS * 1e9)));
        } catch (IllegalArgumentException e) {
            throw new ParameterException(spec.commandLine(), "--window must be from 0 to 3600 s, not " + windowS, e);
        }
    }

    static final class MethodIds implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return Methods.all().stream().map(Method::id).iterator();
        }
    }

    /** Events go to standard output, and all else to standard error. */
    private static final class Printer implements Survey.Listener {

        private final PrintWriter out;
        private final PrintWriter err;
        private final boolean json;
        private final Progress progress;
        private final LightningOptions lightning;
        private boolean strokesLeftOut;
        private int events;
        private int refused;

        Printer(CommandLine command, boolean json, LightningOptions lightning) {
            this.lightning = lightning;
            this.out = command.getOut();
            this.err = command.getErr();
            this.json = json;
            this.progress = new Progress(err, System::nanoTime);
        }

        @Override
        public void located(FaultEvent event) {
            print(event, List.of());
        }

        @Override
        public void located(FaultEvent event, Observation seen) {
            print(event, lightning.matching(event, seen));
        }

        void leftOut(String strokes, String reason) {
            strokesLeftOut = true;
            Errors.print(err, strokes + ": " + reason);
        }

        private void print(FaultEvent event, List<StrokeSearch.Match> strokes) {
            if (events++ > 0 && !json) {
                out.println();
            }
            out.print(json ? json(event, strokes) + "\n" : EventReport.of(event, strokes));
            if (out.checkError()) {
                throw new Refusal("stopped, because standard output is closed or its disk is full");
            }
        }

        @Override
        public void refused(String record, String reason) {
            refused++;
            Errors.print(err, reason.startsWith(record) ? reason : record + ": " + reason);
        }

        @Override
        public void progressed(Survey.Stage stage, int done, int total) {
            progress.show(stage == Survey.Stage.READING_RECORDS ? "Reading records" : "Locating events", done, total);
        }

        private static String json(FaultEvent event, List<StrokeSearch.Match> strokes) {
            return Json.write(
                    strokes.isEmpty()
                            ? event
                            : Json.mapper().<ObjectNode>valueToTree(event).putPOJO("lightning", strokes));
        }

        int finish() {
            if (events == 0 && refused == 0) {
                throw new Refusal(
                        "found no records; give COMTRADE files (.cfg with .dat, .cff or .zip), CSV files, or their folder");
            }
            if (refused > 0) {
                Errors.print(err, "records refused: " + refused + "; events reported: " + events);
            }
            return refused > 0 || strokesLeftOut ? Errors.REFUSED : CommandLine.ExitCode.OK;
        }
    }
}
