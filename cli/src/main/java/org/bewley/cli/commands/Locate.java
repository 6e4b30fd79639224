package org.bewley.cli.commands;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.bewley.cli.report.Errors;
import org.bewley.cli.report.EventReport;
import org.bewley.cli.report.HtmlReport;
import org.bewley.cli.report.Refusal;
import org.bewley.engine.Engine;
import org.bewley.engine.Methods;
import org.bewley.engine.Survey;
import org.bewley.engine.formats.grid.GridFile;
import org.bewley.engine.grouping.Grouping;
import org.bewley.engine.lightning.StrokeSearch;
import org.bewley.engine.methods.Method;
import org.bewley.model.event.Candidate;
import org.bewley.model.event.FaultEvent;
import org.bewley.model.grid.Grid;
import org.bewley.model.recording.Observation;
import org.bewley.model.wire.Json;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import tools.jackson.databind.node.ObjectNode;

@Command(
        name = "locate",
        description = "Locates the events in record files, without any server.",
        sortOptions = false,
        footer = "%nExamples:%n  bewley locate --grid examples/grid.yaml examples/records"
                + "%n  bewley locate --length-km 130 --report fault.html alder.cfg birch.cfg")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class Locate extends Subcommand implements Callable<Integer> {

    @Option(names = "--grid", paramLabel = "FILE", description = "The lines and their recorders.")
    private @Nullable Path gridFile;

    @Option(
            names = {"--length-km", "--length"},
            paramLabel = "KM",
            description =
                    "In place of --grid: the length of one overhead line. Distances run from the first record's station.")
    private @Nullable Double lengthKm;

    @Option(
            names = "--report",
            paramLabel = "FILE.html",
            description = "Also write a page with the waveforms, which opens without a server.")
    private @Nullable Path reportFile;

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
    public Integer call() throws IOException {
        checkOptions();
        Engine engine = new Engine(methods());
        Grouping grouping = grouping();
        DraftedLine drafted = lengthKm == null ? null : DraftedLine.of(paths, hints.bySourceIn(paths), lengthKm);
        Grid grid = drafted == null ? GridFile.read(Objects.requireNonNull(gridFile)) : drafted.grid();
        try (HtmlReport report = reportFile == null ? null : new HtmlReport(reportFile, grid)) {
            Printer printer = new Printer(out(), err(), json, lightning, report);
            if (drafted != null) {
                drafted.assumptions().forEach(printer::note);
            }
            lightning.read(printer::leftOut);
            new Survey(grid, engine, grouping).runEach(paths, hints.eachBySourceIn(paths), printer);
            return printer.finish();
        }
    }

    private void checkOptions() {
        if ((gridFile == null) == (lengthKm == null)) {
            throw usage("give either --grid FILE, or --length-km KM for the records of one overhead line");
        }
        checkLengthKm(lengthKm);
        // With its name left out, the first record would be taken for the report, and overwritten.
        if (reportFile != null && !reportFile.toString().matches("(?is).*\\.html?")) {
            throw usage("--report is " + reportFile + "; give a file name that ends in .html");
        }
    }

    private List<Method> methods() {
        List<String> wanted = methodIds.stream()
                .map(id -> id.strip().toLowerCase(Locale.ROOT))
                .toList();
        for (String id : wanted) {
            if (Methods.byId(id).isEmpty()) {
                throw usage("unknown method '" + id + "'; use one of " + String.join(", ", new MethodIds()));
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
            throw usage("--window must be from 0 to 3600 s, not " + windowS);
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
        private final @Nullable HtmlReport report;
        private boolean strokesLeftOut;
        private int events;
        private int refused;

        Printer(
                PrintWriter out,
                PrintWriter err,
                boolean json,
                LightningOptions lightning,
                @Nullable HtmlReport report) {
            this.report = report;
            this.lightning = lightning;
            this.out = out;
            this.err = err;
            this.json = json;
            this.progress = new Progress(err, System::nanoTime);
        }

        @Override
        public void located(FaultEvent event) {
            print(event, List.of());
        }

        @Override
        public void located(FaultEvent event, Observation seen, List<Candidate> answers) {
            List<StrokeSearch.Match> strokes = lightning.matching(event, seen);
            print(event, strokes);
            if (report != null) {
                report.add(event, seen, answers, strokes);
            }
        }

        void note(String text) {
            Errors.print(err, text);
            if (report != null) {
                report.note(text);
            }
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
            Errors.print(err, Errors.about(record, reason));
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
                note("records refused: " + refused + "; events reported: " + events);
            }
            if (report != null && events > 0) {
                report.finish();
            }
            return refused > 0 || strokesLeftOut ? Errors.REFUSED : CommandLine.ExitCode.OK;
        }
    }
}
