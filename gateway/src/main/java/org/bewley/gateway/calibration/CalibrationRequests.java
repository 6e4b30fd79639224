package org.bewley.gateway.calibration;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.Optional;
import org.bewley.gateway.http.TimeColumns;
import org.bewley.model.wire.Json;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** Each line's latest request to learn. They are in the database, so every gateway shows the same, also after a restart. */
@Component
record CalibrationRequests(JdbcClient database) {
    /** Far longer than learning takes. After it, the gateway that claimed a request is taken to have stopped. */
    private static final String CLAIM_LASTS = "10 minutes";

    /** It has neither a proposal nor a failure until it is done. */
    record Request(
            long id,
            String line,
            int gridVersion,
            Instant requestedAt,
            @Nullable ProposedCalibration proposal,
            @Nullable String failure,
            @Nullable Integer appliedVersion) {}

    Optional<Request> latest(String line) {
        return database.sql("select * from gateway.calibration where line = ?")
                .param(line)
                .query((row, n) -> read(row))
                .optional();
    }

    /** Replaces the line's last request, unless that is still being learnt on the same grid. Says whether it did. */
    boolean add(String line, int gridVersion) {
        return database.sql("""
                        insert into gateway.calibration as last (line, grid_version) values (?, ?)
                        on conflict (line) do update
                        set id = default, grid_version = excluded.grid_version, requested_at = default,
                            claimed_at = null, proposal = null, failure = null, applied_version = null
                        where last.proposal is not null or last.failure is not null
                           or last.grid_version <> excluded.grid_version""").params(line, gridVersion).update() > 0;
    }

    /** The oldest request that no gateway is working on. */
    Optional<Request> claim() {
        return database.sql("""
                        update gateway.calibration set claimed_at = now()
                        where id = (select id from gateway.calibration
                                    where proposal is null and failure is null
                                      and (claimed_at is null or claimed_at < now() - ?::interval)
                                    order by id limit 1 for update skip locked)
                        returning *""").param(CLAIM_LASTS).query((row, n) -> read(row)).optional();
    }

    void propose(Request request, ProposedCalibration proposal) {
        database.sql("update gateway.calibration set proposal = ?::json where id = ? and proposal is null")
                .params(Json.write(proposal), request.id())
                .update();
    }

    void fail(Request request, String reason) {
        database.sql("update gateway.calibration set failure = ? where id = ?")
                .params(reason, request.id())
                .update();
    }

    void markApplied(Request request, int version) {
        database.sql("update gateway.calibration set applied_version = ? where id = ?")
                .params(version, request.id())
                .update();
    }

    private static Request read(ResultSet row) throws SQLException {
        String proposal = row.getString("proposal");
        return new Request(
                row.getLong("id"),
                row.getString("line"),
                row.getInt("grid_version"),
                TimeColumns.time(row, "requested_at"),
                proposal == null ? null : Json.read(proposal, ProposedCalibration.class),
                row.getString("failure"),
                row.getObject("applied_version", Integer.class));
    }
}
