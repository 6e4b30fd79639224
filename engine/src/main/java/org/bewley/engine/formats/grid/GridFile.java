package org.bewley.engine.formats.grid;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bewley.engine.formats.RefusedException;
import org.bewley.engine.formats.text.TextDecoder;
import org.bewley.model.grid.Grid;
import org.bewley.model.grid.Line;

/** Reads a grid file of version 1, or throws a {@link GridException} that lists its mistakes. */
public final class GridFile {

    /** For the grid file and for each tower table: room for thousands of lines, or 100,000 towers. */
    public static final int MAX_BYTES = 4 << 20;

    private static final int VERSION = 1;

    /** A first line that settles the code page, for those that detection mistakes for one another. */
    static final Pattern STATED_ENCODING = Pattern.compile("(?i)# *encoding: *([\\w-]+)");

    /** The lines around an example that was copied from a Markdown page. */
    private static final Pattern FENCE = Pattern.compile("(?m)^```\\w* *$");

    private static final Pattern LINES = Pattern.compile("(?im)(^|[{,])\\s*+\"?lines\"?\\s*+:");

    /** The files that a grid file names. */
    @FunctionalInterface
    public interface Attachments {

        /** The content of a tower table. */
        byte[] read(String name) throws IOException;

        /** Where a model file is, or will be once it is trained. */
        default Path locate(String name) {
            return Path.of(name).toAbsolutePath();
        }
    }

    private GridFile() {}

    /** Reads a file, with the files that it names relative to its own folder. */
    public static Grid read(Path file) {
        return GridSource.read(file).grid();
    }

    /** Whether a file is meant as a grid file, whatever its mistakes, so that another may replace it. */
    public static boolean looksLikeOne(Path file) throws IOException {
        try {
            return LINES.matcher(decode(Folder.content(file), new Mistakes(file.toString())))
                    .find();
        } catch (GridException e) {
            return false;
        }
    }

    /** Reads a grid file's bytes in any common encoding. Mistakes are reported under the given name. */
    public static Grid parse(String name, byte[] yaml, Attachments files) {
        Mistakes mistakes = new Mistakes(name);
        Grid grid = grid(Document.read(decode(yaml, mistakes), mistakes), new LineReader(files, mistakes));
        mistakes.throwIfAny();
        return grid;
    }

    private static Grid grid(Value root, LineReader reader) {
        Fields grid = root.fields("a grid file", "version", "lines");
        if (grid.numberOr("version", VERSION, 1000, VERSION) > VERSION) {
            grid.mistake("version", "this Bewley reads grid files of version " + VERSION + "; upgrade it");
        }
        List<Line> lines = new ArrayList<>();
        grid.atLeastOne("lines").forEach(value -> reader.line(value).ifPresent(lines::add));
        Grid whole = new Grid(lines);
        reader.requireTapsWithinReach(whole);
        return whole;
    }

    static String decode(byte[] bytes, Mistakes mistakes) {
        if (bytes.length > MAX_BYTES) {
            throw mistakes.fatal(0, "is larger than the limit of " + (MAX_BYTES >> 20) + " MB; is it the right file?");
        }
        if (Archive.isOne(bytes)) {
            throw mistakes.fatal(0, "is a workbook or an archive; save it as text");
        }
        try {
            Matcher stated = STATED_ENCODING.matcher(new String(bytes, 0, Math.min(bytes.length, 80), ISO_8859_1));
            return FENCE.matcher(TextDecoder.decode(bytes, stated.lookingAt() ? stated.group(1) : null))
                    .replaceAll("");
        } catch (RefusedException e) {
            throw mistakes.fatal(0, String.valueOf(e.getMessage()));
        }
    }

    static String unreadable(Exception cause) {
        if (cause instanceof NoSuchFileException) {
            return "does not exist; check its name and folder";
        }
        return cause instanceof AccessDeniedException
                ? "may not be read by this user; check its permissions"
                : "cannot be read: " + cause.getMessage();
    }
}
