package org.bewley.cli.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.UUID;
import org.bewley.engine.lightning.StrokeSearch;
import org.bewley.gateway.console.StandalonePage;
import org.bewley.gateway.lines.Network;
import org.bewley.gateway.plots.EventPlot;
import org.bewley.model.event.Candidate;
import org.bewley.model.event.FaultEvent;
import org.bewley.model.grid.Grid;
import org.bewley.model.recording.Observation;
import tools.jackson.databind.JsonNode;

/** Events and their evidence as one page of the console's components. It is written as they come, so they need no memory. */
public final class HtmlReport implements AutoCloseable {
    private final Path file;
    private final Path unfinished;
    private final Grid grid;
    private final Writer page;

    private record Evidence(JsonNode plot, List<StrokeSearch.Match> lightning, Network network) {}

    /** Fails at once if the file cannot be written. An earlier one stays until this is finished. */
    public HtmlReport(Path file, Grid grid) {
        this.file = file;
        this.grid = grid;
        this.unfinished = file.resolveSibling(".report-" + UUID.randomUUID() + ".tmp");
        if (Files.isDirectory(file)) {
            throw new Refusal(file + " is a folder; give the report another name");
        }
        try {
            this.page = new OutputStreamWriter(Files.newOutputStream(unfinished), UTF_8);
        } catch (IOException e) {
            throw notWritten(e);
        }
        unfinished.toFile().deleteOnExit(); // After Ctrl-C too.
        write(StandalonePage.start("/console/js/report/main.js"));
    }

    /** Something that holds for the whole run, such as what was assumed. */
    public void note(String text) {
        write(StandalonePage.data("note", text));
    }

    public void add(FaultEvent event, Observation seen, List<Candidate> answers, List<StrokeSearch.Match> strokes) {
        write(StandalonePage.data("event", event));
        write(StandalonePage.data(
                "evidence",
                new Evidence(
                        EventPlot.of(event, seen, answers).whole(), strokes, Network.of(grid.around(seen.line())))));
    }

    public void finish() {
        write(StandalonePage.end());
        try {
            page.close();
            Files.move(unfinished, file, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            throw notWritten(e);
        }
    }

    @Override
    public void close() throws IOException {
        try {
            page.close();
        } finally {
            Files.deleteIfExists(unfinished);
        }
    }

    private void write(String html) {
        try {
            page.write(html);
        } catch (IOException e) {
            throw notWritten(e);
        }
    }

    private Refusal notWritten(IOException cause) {
        return new Refusal(
                file + " cannot be written; check that its folder exists, is open to you and has room", cause);
    }
}
