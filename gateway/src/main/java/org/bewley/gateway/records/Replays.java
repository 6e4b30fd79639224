package org.bewley.gateway.records;

import java.util.Map;
import org.bewley.gateway.http.Problems;
import org.bewley.gateway.records.UploadReader.Upload;
import org.bewley.model.wire.Headers;
import org.bewley.model.wire.Json;
import org.springframework.http.HttpStatus;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import tools.jackson.core.type.TypeReference;

/** Fetches a rejected record as it was sent, to be sent again. */
@Component
class Replays {
    private static final TypeReference<Map<String, String>> HEADERS = new TypeReference<>() {};

    private final JdbcClient database;

    Replays(JdbcClient database) {
        this.database = database;
    }

    record Rejected(Upload upload, Map<String, String> headers) {}

    Rejected find(String id) {
        return database.sql(
                        "select hints, case when status <> 'ACCEPTED' then original end from ingestion.record where id = ?")
                .param(id)
                .query((row, n) -> {
                    byte[] original = row.getBytes(2);
                    if (original == null) {
                        throw Problems.of(
                                HttpStatus.CONFLICT,
                                "record " + id + " was accepted; to locate it afresh, run its event again");
                    }
                    Map<String, String> headers = Json.mapper().readValue(row.getString(1), HEADERS);
                    return new Rejected(new Upload(headers.get(Headers.FILE_NAME), original), headers);
                })
                .optional()
                .orElseThrow(() -> Problems.of(
                        HttpStatus.NOT_FOUND, "there is no record " + id + "; list them with ?status=REJECTED"));
    }
}
