package org.bewley.engine.formats.grid;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.bewley.engine.formats.grid.Mistakes.quoted;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bewley.engine.formats.RefusedException;
import org.bewley.engine.formats.text.TextDecoder;
import org.bewley.model.grid.Calibration;
import org.bewley.model.grid.ChannelRole;
import org.bewley.model.grid.Grid;
import org.bewley.model.grid.Line;
import org.bewley.model.grid.LineKind;
import org.bewley.model.grid.LineSettings;
import org.bewley.model.grid.Operation;
import org.bewley.model.grid.Section;
import org.bewley.model.grid.Terminal;
import org.jspecify.annotations.Nullable;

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

    private final Attachments files;
    private final Mistakes mistakes;
    private final Recorders recorders = new Recorders();
    private final Map<String, Integer> lineIds = new HashMap<>();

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

    private GridFile(Attachments files, Mistakes mistakes) {
        this.files = files;
        this.mistakes = mistakes;
    }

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
        Grid grid = new GridFile(files, mistakes).grid(Document.read(decode(yaml, mistakes), mistakes));
        mistakes.throwIfAny();
        return grid;
    }

    private Grid grid(Value root) {
        Fields grid = root.fields("a grid file", "version", "lines");
        if (grid.numberOr("version", VERSION, 1000, VERSION) > VERSION) {
            grid.mistake("version", "this Bewley reads grid files of version " + VERSION + "; upgrade it");
        }
        List<Line> lines = new ArrayList<>();
        atLeastOne(grid, "lines").forEach(value -> line(value).ifPresent(lines::add));
        return new Grid(lines);
    }

    private Optional<Line> line(Value value) {
        Fields line = value.fields(
                "a line",
                "id",
                "name",
                "kind",
                "operation",
                "poleKv",
                "sections",
                "terminals",
                "towers",
                "zoneThreshold",
                "model",
                "calibration");
        String id = line.text("id");
        Integer earlier = lineIds.putIfAbsent(id.toLowerCase(Locale.ROOT), value.line());
        if (earlier != null && !id.isEmpty()) {
            line.mistake("id", "the id " + quoted(id) + " is also on line " + earlier + "; give each line its own");
        }
        String name = line.textOrNull("name");
        Optional<LineKind> kind =
                line.required("kind").flatMap(typed -> typed.choice("kind", LineKind.values(), LineKind::key));
        Double poleKv = line.numberOrNull("poleKv", 0.1, 2000);
        Operation operation = operation(line, kind);
        boolean onePole = kind.equals(Optional.of(LineKind.DC_MONOPOLE));
        List<Section> sections = atLeastOne(line, "sections").stream()
                .map(section -> Equipment.section(section, onePole))
                .toList();
        List<Terminal> terminals = terminals(line);
        if (onePole) {
            requireOnePole(line, terminals);
        }
        Calibration calibration = Calibrations.read(line);
        UnaryOperator<Line> withTowers = line.optional("towers")
                .flatMap(file -> towers(file, id, terminals))
                .orElse(UnaryOperator.identity());
        LineSettings settings = new LineSettings(
                line.numberOrNull("zoneThreshold", 0, 1000),
                line.optional("model").flatMap(this::model).orElse(null));
        if (sections.isEmpty() || terminals.size() != 2) {
            return Optional.empty();
        }
        // A missing kind is a mistake already; any other lets the towers be checked in the same run.
        LineKind known = kind.orElse(LineKind.DC_BIPOLE);
        return Optional.of(withTowers.apply(
                new Line(id, name, known, poleKv, sections, terminals, List.of(), settings, operation, calibration)));
    }

    private static @Nullable Operation operation(Fields line, Optional<LineKind> kind) {
        Optional<Value> stated = line.optional("operation");
        if (stated.isPresent()
                && kind.filter(known -> known != LineKind.DC_BIPOLE).isPresent()) {
            line.mistake("operation", "only a dc-bipole has an 'operation'; remove it");
        }
        return stated.flatMap(typed -> typed.choice("operation", Operation.values(), Operation::key))
                .orElse(null);
    }

    private static void requireOnePole(Fields line, List<Terminal> terminals) {
        List<ChannelRole> roles = terminals.stream()
                .flatMap(terminal -> terminal.recorders().stream())
                .flatMap(recorder -> recorder.channels().values().stream())
                .toList();
        if ((roles.contains(ChannelRole.POSITIVE_VOLTAGE) || roles.contains(ChannelRole.POSITIVE_CURRENT))
                && (roles.contains(ChannelRole.NEGATIVE_VOLTAGE) || roles.contains(ChannelRole.NEGATIVE_CURRENT))) {
            line.mistake(
                    "kind",
                    "a dc-monopole has one conductor, but its recorders have positive and negative channels;"
                            + " keep those of one pole, or make it a dc-bipole");
        }
    }

    private List<Terminal> terminals(Fields line) {
        List<Terminal> terminals =
                atLeastOne(line, "terminals").stream().map(this::terminal).toList();
        if (terminals.size() == 1 || terminals.size() > 2) {
            line.mistake(
                    "terminals",
                    "a line has two terminals, not " + terminals.size()
                            + "; name both stations, even one without a recorder");
        } else if (terminals.size() == 2) {
            String station = terminals.get(0).station();
            if (!station.isEmpty() && station.equalsIgnoreCase(terminals.get(1).station())) {
                line.mistake("terminals", "both terminals are " + quoted(station) + "; give each its own name");
            }
        }
        return terminals;
    }

    private Terminal terminal(Value value) {
        Fields terminal = value.fields("a terminal", "station", "boundary", "recorders", "calibration");
        return new Terminal(
                terminal.text("station"),
                terminal.optional("boundary").map(Equipment::boundary).orElse(null),
                terminal.items("recorders").stream().map(recorders::read).toList(),
                Calibrations.read(terminal));
    }

    /** Reads a tower table, and gives the step that fits it to its line. */
    private Optional<UnaryOperator<Line>> towers(Value file, String lineId, List<Terminal> terminals) {
        Optional<String> name = file.text();
        try {
            if (name.isPresent()) {
                Mistakes inTable = mistakes.in(name.get());
                List<String> stations =
                        terminals.stream().map(Terminal::station).toList();
                return TowerFile.read(files.read(name.get()), lineId, stations, inTable)
                        .flatMap(TowerTable::towers)
                        .map(table -> line -> TowerCheck.fit(table, line, inTable));
            }
        } catch (IOException | InvalidPathException e) {
            file.mistake("the tower table " + quoted(name.orElse("")) + " " + unreadable(e));
        }
        return Optional.empty();
    }

    private Optional<String> model(Value file) {
        try {
            return file.text().map(name -> files.locate(name).toString());
        } catch (InvalidPathException e) {
            file.mistake("'model' is not a file name: " + e.getReason());
            return Optional.empty();
        }
    }

    private static List<Value> atLeastOne(Fields fields, String key) {
        Optional<List<Value>> items = fields.required(key).map(Value::items);
        if (items.filter(List::isEmpty).isPresent()) {
            fields.mistake(key, "'" + key + "' is an empty list; add its items");
        }
        return items.orElse(List.of());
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
