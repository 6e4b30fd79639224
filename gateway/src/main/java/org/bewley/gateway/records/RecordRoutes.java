package org.bewley.gateway.records;

import java.util.Objects;
import java.util.regex.Pattern;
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
    private static final Pattern ZIPPED_ON_THE_WAY = Pattern.compile("(?i).*\\.(cfg|dat|cff|csv|tsv|txt)");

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

    @GetMapping(PATH + "/{id}/original")
    @Allow(Permission.READ)
    ResponseEntity<byte[]> original(@PathVariable String id) {
        byte[] original = records.original(id);
        return Downloads.of(fileName(records.find(id), Payloads.extension(original)), original);
    }

    /** The sender's name, or else the id. A cfg travels in a zip with its data, and so the ending may change. */
    private static String fileName(StoredRecord record, String extension) {
        String name = Downloads.safeName(Objects.requireNonNullElse(record.fileName(), ""))
                .strip();
        int dot = name.lastIndexOf('.');
        if (dot <= 0) {
            return (name.isEmpty() || dot == 0 ? record.id() : name) + "." + extension;
        }
        boolean zippedSince =
                extension.equals("zip") && ZIPPED_ON_THE_WAY.matcher(name).matches();
        return zippedSince ? name.substring(0, dot) + ".zip" : name;
    }
}
