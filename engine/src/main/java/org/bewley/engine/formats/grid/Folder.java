package org.bewley.engine.formats.grid;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The files beside a grid file. Names that were typed on Windows, with its slashes and in any case, are found too. */
record Folder(Path path) implements GridFile.Attachments {

    static Folder of(Path file) {
        return new Folder(file.toAbsolutePath().resolveSibling(""));
    }

    /** Reads just past the limit, so that a huge file is refused without being loaded. */
    static byte[] content(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            return in.readNBytes(GridFile.MAX_BYTES + 1);
        }
    }

    @Override
    public byte[] read(String name) throws IOException {
        Path file = locate(name);
        Path parent = file.getParent();
        if (Files.exists(file) || parent == null) {
            return content(file);
        }
        try (Stream<Path> siblings = Files.list(parent)) {
            List<Path> namesakes = siblings.filter(one -> one.toString().equalsIgnoreCase(file.toString()))
                    .toList();
            return content(namesakes.size() == 1 ? namesakes.get(0) : file);
        }
    }

    @Override
    public Path locate(String name) {
        return path.resolve(name.replace('\\', '/')).normalize();
    }
}
