package org.bewley.backbone;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.time.Instant;
import java.util.List;

/**
 * An edited grid file that is not in use, because it lacks changes that were made through the API.
 *
 * @param versionInUse the stored version, which has those changes
 * @param changedInFile the ids of the lines that the file changes
 * @param changedInApi the ids of the lines that the API changed
 * @param files the names of the grid file and its tower tables
 */
public record GridConflict(
        String id,
        Instant heldAt,
        int versionInUse,
        List<String> changedInFile,
        List<String> changedInApi,
        List<String> files) {
    @JsonProperty
    public String advice() {
        return """
                Grid conflict: the grid file was edited (lines %s), but it lacks changes that were made through the API \
                or by a calibration (lines %s). Both are kept. Version %d stays in use, and the file's edits are NOT in \
                use. To have both, download that version's files, make your edits in them, and restart with those. Or \
                choose one on the console's Administration page, or with POST /api/v1/grid/conflicts/%s/resolution.""".formatted(changedInFile, changedInApi, versionInUse, id);
    }
}
