package org.bewley.engine.formats.grid;

import static org.bewley.engine.formats.grid.Mistakes.quoted;

import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.bewley.model.grid.Calibration;
import org.bewley.model.grid.ChannelRole;
import org.bewley.model.grid.End;
import org.bewley.model.grid.Grid;
import org.bewley.model.grid.Line;
import org.bewley.model.grid.LineKind;
import org.bewley.model.grid.LineSettings;
import org.bewley.model.grid.Operation;
import org.bewley.model.grid.Section;
import org.bewley.model.grid.Tap;
import org.bewley.model.grid.Terminal;
import org.jspecify.annotations.Nullable;

/** Reads the lines of one grid file. */
final class LineReader {
    private final GridFile.Attachments files;
    private final Mistakes mistakes;
    private final Recorders recorders = new Recorders();
    private final Map<String, Integer> lineIds = new HashMap<>();

    LineReader(GridFile.Attachments files, Mistakes mistakes) {
        this.files = files;
        this.mistakes = mistakes;
    }

    Optional<Line> line(Value value) {
        Fields line = value.fields(
                "a line",
                "id",
                "name",
                "kind",
                "operation",
                "poleKv",
                "sections",
                "terminals",
                "taps",
                "towers",
                "zoneThreshold",
                "model",
                "calibration");
        String id = uniqueId(line, value, lineIds, "line");
        String name = line.textOrNull("name");
        Optional<LineKind> kind =
                line.required("kind").flatMap(typed -> typed.choice("kind", LineKind.values(), LineKind::key));
        Double poleKv = line.numberOrNull("poleKv", 0.1, 2000);
        Operation operation = operation(line, kind);
        boolean onePole = kind.equals(Optional.of(LineKind.DC_MONOPOLE));
        List<Section> sections = sections(line, onePole);
        List<Terminal> terminals = terminals(line, id);
        Calibration calibration = Calibrations.read(line);
        UnaryOperator<Line> withTowers = towers(line, id, terminals);
        LineSettings settings = new LineSettings(
                line.numberOrNull("zoneThreshold", 0, 1000),
                line.optional("model").flatMap(this::model).orElse(null));
        if (sections.isEmpty() || terminals.size() != 2) {
            return Optional.empty();
        }
        // A missing kind is a mistake already; any other lets the towers be checked in the same run.
        LineKind known = kind.orElse(LineKind.DC_BIPOLE);
        Line mainPath = withTowers.apply(
                new Line(id, name, known, poleKv, sections, terminals, List.of(), settings, operation, calibration));
        Line whole = mainPath.withTaps(taps(line, mainPath));
        if (onePole) {
            requireOnePole(line, whole.allTerminals());
        }
        return Optional.of(whole);
    }

    /** A tapped line is located by arrival times alone, so some recorder on it or near it must hear it. */
    void requireTapsWithinReach(Grid grid) {
        grid.lines().stream()
                .filter(line -> !line.taps().isEmpty()
                        && !isRecorded(line)
                        && grid.around(line).stream().noneMatch(LineReader::isRecorded))
                .forEach(line -> mistakes.add(
                        lineIds.getOrDefault(line.id().toLowerCase(Locale.ROOT), 0),
                        "station " + quoted(line.taps().get(0).terminal().station())
                                + " is unreachable: no line leads from it to a recorder;"
                                + " add a recorder, or spell the line's stations as their other lines do"));
    }

    private static boolean isRecorded(Line line) {
        return line.allTerminals().stream()
                .anyMatch(terminal -> !terminal.recorders().isEmpty());
    }

    private static List<Section> sections(Fields owner, boolean onePole) {
        return owner.atLeastOne("sections").stream()
                .map(section -> Equipment.section(section, onePole))
                .toList();
    }

