package org.bewley.cli.edge;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.FileSystemLoopException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.bewley.engine.formats.ContentId;
import org.bewley.engine.formats.payload.RecordFinder;

/** A recorder's folder, which is only ever read. It is polled, as network shares tell nobody of their changes. */
record DropFolder(Path path) {
    private static final Set<String> EXTENSIONS = Set.of("cfg", "dat", "hdr", "inf", "cff", "zip", "csv", "tsv", "cev");

    /** A file as it was at one moment. */
    record FileState(Path file, long size, FileTime modified) {
        String extension() {
            return String.valueOf(file.getFileName())
                    .replaceFirst("(?s).*\\.", "")
                    .toLowerCase(Locale.ROOT);
        }

        boolean isCurrent() throws IOException {
            BasicFileAttributes now = Files.readAttributes(file, BasicFileAttributes.class);
            return now.size() == size && now.lastModifiedTime().equals(modified);
        }

        /** Whether its extension is that of a record. A file of any other may be one too. */
        boolean isNamedAsRecord() {
            return EXTENSIONS.contains(extension());
        }

        private String stem() {
            return RecordFinder.sharedName(file);
        }
    }

    /** The files that may be records, in groups that differ only in extension and letter case. */
    Map<String, List<FileState>> list(Consumer<String> problem) throws IOException {
        Map<Path, FileState> found = new TreeMap<>();
        Files.walkFileTree(path, Set.of(FileVisitOption.FOLLOW_LINKS), Integer.MAX_VALUE, new SimpleFileVisitor<>() {
            @Override
            public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
                FileState version = new FileState(file, attributes.size(), attributes.lastModifiedTime());
                if (attributes.isRegularFile() && (version.isNamedAsRecord() || !RecordFinder.isWorkingCopy(file))) {
                    found.put(file, version);
                }
                return FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult visitFileFailed(Path file, IOException cause) {
                boolean vanished = cause instanceof NoSuchFileException && !file.equals(path);
                if (!vanished && !(cause instanceof FileSystemLoopException)) {
                    problem.accept(file
                            + " cannot be read, and is tried again; check that it is mounted and open to this user");
                }
                return FileVisitResult.CONTINUE;
            }
        });
        return found.values().stream()
                .collect(Collectors.groupingBy(FileState::stem, TreeMap::new, Collectors.toList()));
    }

    /** Changes with the file, and not with where the folder is mounted. */
    String mark(FileState version) {
        return ContentId.digest(
                (path.relativize(version.file()) + "\n" + version.size() + "\n" + version.modified()).getBytes(UTF_8));
    }
}
