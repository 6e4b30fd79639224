package org.bewley.engine.grouping;

import static java.util.stream.Collectors.groupingBy;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Splits records that follow each other closely, such as those of a fault and its restart attempts, into events.
 *
 * <p>Pairing each record with its nearest neighbour fails when a clock is further off than the attempts are apart. A
 * recorder's clock is off by the same amount throughout a burst, though, so its records are slid as a whole along the
 * events found so far, and each joins the event that it then meets.
 *
 * <p>One recorder may write several records of an event, at other rates or with other channels. These share a clock, so
 * they are joined first, without sliding.
 */
final class Burst {

    /** Onsets of one event differ by the travel time and the roughness of the pick: a third of the time to a restart. */
    private static final long SAME_EVENT_NS = 100_000_000;

    /** The delays from one event to the next agree at two ends within this, unless the places are 600 km apart. */
    private static final long CLOSE_NS = 4_000_000;

    private static final long SECOND_NS = 1_000_000_000;

    /** Offsets closer together than this pair the same records, so only one of them is tried. Tuned on the simulated cases and field events. */
    private static final long OFFSET_STEP_NS = 1_000_000;

    /** A clock that is right, or whole seconds off, explains more than one further pair and less than two. Tuned on the simulated cases and field events. */
    private static final double WHOLE_SECOND_WORTH_PAIRS = 1.5;

    /** Among offsets that are otherwise as good, the nearest wins. Tuned on the simulated cases and field events. */
    private static final double SECOND_COSTS_PAIRS = 0.2;

    private static final Comparator<List<RecordGroup>> LONGEST_FIRST = Comparator.<List<RecordGroup>>comparingInt(
                    track -> -track.size())
            .thenComparing(track -> track.get(0).members().get(0), Sighting.IN_TIME);

    private final Instant origin;
    private final long windowNs;
    private final List<RecordGroup> events = new ArrayList<>();

    /** An event so far, timed from the origin by the clock of the recorder with the most records. */
    private record RecordGroup(long timeNs, List<Sighting> members) {}

    private record Pair(int record, int event, long apartNs) {}

    private Burst(Instant origin, Duration window) {
        this.origin = origin;
        this.windowNs = window.toNanos();
    }

    /** Takes a burst's records in time order, and gives its events and their records in time order. */
    static List<List<Sighting>> split(List<Sighting> sightings, Duration window) {
        Burst burst = new Burst(sightings.get(0).foldedOnset(), window);
        sightings.stream().collect(groupingBy(Sighting::recorder)).values().stream()
                .map(burst::ofOneRecorder)
                .sorted(LONGEST_FIRST)
                .forEachOrdered(track -> burst.add(track, burst.likeliestOffsetNs(timesNs(track))));
        return burst.events.stream()
                .map(event -> event.members().stream().sorted(Sighting.IN_TIME).toList())
                .toList();
    }

    /** The events that a recorder saw. Each has at most one record of a layout. */
    private List<RecordGroup> ofOneRecorder(List<Sighting> records) {
        if (records.stream().anyMatch(one -> one.layout().isEmpty())) {
            return singly(records);
        }
        Burst own = new Burst(origin, Duration.ofNanos(SAME_EVENT_NS));
        records.stream().collect(groupingBy(Sighting::layout)).values().stream()
                .map(this::singly)
                .sorted(LONGEST_FIRST)
                .forEachOrdered(track -> own.add(track, 0));
        return own.events;
    }

    private List<RecordGroup> singly(List<Sighting> records) {
        return records.stream()
                .map(one -> new RecordGroup(
                        Duration.between(origin, one.foldedOnset()).toNanos(), List.of(one)))
                .toList();
    }

    private static long[] timesNs(List<RecordGroup> track) {
        return track.stream().mapToLong(RecordGroup::timeNs).toArray();
    }