    private List<Tap> taps(Fields line, Line mainPath) {
        List<Tap> taps = new ArrayList<>();
        Map<String, Integer> ids = new HashMap<>();
        for (Value value : line.items("taps")) {
            Fields fields = value.fields("a tap", "id", "atKm", "sections", "terminal", "towers");
            String id = uniqueId(fields, value, ids, "tap");
            double atKm = fields.number("atKm", 0.001, 50_000);
            if (atKm >= mainPath.lengthKm()) {
                fields.mistake(
                        "atKm",
                        String.format(
                                Locale.ROOT,
                                "the tap at %.3f km is outside its line, which ends at %.3f km; measure atKm from %s, or list a branch at a station as a line of its own",
                                atKm,
                                mainPath.lengthKm(),
                                quoted(mainPath.terminal(End.FIRST).station())));
            }
            List<Section> sections = sections(fields, mainPath.kind() == LineKind.DC_MONOPOLE);
            Optional<Terminal> terminal = fields.required("terminal").map(end -> terminal(end, mainPath.id()));
            if (terminal.isPresent() && !sections.isEmpty()) {
                requireNewStation(fields, terminal.get().station(), mainPath.withTaps(taps));
                taps.add(withTowers(new Tap(id, atKm, sections, terminal.get()), fields, mainPath));
            }
        }
        return taps;
    }

    private static void requireNewStation(Fields tap, String station, Line line) {
        if (!station.isEmpty()
                && line.allTerminals().stream().map(Terminal::station).anyMatch(station::equalsIgnoreCase)) {
            tap.mistake(
                    "terminal",
                    "the line already has a terminal at " + quoted(station) + "; give the tap's station its own name");
        }
    }

    /** A tap's table runs from its junction, and is checked as that of a line from there. */
    private Tap withTowers(Tap tap, Fields fields, Line mainPath) {
        List<Terminal> ends = List.of(new Terminal("the junction", null, List.of()), tap.terminal());
        Line leg = towers(fields, tap.id(), ends)
                .apply(mainPath.withoutTowers().withSections(tap.sections()).withTerminals(ends));
        return tap.withTowers(leg.towers(), leg.towerWarnings());
    }

    private static String uniqueId(Fields fields, Value value, Map<String, Integer> taken, String what) {
        String id = fields.text("id");
        Integer earlier = taken.putIfAbsent(id.toLowerCase(Locale.ROOT), value.line());
        if (earlier != null && !id.isEmpty()) {
            fields.mistake(
                    "id", "the id " + quoted(id) + " is also on line " + earlier + "; give each " + what + " its own");
        }
        return id;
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

    private List<Terminal> terminals(Fields line, String lineId) {
        List<Terminal> terminals = line.atLeastOne("terminals").stream()
                .map(value -> terminal(value, lineId))
                .toList();
        if (terminals.size() == 1 || terminals.size() > 2) {
            line.mistake(
                    "terminals",
                    "a line has two terminals, not " + terminals.size()
                            + "; name both stations, even one without a recorder, and list any further ones under 'taps'");
        } else if (terminals.size() == 2) {
            String station = terminals.get(0).station();
            if (!station.isEmpty() && station.equalsIgnoreCase(terminals.get(1).station())) {
                line.mistake("terminals", "both terminals are " + quoted(station) + "; give each its own name");
            }
        }
        return terminals;
    }

    private Terminal terminal(Value value, String lineId) {
        Fields terminal = value.fields("a terminal", "station", "boundary", "recorders", "calibration");
        String station = terminal.text("station");
        return new Terminal(
                station,
                terminal.optional("boundary").map(Equipment::boundary).orElse(null),
                terminal.items("recorders").stream()
                        .map(recorder -> recorders.read(recorder, lineId, station))
                        .toList(),
                Calibrations.read(terminal));
    }

    /** Reads a tower table, and gives the step that fits it to its line. */
    private UnaryOperator<Line> towers(Fields owner, String id, List<Terminal> terminals) {
        return owner.optional("towers")
                .flatMap(file -> towerTable(file, id, terminals))
                .orElse(UnaryOperator.identity());
    }

    private Optional<UnaryOperator<Line>> towerTable(Value file, String lineId, List<Terminal> terminals) {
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
            file.mistake("the tower table " + quoted(name.orElse("")) + " " + GridFile.unreadable(e));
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
}
