package org.bewley.gateway.records;

import org.bewley.engine.formats.payload.Payloads;
import org.bewley.gateway.http.Downloads;
import org.bewley.gateway.http.Problems;
import org.bewley.gateway.security.Allow;
import org.bewley.gateway.security.Permission;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;

/** Records as they were sent, the rejected ones included. */
@RestController
class Originals {
    private final JdbcClient database;

    Originals(JdbcClient database) {
        this.database = database;
    }

    /** The file is named by its id: the sender's name for it may be of a cfg that has been zipped since. */
    @GetMapping(RecordRoutes.PATH + "/{id}/original")
    @Allow(Permission.READ)
    ResponseEntity<byte[]> original(@PathVariable String id) {
        byte[] original = database.sql("select original from ingestion.record where id = ?")
                .param(id)
                .query((row, n) -> row.getBytes(1))
                .optional()
                .orElseThrow(() ->
                        Problems.of(HttpStatus.NOT_FOUND, "there is no record " + id + "; /api/v1/records lists them"));
        return Downloads.of(id + "." + Payloads.extension(original), original);
    }
}
