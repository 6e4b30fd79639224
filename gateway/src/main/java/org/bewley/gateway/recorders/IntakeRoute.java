package org.bewley.gateway.recorders;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.bewley.backbone.Grids;
import org.bewley.gateway.readmodel.IntakeTables;
import org.bewley.gateway.readmodel.IntakeTables.LatestFault;
import org.bewley.gateway.readmodel.RecorderTables;
import org.bewley.gateway.readmodel.RecorderTables.Site;
import org.bewley.gateway.security.Allow;
import org.bewley.gateway.security.Permission;
import org.springframework.http.MediaType;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

/** The signs that a fault could pass without an alarm: records that were rejected, and recorders that send none. */
@RestController
record IntakeRoute(Grids grids, IntakeTables tables, RecorderTables recorders) {
    /** Outlasts a weekend and a holiday. */
    private static final Duration RECENT = Duration.ofDays(7);

    record Intake(long rejectedRecords, List<SilentRecorder> silentRecorders) {}

    /** A recorder sends only when it triggers, so time alone tells nothing. A fault on its line must trigger it. */
    record SilentRecorder(String id, String line, String station, String missedEventId) {}

    @GetMapping(path = "/api/v1/intake", produces = MediaType.APPLICATION_JSON_VALUE)
    @Allow(Permission.READ)
    Intake intake() {
        List<Site> sites = Post.sites(Post.all(grids));
        Map<String, LatestFault> faults =
                tables.latestFaults(sites.stream().map(Site::line).distinct().toList());
        Map<Site, Instant> lastReceived = recorders.lastReceived(sites);
        List<SilentRecorder> silent = new ArrayList<>();
        for (Site site : sites) {
            LatestFault fault = faults.get(site.line());
            if (fault != null && !fault.heardFrom(site, lastReceived.get(site))) {
                silent.add(new SilentRecorder(site.recorder(), site.line(), site.station(), fault.eventId()));
            }
        }
        return new Intake(tables.rejectedWithin(RECENT), silent);
    }
}
