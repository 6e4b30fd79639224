package org.bewley.engine.grouping;

import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Where to look for a group's records on other clocks. A record's <em>slot</em> is its onset's second within the quarter
 * hour, which no time zone changes, so one look-up in an index of slots finds them all.
 *
 * @param slots those of the records that are wanted
 * @param from the earliest {@link Sighting#foldedOnset} that is wanted, except in the slot {@link #NEVER_SET}
 * @param to the latest
 * @param recorders the group's own, whose records are not wanted
 */
public record PartnerQuery(Set<Integer> slots, Instant from, Instant to, Set<String> recorders) {
    /** The slot of a record whose clock was never set. */
    public static final int NEVER_SET = -1;

    public static int slot(Sighting sighting) {
        return sighting.isNeverSet() ? NEVER_SET : slot(sighting.foldedOnset().getEpochSecond());
    }

    /** @param group in time order */
    static PartnerQuery of(List<Sighting> group) {
        Instant first = group.get(0).foldedOnset();
        Instant last = group.get(group.size() - 1).foldedOnset();
        boolean anyTime = group.stream().anyMatch(Sighting::isNeverSet);
        Stream<Integer> slots = anyTime
                ? IntStream.range(0, ClockError.QUARTER_S).boxed()
                : group.stream().flatMap(PartnerQuery::slotsAround);
        return new PartnerQuery(
                Stream.concat(Stream.of(NEVER_SET), slots).collect(Collectors.toSet()),
                first.minus(anyTime ? Rollover.ERA : ClockError.LARGEST),
                last.plus(anyTime ? Rollover.ERA : ClockError.LARGEST),
                group.stream().map(Sighting::recorder).collect(Collectors.toSet()));
    }

    private static Stream<Integer> slotsAround(Sighting sighting) {
        long second = sighting.foldedOnset().getEpochSecond();
        return ClockError.LEAPS_S.stream().flatMap(leapS -> {
            int reachS = 1 + (leapS == 0 ? (int) SameFault.DRIFT.toSeconds() : 0);
            return IntStream.rangeClosed(leapS - reachS, leapS + reachS).mapToObj(offS -> slot(second + offS));
        });
    }

    private static int slot(long epochSecond) {
        return Math.floorMod(epochSecond, ClockError.QUARTER_S);
    }
}
