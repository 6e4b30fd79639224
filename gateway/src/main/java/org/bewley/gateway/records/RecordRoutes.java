package org.bewley.gateway.records;

import org.bewley.engine.formats.payload.Payloads;
import org.bewley.gateway.http.Downloads;
import org.bewley.gateway.http.Page;
import org.bewley.gateway.http.Query;
import org.bewley.gateway.readmodel.RecordTables;
import org.bewley.gateway.readmodel.RecordTables.StoredRecord;
import org.bewley.gateway.security.Allow;
import org.bewley.gateway.security.Permission;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.util.MultiValueMap;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** What ingestion made of each record, the rejected ones included. */
@RestController
record RecordRoutes(RecordTables records) {
    static final String PATH = "/api/v1/records";

    @GetMapping(path = PATH, produces = MediaType.APPLICATION_JSON_VALUE)
    @Allow(Permission.READ)
    Page<StoredRecord> list(@RequestParam MultiValueMap<String, String> parameters) {
        return records.page(new Query(parameters));
    }

    @GetMapping(path = PATH + "/{id}", produces = MediaType.APPLICATION_JSON_VALUE)
    @Allow(Permission.READ)
    StoredRecord one(@PathVariable String id) {
        return records.find(id);
    }

    /** The file is named by its id: the sender's name for it may be of a cfg that has been zipped since. */
    @GetMapping(PATH + "/{id}/original")
    @Allow(Permission.READ)
    ResponseEntity<byte[]> original(@PathVariable String id) {
        byte[] original = records.original(id);
        return Downloads.of(id + "." + Payloads.extension(original), original);
    }
}
