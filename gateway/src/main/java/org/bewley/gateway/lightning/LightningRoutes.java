package org.bewley.gateway.lightning;

import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.bewley.engine.formats.RefusedException;
import org.bewley.engine.lightning.StrokeFile;
import org.bewley.engine.lightning.StrokeMapping;
import org.bewley.engine.lightning.StrokeSearch;
import org.bewley.gateway.http.Page;
import org.bewley.gateway.http.Problems;
import org.bewley.gateway.http.Query;
import org.bewley.gateway.readmodel.EventTables;
import org.bewley.gateway.readmodel.RecordTables;
import org.bewley.gateway.security.Allow;
import org.bewley.gateway.security.Audit;
import org.bewley.gateway.security.Caller;
import org.bewley.gateway.security.Permission;
import org.bewley.model.event.FaultEvent;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.multipart.MultipartFile;
import org.springframework.web.multipart.MultipartRequest;
import org.springframework.web.util.WebUtils;

/** An event's strokes are sought when someone asks, so those that come later are found too, and location never waits for any. */
@RestController
@RequestMapping(path = "/api/v1", produces = MediaType.APPLICATION_JSON_VALUE)
record LightningRoutes(Strokes strokes, EventTables events, RecordTables records, Audit audit) {
    @PostMapping("/lightning")
    @Allow(Permission.UPLOAD)
    StrokeFile.Report upload(HttpServletRequest request, Caller caller) throws IOException {
        Query query = new Query(Query.inAddress(request));
        Map<String, String> settings = new HashMap<>();
        StrokeMapping.NAMES.forEach(name -> query.text(name).ifPresent(value -> settings.put(name, value)));
        query.refuseOthers();
        if (request.getContentLengthLong() > StrokeFile.MAX_BYTES) {
            throw Problems.of(
                    HttpStatus.CONTENT_TOO_LARGE,
                    "a file of strokes may have " + (StrokeFile.MAX_BYTES >> 20) + " MB; split it");
        }
        try (InputStream body = body(request)) {
            StrokeFile.Report report = strokes.load(body, new StrokeMapping(settings));
            audit.record(
                    caller,
                    "lightning.upload",
                    "strokes",
                    Map.of("strokes", report.strokes(), "badRows", report.badRows()));
            return report;
        } catch (RefusedException e) {
            throw Problems.of(
                    e.kind() == RefusedException.Kind.TOO_LARGE
                            ? HttpStatus.CONTENT_TOO_LARGE
                            : HttpStatus.UNPROCESSABLE_CONTENT,
                    e.getMessage());
        }
    }

    private static InputStream body(HttpServletRequest request) throws IOException {
        MultipartRequest form = WebUtils.getNativeRequest(request, MultipartRequest.class);
        if (form == null) {
            return request.getInputStream();
        }
        List<MultipartFile> files =
                form.getMultiFileMap().values().stream().flatMap(List::stream).toList();
        if (files.size() != 1) {
            throw Problems.badRequest("a form of strokes has one file, not " + files.size());
        }
        return files.get(0).getInputStream();
    }

    @GetMapping("/events/{id}/lightning")
    @Allow(Permission.READ)
    Page<StrokeSearch.Match> matches(@PathVariable String id) {
        EventTables.Stored stored = events.find(id);
        FaultEvent event = stored.event();
        return new Page<>(
                StrokeSearch.find(
                        event,
                        events.line(event.id(), stored.generation()),
                        records.recordings(event),
                        strokes::between),
                null);
    }
}
