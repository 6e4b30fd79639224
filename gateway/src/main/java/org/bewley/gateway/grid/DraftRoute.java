package org.bewley.gateway.grid;

import java.util.List;
import org.bewley.engine.formats.RefusedException;
import org.bewley.engine.formats.grid.GridDraft;
import org.bewley.engine.formats.payload.HintText;
import org.bewley.engine.formats.payload.Payloads;
import org.bewley.gateway.http.Problems;
import org.bewley.gateway.http.Query;
import org.bewley.gateway.readmodel.RecordTables;
import org.bewley.gateway.security.Allow;
import org.bewley.gateway.security.Permission;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.util.MultiValueMap;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** Drafts a line from rejected records, as {@code bewley grid init} does from files. It stores nothing. */
@RestController
record DraftRoute(RecordTables records) {
    /** Each is read whole while the caller waits, and one from each recorder is enough. */
    private static final int MOST_RECORDS = 20;

    record Draft(String yaml) {}

    @GetMapping(path = "/api/v1/grid/draft", produces = MediaType.APPLICATION_JSON_VALUE)
    @Allow(Permission.ADMINISTER)
    Draft draft(@RequestParam MultiValueMap<String, String> parameters) {
        Query query = new Query(parameters);
        List<String> ids =
                query.text("records").map(text -> List.of(text.split(",", -1))).orElse(List.of());
        Double lengthKm = query.number("lengthKm").orElse(null);
        String line = query.text("line").orElse(null);
        query.refuseOthers();
        if (ids.isEmpty() || ids.size() > MOST_RECORDS) {
            throw Problems.badRequest("records names " + ids.size() + " records; give the ids of 1 to " + MOST_RECORDS
                    + " rejected ones, with commas between");
        }
        if (lengthKm != null && !GridDraft.isLength(lengthKm)) {
            throw Problems.badParameter(
                    "lengthKm", String.valueOf(lengthKm), "kilometres, up to " + GridDraft.LONGEST_KM);
        }
        try {
            GridDraft draft = new GridDraft();
            for (String id : ids) {
                RecordTables.Rejected record = records.rejected(id.strip());
                draft.add(Payloads.read(record.original(), HintText.ofHeaders(record.headers())));
            }
            return new Draft(draft.yaml(line, lengthKm));
        } catch (RefusedException e) {
            throw Problems.of(HttpStatus.UNPROCESSABLE_CONTENT, String.valueOf(e.getMessage()));
        }
    }
}
