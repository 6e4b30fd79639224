package org.bewley.gateway.grid;

import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.bewley.backbone.Grids;
import org.bewley.engine.formats.grid.GridException;
import org.bewley.engine.formats.grid.GridMerge;
import org.bewley.engine.formats.grid.GridSource;
import org.bewley.gateway.http.Downloads;
import org.bewley.gateway.http.Page;
import org.bewley.gateway.http.Problems;
import org.bewley.gateway.http.Query;
import org.bewley.gateway.lines.LineView;
import org.bewley.gateway.readmodel.GridTables;
import org.bewley.gateway.security.Allow;
import org.bewley.gateway.security.Audit;
import org.bewley.gateway.security.Caller;
import org.bewley.gateway.security.Permission;
import org.bewley.model.grid.Grid;
import org.bewley.model.grid.Line;
import org.bewley.model.wire.Json;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.ProblemDetail;
import org.springframework.http.ResponseEntity;
import org.springframework.transaction.support.TransactionTemplate;
import org.springframework.util.MultiValueMap;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** The grid's versions. A new one is used by every service from its next record, and changes no stored event. */
@RestController
@RequestMapping("/api/v1/grid")
record GridRoutes(Grids grids, GridTables versions, Audit audit, TransactionTemplate transactions) {
    private static final Grids.Version NONE = new Grids.Version(0, new Grid(List.of()));

    @GetMapping
    @Allow(Permission.READ)
    ResponseEntity<JsonNode> current() {
        return version(grids.current()
                .orElseThrow(() -> Problems.notFound("no grid is stored yet; start ingestion, or PUT one here"))
                .number());
    }

    @GetMapping("/versions")
    @Allow(Permission.READ)
    Page<GridTables.Summary> list() {
        return new Page<>(versions.newestFirst(), null);
    }

    @GetMapping("/versions/{version}")
    @Allow(Permission.READ)
    ResponseEntity<JsonNode> version(@PathVariable int version) {
        ObjectNode answer = Json.mapper().valueToTree(versions.summary(version));
        ArrayNode lines = answer.putObject("description").putArray("lines");
        grids.version(version).grid().lines().forEach(line -> lines.add(LineView.of(line)));
        grids.conflicts()
                .open()
                .filter(conflict -> conflict.versionInUse() == version)
                .ifPresent(conflict -> answer.set("conflict", Json.mapper().valueToTree(conflict)));
        return ResponseEntity.ok().eTag(tag(version)).body(answer);
    }

    @GetMapping("/versions/{version}/files/{*name}")
    @Allow(Permission.READ)
    ResponseEntity<byte[]> file(@PathVariable int version, @PathVariable String name) {
        Map<String, byte[]> files = versions.files(version);
        byte[] content = files.get(GridSource.plainName(name));
        if (content == null) {
            throw Problems.notFound("version " + version + " has no such file; it has " + files.keySet());
        }
        return Downloads.of(name, content);
    }

    @PutMapping
    @Allow(Permission.ADMINISTER)
    GridTables.Summary replace(
            @RequestParam MultiValueMap<String, String> parameters, HttpServletRequest request, Caller caller)
            throws IOException {
        Query query = new Query(parameters);
        boolean dryRun = query.flag("dryRun").orElse(false);
        query.refuseOthers();
        Map<String, byte[]> sent = GridUpload.files(request);
        String origin = "api:" + caller.getName();
        return transactions.execute(transaction -> {
            Grids.Version present = grids.lockCurrent().orElse(NONE);
            refuseStale(request.getHeader(HttpHeaders.IF_MATCH), present.number());
            GridSource source = new GridUpload(sent, versions.files(present.number()), present.grid()).parse();
            if (dryRun) {
                return new GridTables.Summary(
                        present.number() + 1,
                        Instant.now(),
                        origin,
                        source.grid().lines().stream().map(Line::id).toList(),
                        List.copyOf(source.files().keySet()));
            }
            int version = grids.replace(source.grid(), source.files(), origin);
            audit.record(caller, "grid.replace", String.valueOf(version), Map.of("files", sent.keySet()));
            return versions.summary(version);
        });
    }

    @PostMapping("/lines")
    @Allow(Permission.ADMINISTER)
    GridTables.Summary addLines(HttpServletRequest request, Caller caller) throws IOException {
        Map<String, byte[]> sent = GridUpload.files(request);
        return transactions.execute(transaction -> {
            Grids.Version present = grids.lockCurrent().orElse(NONE);
            Map<String, byte[]> files = versions.files(present.number());
            GridUpload upload = new GridUpload(sent, files, present.grid());
            GridSource added = upload.parse();
            if (files.isEmpty() && !present.equals(NONE)) {
                throw Problems.of(
                        HttpStatus.CONFLICT,
                        "version " + present.number() + " was stored without its file; PUT a whole grid file instead");
            }
            GridSource source =
                    files.isEmpty() ? added : GridMerge.of(new GridSource(present.grid(), files), added, upload);
            int version = grids.replace(source.grid(), source.files(), "api:" + caller.getName());
            audit.record(
                    caller,
                    "grid.replace",
                    String.valueOf(version),
                    Map.of("added", added.grid().lines().stream().map(Line::id).toList()));
            return versions.summary(version);
        });
    }

    @ExceptionHandler
    ProblemDetail mistakes(GridException refusal) {
        ProblemDetail problem =
                ProblemDetail.forStatusAndDetail(HttpStatus.UNPROCESSABLE_CONTENT, refusal.getMessage());
        problem.setProperty("mistakes", refusal.mistakes());
        return problem;
    }

    static void refuseStale(@Nullable String expected, int present) {
        if (expected != null
                && !Set.of("*", tag(present), String.valueOf(present)).contains(expected.strip())) {
            throw Problems.of(
                    HttpStatus.PRECONDITION_FAILED,
                    "the grid is at version " + present + " now; fetch that, and make your change to it");
        }
    }

    private static String tag(int version) {
        return "\"" + version + "\"";
    }
}
