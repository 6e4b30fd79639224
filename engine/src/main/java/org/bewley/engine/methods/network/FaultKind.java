package org.bewley.engine.methods.network;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.bewley.engine.lattice.PhaseSelector;
import org.bewley.model.event.Candidate;
import org.bewley.model.event.FaultPhases;
import org.bewley.model.event.FaultType;
import org.bewley.model.event.Verdict;
import org.bewley.model.grid.LineKind;
import org.bewley.model.recording.Arrival;
import org.bewley.model.recording.Incident;
import org.bewley.model.recording.Observation;
import org.jspecify.annotations.Nullable;

/** What happened on a line on which waves started, by its own records or else by its neighbours'. */
record FaultKind(
        Verdict verdict, @Nullable FaultType type, @Nullable FaultPhases phases) {
    /** A line whose own records do not tell is judged by so many of the strongest arrivals. */
    private static final int NEIGHBOURS = 3;

    static FaultKind of(Observation event, Incident incident) {
        List<Arrival> strongestFirst = incident.arrivals().stream()
                .filter(arrival -> arrival.lasts() != null)
                .sorted(Comparator.comparingDouble(arrival -> -Math.hypot(arrival.alphaAmps(), arrival.betaAmps())))
                .toList();
        List<Arrival> own = strongestFirst.stream()
                .filter(arrival -> arrival.line().equals(event.line().id()))
                .toList();
        List<Arrival> witnesses =
                own.isEmpty() ? strongestFirst.stream().limit(NEIGHBOURS).toList() : own;
        List<Boolean> lasts = witnesses.stream().map(Arrival::lasts).distinct().toList();
        if (!lasts.equals(List.of(true))) {
            return new FaultKind(lasts.size() == 1 ? Verdict.DISTURBANCE : Verdict.UNDETERMINED, null, null);
        }
        if (event.line().kind() != LineKind.AC) {
            return new FaultKind(
                    Verdict.LINE_FAULT, commonest(witnesses, FaultType.values()).orElse(null), null);
        }
        return new FaultKind(
                Verdict.LINE_FAULT,
                null,
                PhaseSelector.select(event.records())
                        .or(() -> commonest(witnesses, FaultPhases.values()))
                        .orElse(null));
    }

    /** Of those that are named equally often, the one that the stronger arrival names. */
    private static <T extends Enum<T>> Optional<T> commonest(List<Arrival> witnesses, T[] kinds) {
        List<T> named = witnesses.stream()
                .flatMap(arrival ->
                        Arrays.stream(kinds).filter(kind -> kind.name().equals(arrival.conductors())))
                .toList();
        return named.stream()
                .min(Comparator.comparingLong(
                        kind -> -named.stream().filter(kind::equals).count()));
    }

    Candidate describe(Candidate candidate) {
        return candidate.withFault(type, null).withPhases(phases);
    }
}
