package org.bewley.gateway.grid;

import java.util.LinkedHashMap;
import java.util.Map;
import org.bewley.backbone.Grids;
import org.bewley.engine.formats.grid.GridEditor;
import org.bewley.engine.formats.grid.GridSource;
import org.bewley.gateway.readmodel.GridTables;
import org.bewley.gateway.security.Audit;
import org.bewley.gateway.security.Caller;
import org.bewley.model.grid.Grid;
import org.bewley.model.grid.Line;
import org.springframework.stereotype.Component;

/** Changes that the gateway makes to the grid itself. It edits the grid file too, so that a later edit by hand keeps them. */
@Component
public record GridChanges(Grids grids, GridTables versions, Audit audit) {
    /** Stores a version in which one line has another calibration, and returns its number. Lock the present one first. */
    public int calibrate(Grids.Version present, Line calibrated, Caller caller) {
        Grid grid = new Grid(present.grid().lines().stream()
                .map(line -> line.id().equals(calibrated.id()) ? calibrated : line)
                .toList());
        Map<String, byte[]> old = versions.files(present.number());
        Map<String, byte[]> files = new LinkedHashMap<>(old);
        old.keySet().stream()
                .findFirst()
                .ifPresent(name -> files.put(
                        name,
                        GridEditor.edit(
                                        new GridSource(present.grid(), old),
                                        grid,
                                        new GridUpload(Map.of(), old, present.grid()))
                                .yaml()));
        int version = grids.replace(grid, files, "api:" + caller.getName());
        audit.record(caller, "grid.replace", String.valueOf(version), Map.of("calibrated", calibrated.id()));
        return version;
    }
}
