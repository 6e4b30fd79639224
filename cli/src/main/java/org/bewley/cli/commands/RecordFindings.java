package org.bewley.cli.commands;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.bewley.cli.report.Errors;
import org.bewley.engine.Survey;
import org.bewley.model.event.FaultEvent;
import org.bewley.model.recording.Warning;

/** Gathers what records say against the grid file, line by line. A warning that recurs is kept once. */
final class RecordFindings implements Survey.Listener {
    /** The codes that a change of the grid file, or of a recorder's settings, cures for good. */
    private static final Set<String> CODES = Set.of(
            Warning.LINE_LENGTH,
            Warning.CHANNEL_SIGN,
            Warning.CHANNEL_SCALE,
            Warning.RECORDER_PLACE,
            Warning.CLOCK_OFFSET,
            "TIME_ZONE",
            "MISSING_CHANNEL",
            "REPEATED_CHANNEL",
            "UNKNOWN_UNIT",
            "WRONG_UNIT");

    private final PrintWriter err;
    private final Map<String, Integer> events = new HashMap<>();
    private final Map<String, Map<String, Warning>> byLine = new HashMap<>();
    private int refused;

    RecordFindings(PrintWriter err) {
        this.err = err;
    }

    @Override
    public void located(FaultEvent event) {
        events.merge(event.line(), 1, Integer::sum);
        Map<String, Warning> known = byLine.computeIfAbsent(event.line(), line -> new LinkedHashMap<>());
        event.warnings().stream()
                .filter(warning -> CODES.contains(warning.code()))
                // Measured values differ from event to event. Digits within a name do not.
                .forEach(warning -> known.putIfAbsent(
                        warning.code() + warning.message().replaceAll("(?<= )[-+]?[\\d.,/]+(?![\\w:])", ""), warning));
    }

    @Override
    public void refused(String record, String reason) {
        refused++;
        Errors.print(err, reason.startsWith(record) ? reason : record + ": " + reason);
    }

    List<Warning> warnings(String line) {
        return new ArrayList<>(byLine.getOrDefault(line, Map.of()).values());
    }

    int events(String line) {
        return events.getOrDefault(line, 0);
    }

    boolean isEmpty() {
        return events.isEmpty() && refused == 0;
    }

    boolean anyRefused() {
        return refused > 0;
    }
}
