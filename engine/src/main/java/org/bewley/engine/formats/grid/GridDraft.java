package org.bewley.engine.formats.grid;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.bewley.engine.formats.RecordData.Origin;
import org.bewley.engine.formats.RefusedException;
import org.bewley.engine.formats.Waveforms;
import org.bewley.engine.formats.grid.Circuits.Circuit;
import org.bewley.engine.formats.grid.Roles.Guess;
import org.bewley.engine.formats.table.Table;
import org.bewley.model.grid.ChannelRole;
import org.bewley.model.grid.LineKind;
import org.jspecify.annotations.Nullable;

/** Drafts the grid file of one line from what its records say of themselves. */
public final class GridDraft {
    /** Longer than any line; a length in metres is usually more. */
    public static final int LONGEST_KM = 5000;

    /** Text that YAML reads as it stands. */
    private static final Pattern PLAIN =
            Pattern.compile("(?i)(?!(null|true|false|yes|no|on|off)$)\\p{L}[\\p{L}\\d_.+-]*");

    /** The tags by which people tell the two ends of a line apart. */
    private static final Pattern ENDS = Pattern.compile("(?i)s r|m n|send\\w* rec\\w*|rec\\w* inv\\w*|loc\\w* rem\\w*");

    private final Map<Origin, List<Guess>> recorders = new LinkedHashMap<>();
    private final Map<Origin, String> folders = new HashMap<>();
    private boolean hasPhases;

    /** Those of the first record, if it is a table with two circuits: a simulation that holds both ends of its line. */
    private List<Circuit> bothEnds = List.of();

    public static boolean isLength(double km) {
        return km > 0 && km <= LONGEST_KM;
    }

    /** The first record's station becomes the first terminal. A recorder's further kinds of record add their channels. */
    public void add(Waveforms record) {
        add(record, "");
    }

    /** The same, with the folder, which tells the terminals apart if the records name more than two stations. */
    public void add(Waveforms record, String folder) {
        if (record.origin().device().isEmpty()) {
            throw RefusedException.unreadable("A record of station "
                    + RefusedException.quote(record.origin().station())
                    + " does not name its recorder. State it with --recorder.");
        }
        List<Circuit> circuits = Circuits.of(record.analog());
        if (recorders.isEmpty()
                && circuits.size() == 2
                && (record.format().equals(Table.FORMAT)
                        || ENDS.matcher(circuits.get(0).tag() + " "
                                        + circuits.get(1).tag())
                                .matches())) {
            bothEnds = circuits;
        }
        List<Guess> known = recorders.computeIfAbsent(record.origin(), origin -> new ArrayList<>());
        guesses(record, circuits).stream()
                .filter(guess ->
                        known.stream().noneMatch(other -> other.channel().equalsIgnoreCase(guess.channel())))
                .toList()
                .forEach(known::add);
        folders.putIfAbsent(record.origin(), folder);
        hasPhases |= Roles.areOfPhases(record.analog());
    }

    /** Of several DC circuits, the roles go to the one that the event moves most. {@link Roles} chooses among AC circuits. */
    private static List<Guess> guesses(Waveforms record, List<Circuit> circuits) {
        List<Guess> plain = Roles.of(record.analog());
        if (circuits.isEmpty()
                || circuits.get(0).roles().stream().anyMatch(role -> role.key().startsWith("phase"))) {
            return plain;
        }
        Circuit faulted = Collections.max(circuits, Comparator.comparingDouble(Circuit::swing));
        Map<String, Guess> byName = new HashMap<>();
        circuits.forEach(circuit -> circuit.guesses()
                .forEach(guess -> byName.put(
                        guess.channel(),
                        circuit.equals(faulted)
                                ? guess
                                : new Guess(
                                        guess.channel(),
                                        null,
                                        "a second "
                                                + Objects.requireNonNull(guess.role())
                                                        .key()))));
        return plain.stream()
                .map(guess -> byName.getOrDefault(guess.channel(), new Guess(guess.channel(), null, "of no circuit")))
                .toList();
    }

    /** The file. Without a length it has a blank that must be filled in. */
    public String yaml(@Nullable String id, @Nullable Double lengthKm) {
        Map<String, List<Origin>> terminals = terminals();
        List<String> lines = new ArrayList<>(List.of(
                "# A draft from the records' own names and units. Check the kind and each channel's role.",
                "# 'bewley grid check' tells which further facts would enable more methods.",
                "version: 1",
                "lines:",
                "  - id: "
                        + scalar(
                                id == null
                                        ? String.join("-", terminals.keySet())
                                                .toLowerCase(Locale.ROOT)
                                                .replace(' ', '-')
                                        : id),
                "    kind: " + kind().key() + "  # dc-bipole, dc-monopole, dc-electrode or ac",
                "    sections:",
                "      - lengthKm: "
                        + (lengthKm == null
                                ? " # the length of the route: fill it in"
                                : BigDecimal.valueOf(lengthKm)
                                        .stripTrailingZeros()
                                        .toPlainString()),
                "    terminals:  # distances run from the first"));
        terminals.forEach((station, origins) -> {
            lines.add("      - station: " + scalar(station));
            if (!origins.isEmpty()) {
                lines.add("        recorders:");
            }
            origins.forEach(origin -> recorder(origin, station, lines));
        });
        return String.join("\n", lines) + "\n";
    }

