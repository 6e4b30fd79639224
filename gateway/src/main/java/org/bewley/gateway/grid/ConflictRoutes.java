package org.bewley.gateway.grid;

import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.util.Map;
import java.util.Objects;
import org.bewley.backbone.GridConflict;
import org.bewley.backbone.Grids;
import org.bewley.engine.formats.grid.GridSource;
import org.bewley.gateway.http.Bodies;
import org.bewley.gateway.http.Downloads;
import org.bewley.gateway.http.Page;
import org.bewley.gateway.http.Problems;
import org.bewley.gateway.readmodel.GridTables;
import org.bewley.gateway.security.Allow;
import org.bewley.gateway.security.Audit;
import org.bewley.gateway.security.Caller;
import org.bewley.gateway.security.Permission;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.ResponseEntity;
import org.springframework.transaction.support.TransactionTemplate;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

/** Shows an edited grid file that conflicts with the stored grid, and takes the choice between them. */
@RestController
@RequestMapping("/api/v1/grid/conflicts")
record ConflictRoutes(Grids grids, GridTables versions, Audit audit, TransactionTemplate transactions) {
    record Choice(@Nullable String use) {}

    @GetMapping
    @Allow(Permission.READ)
    Page<GridConflict> list() {
        return new Page<>(grids.conflicts().open().stream().toList(), null);
    }

    @GetMapping("/{id}/files/{*name}")
    @Allow(Permission.READ)
    ResponseEntity<byte[]> file(@PathVariable String id, @PathVariable String name) {
        byte[] content = grids.conflicts().files(id).get(GridSource.plainName(name));
        if (content == null) {
            throw Problems.notFound("no such file is held; /api/v1/grid/conflicts lists those that are");
        }
        return Downloads.of(name, content);
    }

    @PostMapping("/{id}/resolution")
    @Allow(Permission.ADMINISTER)
    GridTables.Summary resolve(@PathVariable String id, HttpServletRequest request, Caller caller) throws IOException {
        String use =
                Objects.requireNonNullElse(Bodies.json(request, Choice.class).use(), "");
        boolean useFile = use.equalsIgnoreCase("FILE");
        if (!useFile && !use.equalsIgnoreCase("STORED")) {
            throw Problems.badParameter("use", use, "FILE for the edited file, or STORED for the version in use");
        }
        return transactions.execute(transaction -> {
            int version = grids.lockCurrent()
                    .flatMap(locked -> grids.conflicts().open())
                    .filter(conflict -> conflict.id().equals(id))
                    .orElseThrow(() -> Problems.notFound(
                            "that conflict has ended, or the file has changed again; see /api/v1/grid/conflicts"))
                    .versionInUse();
            GridRoutes.refuseStale(request.getHeader(HttpHeaders.IF_MATCH), version);
            if (useFile) {
                version = grids.conflicts().useFile();
            } else {
                grids.conflicts().keepStored();
            }
            audit.record(caller, "grid.resolve", String.valueOf(version), Map.of("use", useFile ? "FILE" : "STORED"));
            return versions.summary(version);
        });
    }
}
