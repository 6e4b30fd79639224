package org.bewley.gateway.security;

import java.time.Instant;
import java.util.List;
import org.bewley.gateway.http.Listing;
import org.bewley.gateway.http.Page;
import org.bewley.gateway.http.Query;
import org.bewley.gateway.http.TimeColumns;
import org.bewley.model.wire.Json;
import org.slf4j.LoggerFactory;
import org.springframework.dao.DataAccessException;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.util.MultiValueMap;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.databind.util.RawValue;

/** The log of who changed what. The gateway only ever adds rows. */
@RestController
public class Audit {
    private final JdbcClient database;

    Audit(JdbcClient database) {
        this.database = database;
    }

    record AuditEntry(String id, Instant at, String actor, String action, String subject, RawValue detail) {}

    /** Call it in the transaction that makes the change, so that neither is kept without the other. */
    public void record(Caller caller, String action, String subject, Object detail) {
        database.sql("insert into gateway.audit (actor, action, subject, detail) values (?, ?, ?, ?::json)")
                .params(caller.getName(), action, subject, Json.write(detail))
                .update();
    }

    /** For a change that Kafka holds already, and that must not be refused because the database is away. */
    public void recordDone(Caller caller, String action, List<String> subjects) {
        try {
            database.sql("insert into gateway.audit (actor, action, subject, detail) select ?, ?, unnest(?), '{}'")
                    .params(caller.getName(), action, subjects.toArray(String[]::new))
                    .update();
        } catch (DataAccessException e) {
            LoggerFactory.getLogger(Audit.class)
                    .warn(
                            "Not in the audit log, as the database is away: {} of {} by {}",
                            action,
                            subjects,
                            Json.write(caller.getName()));
        }
    }

    @GetMapping("/api/v1/audit")
    @Allow(Permission.ADMINISTER)
    Page<AuditEntry> list(@RequestParam MultiValueMap<String, String> parameters) {
        return new Listing(new Query(parameters), "at")
                .filter("actor")
                .filter("action")
                .filter("subject")
                .page(
                        database,
                        "select * from gateway.audit",
                        (row, n) -> new AuditEntry(
                                row.getString("id"),
                                TimeColumns.time(row, "at"),
                                row.getString("actor"),
                                row.getString("action"),
                                row.getString("subject"),
                                new RawValue(row.getString("detail"))));
    }
}
