package org.bewley.engine.grouping;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bewley.model.grid.Line;
import org.jspecify.annotations.Nullable;

/**
 * Makes a line's events from the groups that {@link Grouping} finds by the records' own clocks. Groups on different clocks
 * are joined if they show the {@link SameFault} and none of them shows it with any further group. No group is ever
 * split, and the events depend only on the set of records.
 */
public final class Pairing {
    private final Line line;
    private final Function<PartnerQuery, Collection<Sighting>> candidates;
    private final Function<Sighting, Collection<List<Sighting>>> groupsAround;
    private final Map<String, List<Sighting>> groupOfRecord = new HashMap<>();
    private final Map<List<Sighting>, Set<List<Sighting>>> matches = new HashMap<>();

    /** The stored records of one line. */
    public interface Store extends Grouping.Store {
        /** At least those that the query asks for and that are {@link Regrouped#incomplete}. */
        Collection<Sighting> candidates(PartnerQuery query);

        /** The event of a record that this store has given; null for a new record. */
        @Nullable
        String eventOf(Sighting sighting);
    }

    /**
     * What a new record changes.
     *
     * @param events each that may have changed, with all its records
     * @param incomplete the ids of those records whose group, by their own clocks, lacks one of the line's recorders
     */
    public record Regrouped(Map<String, List<Sighting>> events, Set<String> incomplete) {}

    private Pairing(
            Line line,
            Function<PartnerQuery, Collection<Sighting>> candidates,
            Function<Sighting, Collection<List<Sighting>>> groupsAround) {
        this.line = line;
        this.candidates = candidates;
        this.groupsAround = groupsAround;
    }

    /** The records of each event by its id, earliest first. */
    public static Map<String, List<Sighting>> events(Grouping grouping, Line line, Collection<Sighting> sightings) {
        Collection<List<Sighting>> groups =
                grouping.events(line.id(), sightings).values();
        Map<Integer, List<Sighting>> bySlot = groups.stream()
                .filter(group -> isIncomplete(line, group))
                .flatMap(List::stream)
                .collect(Collectors.groupingBy(PartnerQuery::slot));
        Pairing pairing = new Pairing(
                line,
                query -> query.slots().stream()
                        .flatMap(slot -> bySlot.getOrDefault(slot, List.of()).stream())
                        .toList(),
                sighting -> groups);
        return pairing.join(groups, Set.of());
    }

    /** The events that a new record may change. An id that is in use stays with the record that founded it. */
    public static Regrouped around(Grouping grouping, Line line, Sighting fresh, Store store) {
        List<Sighting> unstored = new ArrayList<>();
        Pairing pairing = new Pairing(
                line,
                query -> Stream.concat(store.candidates(query).stream(), unstored.stream())
                        .toList(),
                sighting -> grouping.events(line.id(), grouping.neighbourhood(sighting, store))
                        .values());
        Collection<List<Sighting>> now = pairing.groupsAround.apply(fresh);
        pairing.remember(now);
        Set<List<Sighting>> before = Set.copyOf(now.stream()
                .flatMap(List::stream)
                .filter(sighting -> store.eventOf(sighting) != null)
                .sorted(Sighting.IN_TIME)
                .collect(Collectors.groupingBy(sighting -> Objects.requireNonNull(store.eventOf(sighting))))
                .values());

        // A group that comes or goes changes the matches of its matches, and so whether theirs are the only ones.
        Set<List<Sighting>> changed = new HashSet<>(now);
        changed.removeAll(before);
        // The store does not know yet which of these are incomplete.
        changed.forEach(unstored::addAll);
        Set<List<Sighting>> affected = pairing.withMatches(changed);
        Set<List<Sighting>> gone = new HashSet<>(before);
        now.forEach(gone::remove);
        gone.forEach(group -> affected.addAll(pairing.matches(group)));
        Set<List<Sighting>> groups = pairing.withMatches(affected).stream()
                .flatMap(group -> pairing.joinedWith(group).stream())
                .collect(Collectors.toSet());
        return new Regrouped(
                pairing.join(
                        groups,
                        groups.stream()
                                .flatMap(List::stream)
                                .map(store::eventOf)
                                .filter(Objects::nonNull)
                                .collect(Collectors.toSet())),
                groups.stream()
                        .filter(group -> isIncomplete(line, group))
                        .flatMap(List::stream)
                        .map(Sighting::id)
                        .collect(Collectors.toSet()));
    }

    private Map<String, List<Sighting>> join(Collection<List<Sighting>> groups, Set<String> knownIds) {
        Map<String, List<Sighting>> events = new LinkedHashMap<>();
        groups.stream()
                .map(this::event)
                .sorted(Comparator.comparing(event -> event.get(0), Sighting.IN_TIME))
                .forEachOrdered(event -> events.put(Grouping.eventId(line.id(), event, knownIds), event));
        return events;
    }

    private List<Sighting> event(List<Sighting> group) {
        return joinedWith(group).stream()
                .flatMap(List::stream)
                .sorted(Sighting.IN_TIME)
                .toList();
    }

    /** The groups of a group's event, itself too. */
    private Set<List<Sighting>> joinedWith(List<Sighting> group) {
        Set<List<Sighting>> all = withBestMatches(group);
        return all.stream().allMatch(one -> withBestMatches(one).equals(all)) ? all : Set.of(group);
    }

    /** A fault and its restart have the same waveforms, so stamps that coincide outrank those. */
    private Set<List<Sighting>> withBestMatches(List<Sighting> group) {
        Set<List<Sighting>> best = new HashSet<>(matches(group));
        if (best.stream().anyMatch(other -> SameFault.stampsCoincide(group, other))) {
            best.removeIf(other -> !SameFault.stampsCoincide(group, other));
        }
        best.add(group);
        return best;
    }

    private Set<List<Sighting>> withMatches(Set<List<Sighting>> groups) {
        Set<List<Sighting>> all = new HashSet<>(groups);
        groups.forEach(group -> all.addAll(matches(group)));
        return all;
    }

    private Set<List<Sighting>> matches(List<Sighting> group) {
        return matches.computeIfAbsent(group, key -> {
            if (!isIncomplete(line, group) || group.stream().allMatch(one -> one.signature() == null)) {
                return Set.of();
            }
            PartnerQuery query = PartnerQuery.of(group);
            return candidates.apply(query).stream()
                    .filter(other -> !query.recorders().contains(other.recorder())
                            && group.stream().anyMatch(one -> SameFault.isPossible(one, other)))
                    .map(this::groupOf)
                    .filter(other -> SameFault.isShown(group, other))
                    .collect(Collectors.toSet());
        });
    }

    private List<Sighting> groupOf(Sighting sighting) {
        if (!groupOfRecord.containsKey(sighting.id())) {
            remember(groupsAround.apply(sighting));
        }
        return Objects.requireNonNull(groupOfRecord.get(sighting.id()));
    }

    private void remember(Collection<List<Sighting>> groups) {
        groups.forEach(group -> group.forEach(member -> groupOfRecord.put(member.id(), group)));
    }

    private static boolean isIncomplete(Line line, List<Sighting> group) {
        return group.stream().map(Sighting::recorder).distinct().count()
                < line.allTerminals().stream()
                        .mapToLong(terminal -> terminal.recorders().size())
                        .sum();
    }
}