    /** By station; by recorder where the records name no stations, as tables seldom do. */
    private Map<String, List<Origin>> terminals() {
        if (holdsBothEnds()) {
            Map<String, List<Origin>> ends = new LinkedHashMap<>();
            bothEnds.forEach(circuit -> ends.put(circuit.tag(), List.copyOf(recorders.keySet())));
            return ends;
        }
        Map<String, List<Origin>> terminals =
                recorders.keySet().stream().collect(groupingBy(GridDraft::station, LinkedHashMap::new, toList()));
        if (terminals.size() > 2) {
            Map<String, List<Origin>> byFolder = byFolder();
            if (byFolder.size() == 2
                    && Set.copyOf(folders.values()).size() == 2
                    && byFolder.values().stream().allMatch(this::mayShareTerminal)) {
                return byFolder;
            }
            throw RefusedException.unreadable("The records come from " + terminals.size() + " stations, among them "
                    + String.join(", ", terminals.keySet().stream().limit(3).toList())
                    + ", and a line has two. Name the records of one line, or put each end's in a folder of its own.");
        }
        if (terminals.size() == 1) {
            terminals.put(terminals.containsKey("Remote") ? "Local" : "Remote", List.of());
        }
        return terminals;
    }

    private boolean holdsBothEnds() {
        return recorders.size() == 1 && !bothEnds.isEmpty();
    }

    /** Each folder goes by the station of its first record. */
    private Map<String, List<Origin>> byFolder() {
        Map<String, List<Origin>> terminals = new LinkedHashMap<>();
        recorders.keySet().stream()
                .collect(groupingBy(origin -> folders.getOrDefault(origin, ""), LinkedHashMap::new, toList()))
                .values()
                .forEach(origins -> terminals.put(station(origins.get(0)), origins));
        return terminals;
    }

    /** Stations whose recorders measure the same thing are the two ends of a line, not two names of one end. */
    private boolean mayShareTerminal(List<Origin> origins) {
        Map<ChannelRole, String> stationOfRole = new EnumMap<>(ChannelRole.class);
        return origins.stream()
                .allMatch(origin -> recorders.getOrDefault(origin, List.of()).stream()
                        .flatMap(guess -> Stream.ofNullable(guess.role()))
                        .allMatch(role ->
                                station(origin).equals(stationOfRole.computeIfAbsent(role, first -> station(origin)))));
    }

    private static String station(Origin origin) {
        return origin.station().isEmpty() ? origin.device() : origin.station();
    }

    private void recorder(Origin origin, String terminal, List<String> lines) {
        lines.add("          - id: " + scalar(origin.device()));
        if ((!holdsBothEnds() && !station(origin).equals(terminal))
                || recorders.keySet().stream()
                                .filter(other -> other.device().equalsIgnoreCase(origin.device()))
                                .count()
                        > 1) {
            lines.add("            station: " + scalar(origin.station()));
        }
        lines.add("            channels:");
        List<Guess> guesses = holdsBothEnds()
                ? bothEnds.get(bothEnds.get(0).tag().equals(terminal) ? 0 : 1).guesses()
                : recorders.getOrDefault(origin, List.of());
        if (guesses.stream().anyMatch(guess -> guess.ground().startsWith("a second"))) {
            lines.add("              # For another line's channels, list this recorder under that line too.");
        }
        for (Guess guess : guesses) {
            String entry = scalar(guess.channel()) + ":"
                    + (guess.role() == null ? "" : " " + guess.role().key());
            lines.add("              " + (guess.role() == null ? "# " : "") + entry + "  # "
                    + guess.ground().replaceAll("[\\p{C}\\p{Z}]", " "));
        }
    }

    private LineKind kind() {
        List<String> roles = (holdsBothEnds() ? bothEnds.stream().map(Circuit::guesses) : recorders.values().stream())
                .flatMap(List::stream)
                .map(guess -> guess.role() == null ? "" : guess.role().key())
                .toList();
        if (roles.stream().anyMatch(role -> role.startsWith("positive") || role.startsWith("negative"))) {
            return LineKind.DC_BIPOLE;
        }
        if (hasPhases || roles.stream().anyMatch(role -> role.startsWith("phase"))) {
            return LineKind.AC;
        }
        return roles.contains(ChannelRole.PULSE_VOLTAGE.key()) || roles.contains(ChannelRole.NEUTRAL_VOLTAGE.key())
                ? LineKind.DC_ELECTRODE
                : LineKind.DC_BIPOLE;
    }

    private static String scalar(String text) {
        return PLAIN.matcher(text).matches()
                ? text
                : "'" + text.replaceAll("[\\p{C}\\p{Zl}\\p{Zp}]", " ").replace("'", "''") + "'";
    }
}
