package org.bewley.gateway.recorders;

import org.bewley.gateway.http.Page;
import org.bewley.gateway.security.Allow;
import org.bewley.gateway.security.Permission;
import org.springframework.http.MediaType;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.databind.util.RawValue;

/** Each recorder of the grid, as its latest records show it. */
@RestController
record RecorderRoutes(RecorderSummaries summaries) {
    @GetMapping(path = "/api/v1/recorders", produces = MediaType.APPLICATION_JSON_VALUE)
    @Allow(Permission.READ)
    Page<RawValue> list() {
        return new Page<>(summaries.current().stream().map(RawValue::new).toList(), null);
    }
}
