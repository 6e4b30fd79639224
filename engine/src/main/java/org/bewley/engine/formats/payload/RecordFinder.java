package org.bewley.engine.formats.payload;

import java.io.IOException;
import java.nio.file.FileSystemLoopException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bewley.engine.formats.RefusedException;

/** Finds the records in files, folders and zip files. */
public final class RecordFinder {
    /** By absolute path, so that a file reached twice counts once. */
    private final Map<Path, Part> parts = new HashMap<>();

    private final Set<Part> named = new HashSet<>();
    private final List<RecordSource> refused = new ArrayList<>();

    /** Per folder, its files by what the names of one record share. */
    private final Map<Path, Map<String, List<Path>>> listings = new HashMap<>();

    /** Per folder, the first file that was reached in it. */
    private final Map<Path, Path> spellings = new HashMap<>();

    private RecordFinder() {}

    /**
     * Every record, sorted by name. Either half of a record stands for both. Other files in a folder are passed over. Nothing is
     * thrown: what cannot be a record comes back as a source that refuses to be read.
     */
    public static List<RecordSource> find(List<Path> paths) {
        RecordFinder finder = new RecordFinder();
        paths.forEach(finder::add);
        List<RecordSource> found = new ArrayList<>(finder.refused);
        found.addAll(FilePairing.records(finder.parts.values(), finder.named::contains));
        return found;
    }

    /** The records among some files of a recorder's own folder, where every table counts as one. */
    public static List<RecordSource> among(List<Path> files) {
        List<Part> parts = files.stream().map(Part::of).toList();
        boolean alone = parts.stream().filter(FilePairing::hasRecordExtension).count() == 1;
        return FilePairing.records(parts, part -> alone && FilePairing.TABLES.contains(part.extension()));
    }

    /** What the paths of one record's files have in common. */
    public static String sharedName(Path file) {
        return Content.sharedName(file.toString());
    }

    /** Whether its name marks a file as hidden, as a backup, or as still being copied. */
    public static boolean isWorkingCopy(Path file) {
        return Content.isWorkingCopy(Part.of(file));
    }

    private void add(Path path) {
        try {
            if (Files.isDirectory(path)) {
                walk(path);
            } else if (Files.isRegularFile(path)) {
                Part part = keep(path);
                named.add(part);
                if (isHalf(part)) {
                    namesakes(path).stream()
                            .filter(other -> isHalf(Part.of(other)))
                            .forEach(this::keep);
                }
            } else if (Files.exists(path)) {
                refused.add(RecordSource.refused(
                        Part.of(path),
                        RefusedException.unreadable(path + " is not a file or a folder. Save the record as a file.")));
            } else {
                throw new NoSuchFileException(path.toString());
            }
        } catch (IOException e) {
            refuse(path, e);
        }
    }

    private Part keep(Path file) {
        Path absolute = file.toAbsolutePath().normalize();
        // The files of one folder pair by name, so all spell their folder as the first did.
        Path spelt = spellings
                .computeIfAbsent(absolute.resolveSibling(""), folder -> file)
                .resolveSibling(file.getFileName());
        return parts.computeIfAbsent(absolute, key -> Part.of(spelt));
    }

    private void refuse(Path path, IOException cause) {
        refused.add(RecordSource.refused(Part.of(path), Part.unreadable(path.toString(), cause)));
    }

    private List<Path> namesakes(Path file) throws IOException {
        Path folder = file.toAbsolutePath().resolveSibling(".");
        Map<String, List<Path>> listing = listings.get(folder);
        if (listing == null) {
            try (Stream<Path> files = Files.list(folder)) {
                listing = files.filter(Files::isRegularFile).collect(Collectors.groupingBy(RecordFinder::key));
            }
            listings.put(folder, listing);
        }
        return listing.getOrDefault(key(file), List.of());
    }

    private static String key(Path file) {
        return sharedName(file.getFileName());
    }

    /** Whether it is one of the files of a COMTRADE record that is not combined. */
    private static boolean isHalf(Part part) {
        return FilePairing.SEPARATE.contains(part.extension())
                || (!FilePairing.TABLES.contains(part.extension())
                        && Set.of(Content.CONFIGURATION, Content.DATA).contains(Content.of(part)));
    }

    private void walk(Path folder) throws IOException {
        Files.walkFileTree(folder, Set.of(FileVisitOption.FOLLOW_LINKS), Integer.MAX_VALUE, new SimpleFileVisitor<>() {
            @Override
            public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
                if (attributes.isRegularFile()) {
                    keep(file);
                }
                return FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult visitFileFailed(Path file, IOException cause) {
                if (!(cause instanceof FileSystemLoopException)) {
                    refuse(file, cause);
                }
                return FileVisitResult.CONTINUE;
            }
        });
    }
}
