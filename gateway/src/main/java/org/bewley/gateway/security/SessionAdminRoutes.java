package org.bewley.gateway.security;

import java.util.Map;
import org.bewley.gateway.http.Page;
import org.bewley.gateway.http.Problems;
import org.bewley.gateway.http.Query;
import org.springframework.http.HttpStatus;
import org.springframework.transaction.support.TransactionTemplate;
import org.springframework.util.MultiValueMap;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

/** Listing and ending everybody's sessions. */
@RestController
@RequestMapping("/api/v1/sessions")
record SessionAdminRoutes(Sessions sessions, Audit audit, TransactionTemplate transactions) {
    @GetMapping
    @Allow(Permission.ADMINISTER)
    Page<Sessions.Summary> list(@RequestParam MultiValueMap<String, String> parameters) {
        return sessions.page(new Query(parameters));
    }

    @DeleteMapping("/{id}")
    @Allow(Permission.ADMINISTER)
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void end(@PathVariable String id, Caller caller) {
        transactions.executeWithoutResult(transaction -> {
            Sessions.Summary ended = sessions.end(id)
                    .orElseThrow(() -> Problems.notFound("no session has that id; /api/v1/sessions lists them"));
            audit.record(caller, "session.end", ended.name(), Map.of("id", id));
        });
    }
}
