package org.bewley.engine.formats.grid;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.bewley.model.grid.Grid;

/**
 * A grid with the files that it was read from, so that they can be handed back to be edited.
 *
 * @param files by {@link #plainName}: the grid file first, then its tower tables
 */
public record GridSource(Grid grid, Map<String, byte[]> files) {
    /** As {@link GridFile#read}. */
    public static GridSource read(Path file) {
        try {
            return parse(file.toString(), Folder.content(file), Folder.of(file));
        } catch (IOException e) {
            throw new Mistakes(file.toString()).fatal(0, "the grid file " + GridFile.unreadable(e));
        }
    }

    /** As {@link GridFile#parse}. */
    public static GridSource parse(String name, byte[] yaml, GridFile.Attachments attachments) {
        Map<String, byte[]> files = new LinkedHashMap<>();
        files.put(baseName(name), yaml);
        Grid grid = GridFile.parse(name, yaml, new GridFile.Attachments() {
            @Override
            public byte[] read(String table) throws IOException {
                byte[] content = attachments.read(table);
                files.put(plainName(table), content);
                return content;
            }

            @Override
            public Path locate(String model) {
                return attachments.locate(model);
            }
        });
        return new GridSource(grid, Collections.unmodifiableMap(files));
    }

    /** A file's name with forward slashes, and without the steps that lead out of the grid file's folder. */
    public static String plainName(String name) {
        return name.replace('\\', '/').replaceFirst("^(\\.{0,2}/)+", "");
    }

    /** A file's name without its folders. */
    public static String baseName(String name) {
        String plain = plainName(name);
        return plain.substring(plain.lastIndexOf('/') + 1);
    }
}
