package org.bewley.cli;

import static org.awaitility.Awaitility.await;

import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.bewley.engine.Shared;
import org.bewley.engine.formats.comtrade.ComtradeWriter;
import org.bewley.engine.formats.grid.GridFile;
import org.bewley.engine.simulation.Incident;
import org.bewley.engine.simulation.Instrument;
import org.bewley.engine.simulation.Scenario;
import org.bewley.engine.simulation.Simulator;
import org.bewley.model.event.FaultType;
import org.bewley.model.grid.Line;
import org.bewley.model.recording.ClockQuality;
import org.bewley.model.recording.Recording;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** How long an event page takes to draw. It only reports, and runs only when named: see docs/console.md. */
class ConsoleBenchmark {
    private static final int EVENTS = 7;
    /** 1 MHz for 100 ms: as long a window as is kept of any record. */
    private static final Instrument INSTRUMENT = new Instrument(1e6, 40, 60, 60, 2, 0.35, 0, ClockQuality.LOCKED, 0);

    @Test
    void opensEventsWithMegahertzRecords(@TempDir Path folder) throws Exception {
        Browser.assumeInstalled();
        Path grid = Shared.root().resolve("examples/grid.yaml");
        Line line = GridFile.read(grid).line("ab").orElseThrow();
        try (RunningConsole console = new RunningConsole(folder, grid);
                Browser browser = new Browser()) {
            for (int i = 0; i < EVENTS; i++) {
                Incident fault = new Incident.Fault(20 + 15 * i, FaultType.POSITIVE_TO_GROUND, 10);
                Scenario scenario =
                        Scenario.of(line, fault, INSTRUMENT).at(Instant.parse("2026-01-0" + (i + 1) + "T12:00:00Z"));
                for (Recording record : Simulator.run(scenario).records()) {
                    console.api.send(record.recorder() + ".cff", ComtradeWriter.cff(record));
                }
            }
            List<String> ids = console.awaitFinal("ab", EVENTS);
            browser.driver.get(console.signInLink);
            browser.find(".connection", "Live");
            double[] ms = ids.stream()
                    .mapToDouble(id -> drawMs(browser, console.address + "/#/events/" + id))
                    .toArray();
            double firstMs = ms[0];
            Arrays.sort(ms);
            System.out.printf(
                    Locale.ROOT,
                    "Event page, 2 records of 100 ms at 1 MHz, %d events: median %.0f ms, worst %.0f ms, first %.0f ms (target 1000 ms)%n",
                    EVENTS,
                    ms[EVENTS / 2],
                    ms[EVENTS - 1],
                    firstMs);
        }
    }

    /** From the start of a full page load to the frame that shows both waveforms, by the browser's clock. */
    private static double drawMs(Browser browser, String page) {
        browser.driver.get("about:blank");
        browser.driver.get(page);
        Object ms = await().atMost(BewleyProcess.PATIENCE)
                .until(
                        () -> browser.driver.executeScript(
                                "return performance.getEntriesByName('waveform-drawn')[1]?.startTime"),
                        Objects::nonNull);
        return ((Number) ms).doubleValue();
    }
}
