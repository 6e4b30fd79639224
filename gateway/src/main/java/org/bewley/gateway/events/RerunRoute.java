package org.bewley.gateway.events;

import java.util.Map;
import org.bewley.backbone.Grids;
import org.bewley.gateway.http.Problems;
import org.bewley.gateway.readmodel.EventTables;
import org.bewley.gateway.security.Allow;
import org.bewley.gateway.security.Audit;
import org.bewley.gateway.security.Caller;
import org.bewley.gateway.security.Permission;
import org.bewley.model.event.FaultEvent;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.transaction.support.TransactionTemplate;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

/** Asks ingestion to have an event located again by the present grid. */
@RestController
record RerunRoute(EventTables events, Grids grids, Audit audit, TransactionTemplate transactions) {
    record RerunReceipt(String eventId, int gridVersion) {}

    @PostMapping(path = "/api/v1/events/{id}/rerun", produces = MediaType.APPLICATION_JSON_VALUE)
    @Allow(Permission.OPERATE)
    @ResponseStatus(HttpStatus.ACCEPTED)
    RerunReceipt rerun(@PathVariable String id, Caller caller) {
        FaultEvent event = events.find(id).event();
        Grids.Version version = grids.current()
                .filter(current -> current.grid().line(event.line()).isPresent())
                .orElseThrow(() -> Problems.of(
                        HttpStatus.CONFLICT, "the present grid has no line " + event.line() + "; add it again first"));
        transactions.executeWithoutResult(transaction -> {
            events.requestRerun(event);
            audit.record(caller, "event.rerun", event.id(), Map.of("gridVersion", version.number()));
        });
        return new RerunReceipt(event.id(), version.number());
    }
}
