package org.bewley.engine.grouping;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.bewley.model.grid.End;
import org.bewley.model.grid.Line;

/**
 * Joins events that only one end saw with those that only the other saw, where the clocks keep different time scales.
 *
 * <p>The evidence is that, with one of {@link TimeScales#OFFSETS} taken out, the onsets are no further apart than a wave
 * takes along the line, and that neither event has another such partner.
 */
final class LoneEnds {
    /** More events in a row than a fault and its restarts make come from a chattering recorder, and coincide by chance. */
    private static final int MOST_IN_BURST = 8;

    private final Map<String, End> ends = new HashMap<>();
    private final Duration tolerance;

    private record Lone(End end, List<Sighting> records) {}

    LoneEnds(Line line) {
        for (End end : End.values()) {
            line.terminal(end)
                    .recorders()
                    .forEach(recorder ->
                            ends.put(Sighting.recorder(line.terminal(end).station(), recorder.id()), end));
        }
        tolerance = TimeScales.tolerance(line);
    }

    Duration tolerance() {
        return tolerance;
    }

    /** Takes the events of each burst, and gives all events. A joined one stands in the place of its earlier half. */
    List<List<Sighting>> joined(List<List<List<Sighting>>> bursts) {
        List<Lone> lones = lones(bursts);
        NavigableMap<Instant, List<Lone>> byOnset = new TreeMap<>();
        for (Lone lone : lones) {
            lone.records()
                    .forEach(record -> byOnset.computeIfAbsent(record.foldedOnset(), onset -> new ArrayList<>())
                            .add(lone));
        }
        Map<List<Sighting>, List<Sighting>> onlyPartner = new HashMap<>();
        for (Lone lone : lones) {
            List<Lone> partners = partnerTimes(lone)
                    .flatMap(time ->
                            byOnset.subMap(time.minus(tolerance), true, time.plus(tolerance), true).values().stream())
                    .flatMap(List::stream)
                    .filter(other -> other.end() != lone.end())
                    .distinct()
                    .toList();
            if (partners.size() == 1) {
                onlyPartner.put(lone.records(), partners.get(0).records());
            }
        }
        List<List<Sighting>> events = new ArrayList<>();
        Set<List<Sighting>> taken = new HashSet<>();
        for (List<Sighting> event : bursts.stream().flatMap(List::stream).toList()) {
            List<Sighting> partner = onlyPartner.get(event);
            if (partner == null || !event.equals(onlyPartner.get(partner))) {
                events.add(event);
            } else if (!taken.contains(event)) {
                taken.add(partner);
                events.add(Stream.concat(event.stream(), partner.stream())
                        .sorted(Sighting.IN_TIME)
                        .toList());
            }
        }
        return events;
    }

    /** The folded onsets near which a record could be the partner of one of these events. */
    List<Instant> partnerTimes(List<List<List<Sighting>>> bursts) {
        return lones(bursts).stream().flatMap(LoneEnds::partnerTimes).toList();
    }

    private static Stream<Instant> partnerTimes(Lone lone) {
        return lone.records().stream()
                .flatMap(record -> TimeScales.OFFSETS.stream().map(record.foldedOnset()::plus));
    }

    private List<Lone> lones(List<List<List<Sighting>>> bursts) {
        if (!ends.containsValue(End.FIRST) || !ends.containsValue(End.SECOND)) {
            return List.of();
        }
        return bursts.stream()
                .filter(burst -> burst.size() <= MOST_IN_BURST)
                .flatMap(List::stream)
                .flatMap(event -> onlyEnd(event).map(end -> new Lone(end, event)).stream())
                .toList();
    }

    private Optional<End> onlyEnd(List<Sighting> event) {
        return Optional.ofNullable(ends.get(event.get(0).recorder()))
                .filter(end -> event.stream().allMatch(record -> ends.get(record.recorder()) == end));
    }
}
