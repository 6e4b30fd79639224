package org.bewley.gateway.recorders;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.bewley.backbone.Grids;
import org.bewley.gateway.readmodel.IntakeTables;
import org.bewley.gateway.readmodel.IntakeTables.LatestFault;
import org.bewley.gateway.security.Allow;
import org.bewley.gateway.security.Permission;
import org.bewley.model.grid.Line;
import org.bewley.model.grid.Recorder;
import org.bewley.model.grid.Terminal;
import org.springframework.http.MediaType;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

/** The signs that a fault could pass without an alarm: records that were rejected, and recorders that send none. */
@RestController
record IntakeRoute(Grids grids, IntakeTables tables) {
    /** Outlasts a weekend and a holiday. */
    private static final Duration RECENT = Duration.ofDays(7);

    record Intake(long rejectedRecords, List<SilentRecorder> silentRecorders) {}

    /** A recorder sends only when it triggers, so time alone tells nothing. A fault on its line must trigger it. */
    record SilentRecorder(String id, String line, String station, String missedEventId) {}

    @GetMapping(path = "/api/v1/intake", produces = MediaType.APPLICATION_JSON_VALUE)
    @Allow(Permission.READ)
    Intake intake() {
        List<Line> lines =
                grids.current().map(version -> version.grid().lines()).orElse(List.of());
        Map<String, LatestFault> faults = tables.latestFaults(lines);
        List<SilentRecorder> silent = new ArrayList<>();
        for (Line line : lines) {
            LatestFault fault = faults.get(line.id());
            if (fault != null) {
                silent.addAll(silentSince(fault, line));
            }
        }
        return new Intake(tables.rejectedWithin(RECENT), silent);
    }

    private List<SilentRecorder> silentSince(LatestFault fault, Line line) {
        List<SilentRecorder> silent = new ArrayList<>();
        for (Terminal terminal : line.allTerminals()) {
            for (Recorder recorder : terminal.recorders()) {
                if (!tables.heardSince(fault, line, terminal.station(), recorder)) {
                    silent.add(new SilentRecorder(recorder.id(), line.id(), terminal.station(), fault.eventId()));
                }
            }
        }
        return silent;
    }
}
