package org.bewley.engine.lattice;

import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.bewley.model.event.Verdict;
import org.bewley.model.grid.End;
import org.bewley.model.recording.ClockQuality;
import org.bewley.model.recording.Observation;
import org.bewley.model.recording.Recording;
import org.jspecify.annotations.Nullable;

/**
 * Where the waves of an event on an AC line came from, by their polarities and times.
 *
 * @param beyond the terminal behind which an external fault lies
 * @param reason the evidence, as a clause
 */
public record AcOrigin(Verdict verdict, @Nullable End beyond, String reason) {
    /** Two changes have a polarity when they correlate this well. Tuned on the simulated and real AC events. */
    private static final double CLEAR = 0.5;
    /** The places on the line must be this probable together to show that the waves began there. Tuned on the real AC events. */
    private static final double ON_THE_LINE = 0.85;
    /** So many echoes at their times outweigh a polarity, which one reversed transformer would turn. Tuned on the real AC events. */
    private static final int FIRM_ECHOES = 3;
    /** A front that has passed a station and the whole line is rounded, and seems late by up to this. Tuned on the real AC events. */
    private static final double LONGEST_TRANSIT = 1.05;
    /** Slower records cannot tell one transit from a fault some kilometres into the line. */
    private static final double TRANSIT_HZ = 2e5;

    /** Empty where the records cannot tell, or contradict one another. */
    public static Optional<AcOrigin> of(Observation event, Ranking ranking) {
        List<TerminalChange> ends = Arrays.stream(End.values())
                .map(end -> TerminalChange.of(event, end))
                .toList();
        List<Hypothesis> places = ranking.hypotheses();
        double onTheLine = places.stream()
                .filter(place -> !place.atTerminal())
                .mapToDouble(Hypothesis::probability)
                .sum();
        double polarity = ends.get(0).currentsLike(ends.get(1));
        Optional<Double> lag = lagInTransits(event);
        Optional<End> entry =
                lag.filter(transits -> isOneTransit(transits, places)).map(AcOrigin::reachedFirst);
        // Once the polarities show that a wave passed through, even a rough lag tells by which end it came in.
        Optional<AcOrigin> outside = byPolarity(
                ends,
                polarity,
                entry.or(() -> lag.filter(transits -> Math.rint(Math.abs(transits)) == 1)
                        .map(AcOrigin::reachedFirst)));
        boolean placed = onTheLine >= ON_THE_LINE && isSettled(places);
        if (placed && places.get(0).clockUse().usesClocks()) {
            boolean reflects = places.get(0).echoes().size() >= FIRM_ECHOES
                    && places.get(0).echoes().stream().anyMatch(LatticeEcho::isFromTheFault);
            return outside.isPresent() && !reflects
                    ? Optional.empty()
                    : inside(ends, places, "the fronts began on the line");
        }
        if (outside.isPresent()) {
            return outside;
        }
        if (polarity > CLEAR) {
            return inside(ends, places, "the first currents have the same polarity at both ends");
        }
        if (ends.stream().allMatch(end -> end.power() < -CLEAR)) {
            return inside(ends, places, "the first waves came from the line at both ends");
        }
        // Echoes alone prove nothing, since a neighbouring line's faults send theirs too.
        if (placed && entry.isEmpty() && ends.stream().anyMatch(end -> end.power() < -CLEAR)) {
            return inside(ends, places, "the first wave came from the line, and its echoes fit a place there");
        }
        return entry.flatMap(
                end -> ends.get(end == End.FIRST ? 0 : 1).power() < -CLEAR
                        ? inside(ends, places, "the first wave came from the line")
                        : external(
                                end,
                                "the first fronts are one transit apart, as they would also be for a fault in the first spans"));
    }

    /** Many places of like probability are chance fits. A true lattice leaves one, or it and its mirror image. */
    private static boolean isSettled(List<Hypothesis> places) {
        return places.stream().limit(2).mapToDouble(Hypothesis::probability).sum() >= ON_THE_LINE;
    }

    private static Optional<AcOrigin> byPolarity(List<TerminalChange> ends, double polarity, Optional<End> entry) {
        if (polarity < -CLEAR) {
            TerminalChange likeliest = ends.stream()
                    .max(Comparator.comparingDouble(TerminalChange::power).thenComparingDouble(TerminalChange::amps))
                    .orElseThrow();
            return external(
                    entry.orElse(likeliest.end()),
                    "the first currents have opposite polarities, so the wave passed through");
        }
        // With like currents, one end that disagrees has a reversed voltage.
        return ends.stream()
                .filter(end -> end.power() > CLEAR)
                .filter(end -> polarity <= CLEAR || ends.stream().allMatch(each -> each.power() > CLEAR))
                .max(Comparator.comparingDouble(TerminalChange::amps))
                .flatMap(end -> external(
                        end.end(),
                        "the first voltage and current have the same polarity, so the wave came from the bus"));
    }

    private static boolean isOneTransit(double transits, List<Hypothesis> places) {
        boolean fromATerminal = places.stream()
                .limit(1)
                .anyMatch(place -> place.atTerminal() && place.clockUse().usesClocks());
        return fromATerminal || (Math.abs(transits) >= 1 && Math.abs(transits) <= LONGEST_TRANSIT);
    }

    /** From the first terminal's front to the second's, by locked clocks. */
    private static Optional<Double> lagInTransits(Observation event) {
        return arrival(event, End.FIRST)
                .flatMap(first -> arrival(event, End.SECOND).map(second -> Duration.between(first, second)))
                .map(lag -> (lag.getSeconds() * 1e6 + lag.getNano() / 1e3) / Route.travelUs(event.line()));
    }

    private static End reachedFirst(double transits) {
        return transits < 0 ? End.SECOND : End.FIRST;
    }

    private static Optional<Instant> arrival(Observation event, End end) {
        return event.at(end).stream()
                .filter(record -> record.clock() == ClockQuality.LOCKED && record.rateHz() >= TRANSIT_HZ)
                .max(Comparator.comparingDouble(Recording::rateHz))
                .flatMap(record -> FrontSignals.of(event.line(), record))
                .flatMap(FirstStep::of)
                .map(step -> step.trace().record().timeOf(step.sample()));
    }

    /** A fault keeps its current flowing and reflects waves. A stroke without flashover does neither. */
    private static Optional<AcOrigin> inside(List<TerminalChange> ends, List<Hypothesis> places, String why) {
        if (ends.stream().anyMatch(TerminalChange::lasts)) {
            return Optional.of(new AcOrigin(Verdict.LINE_FAULT, null, why + ", and the change lasts"));
        }
        if (places.stream().limit(1).flatMap(place -> place.echoes().stream()).anyMatch(LatticeEcho::isFromTheFault)) {
            return Optional.of(new AcOrigin(Verdict.LINE_FAULT, null, why + ", and their origin reflects them"));
        }
        return ends.stream().anyMatch(TerminalChange::isWideBand)
                ? Optional.of(new AcOrigin(Verdict.DISTURBANCE, null, why + ", and the change dies away"))
                : Optional.empty();
    }

    private static Optional<AcOrigin> external(End beyond, String why) {
        return Optional.of(new AcOrigin(Verdict.EXTERNAL_FAULT, beyond, why));
    }
}
