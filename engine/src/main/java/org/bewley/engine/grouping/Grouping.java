package org.bewley.engine.grouping;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.UUID;

/**
 * Groups one line's records by their own clocks; {@link Pairing} joins groups whose clocks are far apart. The groups depend only on the set of records, never on their order of arrival.
 *
 * @param window how far apart two recorders' clocks may be
 */
public record Grouping(Duration window) {

    /** Clocks in service have been found whole seconds apart while they report lock. */
    public static final Grouping DEFAULT = new Grouping(Duration.ofMillis(2500));

    public Grouping {
        if (window.isNegative() || window.compareTo(Duration.ofHours(1)) > 0) {
            throw new IllegalArgumentException("the grouping window must be from 0 to 1 hour, not " + window);
        }
    }

    /** The stored records of one line. */
    @FunctionalInterface
    public interface Store {
        /** Those whose {@link Sighting#foldedOnset} is from {@code from} to {@code to}, both included. */
        Collection<Sighting> between(Instant from, Instant to);
    }

    /** The id of the event that a record founds. */
    public static String eventId(String lineId, String recordId) {
        return UUID.nameUUIDFromBytes((lineId + "\n" + recordId).getBytes(UTF_8))
                .toString();
    }

    /** The first id in use that one of the records founded, or else the earliest record's. */
    static String eventId(String lineId, List<Sighting> group, Set<String> knownIds) {
        List<String> ids =
                group.stream().map(sighting -> eventId(lineId, sighting.id())).toList();
        return ids.stream().filter(knownIds::contains).findFirst().orElse(ids.get(0));
    }

    /** The records of each event by its id, earliest first. Each event is founded by its earliest record. */
    public Map<String, List<Sighting>> events(String lineId, Collection<Sighting> sightings) {
        return events(lineId, sightings, Set.of());
    }

    /**
     * The same groups, where an id that is already in use stays with the record that founded it. A known id that is
     * missing from the result belongs to an event that has merged into another.
     */
    public Map<String, List<Sighting>> events(String lineId, Collection<Sighting> sightings, Set<String> knownIds) {
        Map<String, List<Sighting>> events = new LinkedHashMap<>();
        for (List<Sighting> burst : bursts(sightings)) {
            for (List<Sighting> group : Burst.split(burst, window)) {
                events.put(eventId(lineId, group, knownIds), group);
            }
        }
        return events;
    }

    /** A new record and every stored one whose event it can change. Regrouping these is as good as regrouping all. */
    public List<Sighting> neighbourhood(Sighting fresh, Store store) {
        NavigableSet<Sighting> found = new TreeSet<>(Sighting.IN_TIME);
        found.add(fresh);
        Instant from = fresh.foldedOnset().minus(window);
        Instant to = fresh.foldedOnset().plus(window);
        while (true) {
            found.addAll(store.between(from, to));
            List<Sighting> burst = bursts(found).stream()
                    .filter(some -> some.stream().anyMatch(one -> one.id().equals(fresh.id())))
                    .findFirst()
                    .orElseThrow();
            if (!burst.get(0).foldedOnset().minus(window).isBefore(from)
                    && !burst.get(burst.size() - 1).foldedOnset().plus(window).isAfter(to)) {
                return burst;
            }
            // Tripling the span keeps the look-ups few when a chattering recorder makes one long burst.
            Duration span = Duration.between(from, to);
            from = from.minus(span);
            to = to.plus(span);
        }
    }

    /** Runs of records with no gap longer than the window. No event spans two. */
    private List<List<Sighting>> bursts(Collection<Sighting> sightings) {
        NavigableSet<Sighting> inTime = new TreeSet<>(Sighting.IN_TIME);
        inTime.addAll(sightings);
        List<List<Sighting>> bursts = new ArrayList<>();
        Instant reach = Instant.MIN;
        for (Sighting sighting : inTime) {
            if (sighting.foldedOnset().isAfter(reach)) {
                bursts.add(new ArrayList<>());
            }
            bursts.get(bursts.size() - 1).add(sighting);
            reach = sighting.foldedOnset().plus(window);
        }
        return bursts;
    }
}
