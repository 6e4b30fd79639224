package org.bewley.engine.grouping;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Queue;
import java.util.Set;
import java.util.TreeSet;
import java.util.UUID;
import org.bewley.model.grid.Line;

/**
 * Groups one line's records into events. The groups depend only on the set of records, never on their order of arrival.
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

        /** Those whose {@link Sighting#foldedOnset} is within the reach of any of the times. */
        default Collection<Sighting> near(List<Instant> times, Duration reach) {
            return times.stream()
                    .flatMap(time -> between(time.minus(reach), time.plus(reach)).stream())
                    .toList();
        }
    }

    /** The id of the event that a record founds. */
    public static String eventId(String lineId, String recordId) {
        return UUID.nameUUIDFromBytes((lineId + "\n" + recordId).getBytes(UTF_8))
                .toString();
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
        return named(
                lineId, groupsByBurst(sightings).stream().flatMap(List::stream).toList(), knownIds);
    }

    /** The same, and the line's two ends are also joined where their clocks keep different time scales. */
    public Map<String, List<Sighting>> eventsOn(Line line, Collection<Sighting> sightings, Set<String> knownIds) {
        return named(line.id(), new LoneEnds(line).joined(groupsByBurst(sightings)), knownIds);
    }

    /** What {@link #neighbourhood} is to {@link #events}, for {@link #eventsOn}. */
    public List<Sighting> neighbourhoodOn(Line line, Sighting fresh, Store store) {
        LoneEnds ends = new LoneEnds(line);
        NavigableSet<Sighting> found = new TreeSet<>(Sighting.IN_TIME);
        found.addAll(neighbourhood(fresh, store));
        // The new record may part a pair that was joined without it.
        Queue<Collection<Sighting>> unsearched = new ArrayDeque<>(List.of(
                List.copyOf(found),
                found.stream().filter(one -> !one.id().equals(fresh.id())).toList()));
        while (!unsearched.isEmpty()) {
            List<Instant> times = ends.partnerTimes(groupsByBurst(unsearched.remove()));
            for (Sighting other : times.isEmpty() ? List.<Sighting>of() : store.near(times, ends.tolerance())) {
                if (!found.contains(other)) {
                    List<Sighting> burst = neighbourhood(other, store);
                    found.addAll(burst);
                    unsearched.add(burst);
                }
            }
        }
        return List.copyOf(found);
    }

    private List<List<List<Sighting>>> groupsByBurst(Collection<Sighting> sightings) {
        return bursts(sightings).stream()
                .map(burst -> Burst.split(burst, window))
                .toList();
    }

    private static Map<String, List<Sighting>> named(String lineId, List<List<Sighting>> groups, Set<String> knownIds) {
        Map<String, List<Sighting>> events = new LinkedHashMap<>();
        for (List<Sighting> group : groups) {
            List<String> ids = group.stream()
                    .map(sighting -> eventId(lineId, sighting.id()))
                    .toList();
            events.put(ids.stream().filter(knownIds::contains).findFirst().orElse(ids.get(0)), group);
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
