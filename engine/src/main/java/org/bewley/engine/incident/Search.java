package org.bewley.engine.incident;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.TreeMap;
import org.bewley.engine.grouping.Grouping;

/**
 * Finds the events that one event is linked with, directly or through others. Two are linked when their onsets are no
 * further apart than a wave takes between their stations, and neither line has an event that fits better. The rule is
 * symmetric, so the search finds the same events from each of them.
 */
final class Search {
    /** An event's time is that of its earliest record, whose clock may be a grouping window from the others'. */
    private static final Duration WINDOW = Grouping.DEFAULT.window().multipliedBy(2);

    private final Neighbourhoods neighbourhoods;
    private final Incidents.Store store;
    private final LineEvent start;
    private final Map<String, List<LineEvent>> byLine = new HashMap<>();

    private Search(Neighbourhoods neighbourhoods, Incidents.Store store, LineEvent start) {
        this.neighbourhoods = neighbourhoods;
        this.store = store;
        this.start = start;
    }

    /** In the order of their ids, the start among them. */
    static List<LineEvent> from(LineEvent start, Neighbourhoods neighbourhoods, Incidents.Store store) {
        return new Search(neighbourhoods, store, start).run();
    }

    private List<LineEvent> run() {
        Map<String, LineEvent> found = new TreeMap<>(Map.of(start.id(), start));
        Queue<LineEvent> open = new ArrayDeque<>(List.of(start));
        while (!open.isEmpty()) {
            LineEvent event = open.remove();
            for (LineEvent other : near(event)) {
                if (!found.containsKey(other.id()) && linked(event, other)) {
                    found.put(other.id(), other);
                    open.add(other);
                }
            }
        }
        return List.copyOf(found.values());
    }

    private List<LineEvent> near(LineEvent event) {
        Set<String> lines = new HashSet<>(Set.of(event.line()));
        event.onsets()
                .forEach(onset ->
                        lines.addAll(neighbourhoods.of(onset.station()).lines().keySet()));
        load(lines);
        return lines.stream().flatMap(line -> on(line).stream()).toList();
    }

    /** Asks the store once for each line. The start takes the place of what is stored of it. */
    private void load(Collection<String> lines) {
        Set<String> unknown = new HashSet<>(lines);
        unknown.removeAll(byLine.keySet());
        if (unknown.isEmpty()) {
            return;
        }
        unknown.forEach(
                line -> byLine.put(line, new ArrayList<>(line.equals(start.line()) ? List.of(start) : List.of())));
        store.between(unknown, start.time().minus(WINDOW), start.time().plus(WINDOW)).stream()
                .filter(event -> !event.id().equals(start.id()))
                .forEach(event -> on(event.line()).add(event));
    }

    private List<LineEvent> on(String line) {
        return byLine.getOrDefault(line, List.of());
    }

    private boolean linked(LineEvent one, LineEvent other) {
        double misfitUs = misfitUs(one, other);
        if (misfitUs == Double.POSITIVE_INFINITY) {
            return false;
        }
        return one.inferred()
                || other.inferred()
                || (!one.line().equals(other.line())
                        && fitsBest(one, other.line(), misfitUs)
                        && fitsBest(other, one.line(), misfitUs));
    }

    private boolean fitsBest(LineEvent event, String line, double misfitUs) {
        return on(line).stream().allMatch(rival -> rival.inferred() || misfitUs(event, rival) >= misfitUs);
    }

    /** By how much the best pair of onsets is further apart than a wave can be; infinite if their clocks cannot explain that. */
    private double misfitUs(LineEvent one, LineEvent other) {
        double leastUs = Double.POSITIVE_INFINITY;
        for (LineEvent.Onset here : one.onsets()) {
            Map<String, Double> travelUs = neighbourhoods.of(here.station()).travelUs();
            for (LineEvent.Onset there : other.onsets()) {
                Double wayUs = travelUs.get(there.station());
                if (wayUs != null) {
                    double excessUs = Math.max(
                            0,
                            micros(Duration.between(here.time(), there.time()).abs()) - wayUs);
                    if (excessUs <= micros(here.doubt().plus(there.doubt()))) {
                        leastUs = Math.min(leastUs, excessUs);
                    }
                }
            }
        }
        return leastUs;
    }

    private static double micros(Duration time) {
        return time.toSeconds() * 1e6 + time.toNanosPart() / 1e3;
    }
}
