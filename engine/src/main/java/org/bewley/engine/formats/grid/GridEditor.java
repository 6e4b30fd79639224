package org.bewley.engine.formats.grid;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.bewley.model.grid.Calibration;
import org.bewley.model.grid.Grid;
import org.bewley.model.grid.Line;
import org.yaml.snakeyaml.nodes.MappingNode;

/**
 * Writes new calibrations into a grid file, and leaves the rest of its text as it is. The result is read again, and
 * must give exactly the grid that was asked for.
 */
public final class GridEditor {
    private static final String KEY = "calibration";

    private final String name;
    private final Grid before;
    private final Grid after;
    private final GridFile.Attachments files;
    private final UnaryOperator<String> paths;

    /**
     * A grid file, in UTF-8.
     *
     * @param keptLayout false where the aliases had to be written out, as for a terminal that two lines share; the comments are then lost
     */
    @SuppressWarnings("ArrayRecordComponent")
    public record Edited(byte[] yaml, boolean keptLayout) {}

    private GridEditor(String name, Grid before, Grid after, GridFile.Attachments files, UnaryOperator<String> paths) {
        this.name = name;
        this.before = before;
        this.after = after;
        this.files = files;
        this.paths = paths;
    }

    /** The text of the source for a grid that differs from its own in calibrations alone. */
    public static Edited edit(GridSource source, Grid calibrated, GridFile.Attachments files) {
        String name = source.files().keySet().iterator().next();
        return new GridEditor(name, source.grid(), calibrated, files, path -> path).edit(source);
    }

    /** The same for a file that was read from one place and will be stored in another. In another folder, its paths are absolute. */
    public static Edited edit(GridSource source, Grid calibrated, Path from, Path to) throws IOException {
        Folder old = Folder.of(from);
        Folder next = Folder.of(to);
        UnaryOperator<String> paths = Files.isSameFile(old.path(), next.path())
                ? path -> path
                : path -> old.locate(path).toString();
        return new GridEditor(from.toString(), source.grid(), calibrated, old, paths).edit(source);
    }

    private Edited edit(GridSource source) {
        byte[] yaml = source.files().values().iterator().next();
        Mistakes mistakes = new Mistakes(name);
        String text = text(yaml, name);
        String lineEnd = lineEnd(yaml);
        try {
            byte[] inPlace = rewritten(text, lineEnd);
            if (GridFile.parse(name, inPlace, files).equals(after)) {
                return new Edited(inPlace, true);
            }
        } catch (GridException e) {
            // A replaced calibration held an anchor that is used elsewhere, or was an alias.
        }
        byte[] expanded =
                rewritten(YamlText.expanded(Document.read(text, mistakes).node()), lineEnd);
        if (!GridFile.parse(name, expanded, files).equals(after)) {
            throw mistakes.fatal(0, "cannot be given its calibration; write its lines without anchors and '<<'");
        }
        return new Edited(expanded, false);
    }

    /** A file's text with plain line feeds, to be stored in UTF-8. */
    static String text(byte[] yaml, String name) {
        return GridFile.STATED_ENCODING
                .matcher(GridFile.decode(yaml, new Mistakes(name)).replaceAll("\\r\\n?", "\n"))
                .replaceFirst(stated -> stated.start() == 0 ? "# encoding: utf-8" : "$0");
    }

    static String lineEnd(byte[] yaml) {
        return new String(yaml, ISO_8859_1).contains("\r") ? "\r\n" : "\n";
    }

    private byte[] rewritten(String text, String lineEnd) {
        YamlText yaml = new YamlText(text);
        List<Value> lines = items(Document.read(text, new Mistakes(name)), "lines");
        for (int i = 0; i < lines.size(); i++) {
            Value written = lines.get(i);
            Line old = before.lines().get(i);
            Line line = after.lines().get(i);
            List<Value> terminals = items(written, "terminals");
            for (int end = 0; end < terminals.size(); end++) {
                put(
                        yaml,
                        terminals.get(end),
                        old.terminals().get(end).calibration(),
                        line.terminals().get(end).calibration());
            }
            put(yaml, written, old.calibration(), line.calibration());
            for (String key : List.of("towers", "model")) {
                entry(written, key)
                        .ifPresent(file -> file.text()
                                .filter(path -> !paths.apply(path).equals(path))
                                .ifPresent(path -> yaml.replace(file.node(), paths.apply(path))));
            }
        }
        return yaml.edited().replace("\n", lineEnd).getBytes(UTF_8);
    }

    private static void put(YamlText yaml, Value owner, Calibration old, Calibration learnt) {
        if (!learnt.equals(old) && owner.node() instanceof MappingNode mapping) {
            yaml.put(
                    mapping,
                    KEY,
                    learnt.values().entrySet().stream()
                            .map(it -> it.getKey() + ": {value: "
                                    + Value.digits(it.getValue().value()) + ", sigma: "
                                    + Value.digits(it.getValue().sigma()) + "}")
                            .toList());
        }
    }

    private static List<Value> items(Value owner, String key) {
        return entry(owner, key).map(Value::items).orElse(List.of());
    }

    static Optional<Value> entry(Value owner, String key) {
        return owner.entries(Spelling::plain).stream()
                .map(Value.Entry::value)
                .filter(value -> Spelling.plain(value.key()).equals(key) && !value.isBlank())
                .findFirst();
    }
}