    /** Adds records of one clock, which is ahead by the offset. */
    private void add(List<RecordGroup> track, long offsetNs) {
        long[] onsetsNs = timesNs(track);
        boolean[] joined = new boolean[track.size()];
        for (Pair pair : nearestFirst(onsetsNs, offsetNs)) {
            events.get(pair.event()).members().addAll(track.get(pair.record()).members());
            joined[pair.record()] = true;
        }
        for (int i = 0; i < joined.length; i++) {
            if (!joined[i]) {
                events.add(new RecordGroup(
                        onsetsNs[i] - offsetNs, new ArrayList<>(track.get(i).members())));
            }
        }
        events.sort(Comparator.comparingLong(RecordGroup::timeNs));
    }

    private long likeliestOffsetNs(long[] onsetsNs) {
        long[] offsetsNs = pairsWithin(onsetsNs, 0, windowNs).stream()
                .mapToLong(Pair::apartNs)
                .sorted()
                .toArray();
        // A stroke and its fault may follow within SAME_EVENT_NS, and then only a closer fit tells which is which.
        boolean crowded =
                IntStream.range(1, onsetsNs.length).anyMatch(i -> onsetsNs[i] - onsetsNs[i - 1] < SAME_EVENT_NS);
        long bestNs = 0;
        double bestWorth = Double.NEGATIVE_INFINITY;
        long nextNs = Long.MIN_VALUE;
        for (long offsetNs : offsetsNs) {
            if (offsetNs >= nextNs) {
                nextNs = offsetNs + OFFSET_STEP_NS;
                double worth = pairCount(onsetsNs, offsetNs, SAME_EVENT_NS)
                        + (crowded ? pairCount(onsetsNs, offsetNs, CLOSE_NS) : 0)
                        + plausibility(offsetNs);
                if (worth > bestWorth) {
                    bestWorth = worth;
                    bestNs = offsetNs;
                }
            }
        }
        return bestNs;
    }

    private static double plausibility(long offsetNs) {
        double seconds = (double) offsetNs / SECOND_NS;
        double fromWholeNs = Math.abs(seconds - Math.rint(seconds)) * SECOND_NS;
        return WHOLE_SECOND_WORTH_PAIRS * Math.max(0, 1 - fromWholeNs / SAME_EVENT_NS)
                - SECOND_COSTS_PAIRS * Math.abs(seconds);
    }

    /** The most records that can meet an event each, were their clock ahead by the offset. */
    private int pairCount(long[] onsetsNs, long offsetNs, long reachNs) {
        int count = 0;
        int record = 0;
        int event = 0;
        while (record < onsetsNs.length && event < events.size()) {
            long lateNs = onsetsNs[record] - offsetNs - events.get(event).timeNs();
            count += Math.abs(lateNs) <= reachNs ? 1 : 0;
            record += lateNs <= reachNs ? 1 : 0;
            event += lateNs >= -reachNs ? 1 : 0;
        }
        return count;
    }

    private List<Pair> nearestFirst(long[] onsetsNs, long offsetNs) {
        List<Pair> pairs = pairsWithin(onsetsNs, offsetNs, Math.min(SAME_EVENT_NS, windowNs));
        pairs.sort(Comparator.comparingLong(pair -> Math.abs(pair.apartNs())));
        boolean[] recordTaken = new boolean[onsetsNs.length];
        boolean[] eventTaken = new boolean[events.size()];
        List<Pair> chosen = new ArrayList<>();
        for (Pair pair : pairs) {
            if (!recordTaken[pair.record()] && !eventTaken[pair.event()]) {
                recordTaken[pair.record()] = true;
                eventTaken[pair.event()] = true;
                chosen.add(pair);
            }
        }
        return chosen;
    }

    private List<Pair> pairsWithin(long[] onsetsNs, long offsetNs, long reachNs) {
        List<Pair> pairs = new ArrayList<>();
        int first = 0;
        for (int record = 0; record < onsetsNs.length; record++) {
            long timeNs = onsetsNs[record] - offsetNs;
            while (first < events.size() && events.get(first).timeNs() < timeNs - reachNs) {
                first++;
            }
            for (int event = first; event < events.size() && events.get(event).timeNs() <= timeNs + reachNs; event++) {
                pairs.add(new Pair(record, event, timeNs - events.get(event).timeNs()));
            }
        }
        return pairs;
    }
}
