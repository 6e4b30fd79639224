package org.bewley.gateway.grid;

import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.bewley.engine.formats.grid.GridFile;
import org.bewley.engine.formats.grid.GridSource;
import org.bewley.gateway.http.Bodies;
import org.bewley.gateway.http.Forms;
import org.bewley.gateway.http.Problems;
import org.bewley.model.grid.Grid;
import org.springframework.web.multipart.MultipartRequest;
import org.springframework.web.util.WebUtils;

/** A grid file and its tower tables, as they were sent. No name in it is ever opened on this machine. */
final class GridUpload implements GridFile.Attachments {
    private static final String USUAL_NAME = "grid.yaml";

    private final Map<String, byte[]> sent;
    private final Map<String, byte[]> presentFiles;
    private final Grid present;
    /** The name in the grid file that each sent table answers to. */
    private final Map<String, String> uses = new HashMap<>();

    GridUpload(Map<String, byte[]> sent, Map<String, byte[]> presentFiles, Grid present) {
        this.sent = sent;
        this.presentFiles = presentFiles;
        this.present = present;
    }

    /** The files of a multipart form, or else the body as the grid file. */
    static Map<String, byte[]> files(HttpServletRequest request) throws IOException {
        MultipartRequest form = WebUtils.getNativeRequest(request, MultipartRequest.class);
        if (form == null) {
            return Map.of(USUAL_NAME, Bodies.bytes(request, GridFile.MAX_BYTES));
        }
        Map<String, byte[]> files = new LinkedHashMap<>();
        Forms.files(form).forEach((name, content) -> files.put(GridSource.plainName(name), content));
        return files;
    }

    /** Throws a {@link GridException} that lists the mistakes. */
    GridSource parse() {
        List<String> yamls = sent.keySet().stream()
                .filter(name ->
                        sent.size() == 1 || name.toLowerCase(Locale.ROOT).matches(".*\\.ya?ml"))
                .toList();
        if (yamls.size() != 1) {
            throw Problems.badRequest(
                    "the form holds " + yamls.size() + " grid files; attach one .yaml file, and its tower tables");
        }
        String yaml = yamls.get(0);
        GridSource source = GridSource.parse(yaml, Objects.requireNonNull(sent.get(yaml)), this);
        for (String name : sent.keySet()) {
            if (!name.equals(yaml) && !uses.containsKey(name)) {
                throw Problems.badRequest(
                        yaml + " does not name " + name + "; name it under a line's towers, or leave it out");
            }
        }
        return source;
    }

    /** A browser sends names without their folders. A table that was not sent is the present version's. */
    @Override
    public byte[] read(String table) throws IOException {
        String name = GridSource.plainName(table);
        Optional<Map.Entry<String, byte[]>> given = named(sent, name).or(() -> named(sent, GridSource.baseName(name)));
        if (given.isEmpty()) {
            return named(presentFiles, name)
                    .orElseThrow(() -> new IOException("it was not sent; attach it to a multipart form"))
                    .getValue();
        }
        String other = uses.putIfAbsent(given.get().getKey(), name);
        if (other != null && !other.equalsIgnoreCase(name)) {
            throw new IOException("the file that was sent could be it or " + other + "; give each its own name");
        }
        return given.get().getValue();
    }

    /** Models are files on the locators' machines, so a relative name can only mean one that is in use already. */
    @Override
    public Path locate(String model) {
        if (Path.of(model).isAbsolute()) {
            return Path.of(model);
        }
        return present.lines().stream()
                .flatMap(line -> Stream.ofNullable(line.settings().model()))
                .map(Path::of)
                .filter(path -> path.endsWith(GridSource.plainName(model)))
                .findFirst()
                .orElseThrow(() -> new InvalidPathException(
                        model, "the present grid has no such model; give its full path on the locators' machines"));
    }

    private static Optional<Map.Entry<String, byte[]>> named(Map<String, byte[]> files, String name) {
        return files.entrySet().stream()
                .filter(file -> file.getKey().equalsIgnoreCase(name))
                .findFirst();
    }
}
