package org.bewley.engine.formats.grid;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.bewley.engine.formats.RecordData.Origin;
import org.bewley.engine.formats.RefusedException;
import org.bewley.engine.formats.Waveforms;
import org.bewley.engine.formats.grid.Roles.Guess;
import org.bewley.model.grid.ChannelRole;
import org.bewley.model.grid.LineKind;
import org.jspecify.annotations.Nullable;

/** Drafts the grid file of one line from what its records say of themselves. */
public final class GridDraft {
    /** Text that YAML reads as it stands. */
    private static final Pattern PLAIN =
            Pattern.compile("(?i)(?!(null|true|false|yes|no|on|off)$)\\p{L}[\\p{L}\\d_.+-]*");

    private final Map<Origin, List<Guess>> recorders = new LinkedHashMap<>();
    private final Map<Origin, String> folders = new HashMap<>();
    private boolean hasPhases;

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
        List<Guess> known = recorders.computeIfAbsent(record.origin(), origin -> new ArrayList<>());
        Roles.of(record.analog()).stream()
                .filter(guess ->
                        known.stream().noneMatch(other -> other.channel().equalsIgnoreCase(guess.channel())))
                .toList()
                .forEach(known::add);
        folders.putIfAbsent(record.origin(), folder);
        hasPhases |= Roles.areOfPhases(record.analog());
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
        if (!station(origin).equals(terminal)
                || recorders.keySet().stream()
                                .filter(other -> other.device().equalsIgnoreCase(origin.device()))
                                .count()
                        > 1) {
            lines.add("            station: " + scalar(origin.station()));
        }
        lines.add("            channels:");
        for (Guess guess : recorders.getOrDefault(origin, List.of())) {
            String entry = scalar(guess.channel()) + ":"
                    + (guess.role() == null ? "" : " " + guess.role().key());
            lines.add("              " + (guess.role() == null ? "# " : "") + entry + "  # "
                    + guess.ground().replaceAll("[\\p{C}\\p{Z}]", " "));
        }
    }

    private LineKind kind() {
        List<String> roles = recorders.values().stream()
                .flatMap(List::stream)
                .map(guess -> guess.role() == null ? "" : guess.role().key())
                .toList();
        if (roles.stream().anyMatch(role -> role.startsWith("positive") || role.startsWith("negative"))) {
            return LineKind.DC_BIPOLE;
        }
        if (hasPhases) {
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
