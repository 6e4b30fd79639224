package org.bewley.engine.grouping;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import org.bewley.engine.grouping.Signature.Agreement;

/** The evidence that two groups of records, which are far apart by their clocks, are of one fault. */
final class SameFault {
    /** A clock that runs free and keeps local time may be this far from the whole quarter hour. */
    static final Duration DRIFT = Grouping.DEFAULT.window();

    /** An onset is picked to a sample or two, at the 1 kHz of a slow recorder. */
    private static final double PICK_US = 2000;

    /** What two records say for it. */
    private enum Link {
        NONE,
        /** One clock was never set, or they are roughly a time zone apart; and the two records' waveforms fit. */
        WAVEFORMS_FIT,
        /** Their stamps are a time zone or time scale apart, to within a wave's time along the line. */
        STAMPS_COINCIDE
    }

    private SameFault() {}

    /** Whether these two records speak for it. Without such a pair it is never shown. */
    static boolean isPossible(Sighting one, Sighting other) {
        return link(one, other) != Link.NONE;
    }

    static boolean stampsCoincide(List<Sighting> some, List<Sighting> others) {
        return some.stream()
                .anyMatch(one -> others.stream().anyMatch(other -> link(one, other) == Link.STAMPS_COINCIDE));
    }

    static boolean isShown(List<Sighting> some, List<Sighting> others) {
        List<Link> links = new ArrayList<>();
        for (Sighting one : some) {
            for (Sighting other : others) {
                if (one.recorder().equals(other.recorder())) {
                    return false;
                }
                links.add(link(one, other));
            }
        }
        Set<Agreement> conductors = compare(some, others, Signature::conductors);
        Set<Agreement> state = compare(some, others, Signature::state);
        Set<Agreement> echoes = compare(some, others, (a, b) -> a.echoes().compare(b.echoes()));
        if (differ(conductors)) {
            return false;
        }
        if (links.contains(Link.STAMPS_COINCIDE)) {
            // Chance seldom gives such stamps, so one finding that fits outweighs another that was misread.
            return state.contains(Agreement.SAME)
                    || echoes.contains(Agreement.SAME)
                    || !(differ(state) || differ(echoes));
        }
        return links.contains(Link.WAVEFORMS_FIT) && !differ(state) && !differ(echoes);
    }

    private static boolean differ(Set<Agreement> findings) {
        return findings.contains(Agreement.DIFFERENT) && !findings.contains(Agreement.SAME);
    }

    private static Set<Agreement> compare(
            List<Sighting> some, List<Sighting> others, BiFunction<Signature, Signature, Agreement> how) {
        return some.stream()
                .flatMap(one -> others.stream()
                        .map(other -> one.signature() == null || other.signature() == null
                                ? Agreement.UNKNOWN
                                : how.apply(one.signature(), other.signature())))
                .collect(Collectors.toSet());
    }

    private static Link link(Sighting one, Sighting other) {
        Signature a = one.signature();
        Signature b = other.signature();
        if (a == null || b == null) {
            return Link.NONE;
        }
        if (one.isNeverSet() || other.isNeverSet()) {
            return one.isNeverSet() && other.isNeverSet() ? Link.NONE : byWaveforms(a, b);
        }
        double transitUs = Math.max(a.echoes().longestTripUs(), b.echoes().longestTripUs()) / 2;
        Duration ahead = Duration.between(one.foldedOnset(), other.foldedOnset());
        if (ClockError.explaining(ahead, Duration.ofNanos(Math.round(1e3 * (transitUs + PICK_US))))
                .isPresent()) {
            return Link.STAMPS_COINCIDE;
        }
        // Roughly 18 s is no evidence: a line may be closed onto the same fault after that time.
        return ClockError.explaining(ahead, DRIFT)
                        .filter(error -> error.leapS() == 0)
                        .isPresent()
                ? byWaveforms(a, b)
                : Link.NONE;
    }

    private static Link byWaveforms(Signature a, Signature b) {
        return a.conductors(b) != Agreement.DIFFERENT
                        && (a.state(b) == Agreement.SAME || a.echoes().compare(b.echoes()) == Agreement.SAME)
                ? Link.WAVEFORMS_FIT
                : Link.NONE;
    }
}
