package org.bewley.engine.methods.network;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.bewley.engine.methods.Method;
import org.bewley.engine.network.Arrivals;
import org.bewley.engine.network.NetworkFit;
import org.bewley.engine.network.Origin;
import org.bewley.engine.network.Residual;
import org.bewley.model.event.Candidate;
import org.bewley.model.event.Estimate;
import org.bewley.model.event.EventLink;
import org.bewley.model.event.Evidence;
import org.bewley.model.event.Verdict;
import org.bewley.model.grid.Line;
import org.bewley.model.grid.LineKind;
import org.bewley.model.recording.Arrival;
import org.bewley.model.recording.Incident;
import org.bewley.model.recording.Observation;

/** Locates by the arrival times at all stations: the ends of a tapped line, and the stations around any line. */
public final class Network implements Method {
    @Override
    public String id() {
        return "network";
    }

    @Override
    public OptionalDouble evidenceWeight() {
        return OptionalDouble.of(NETWORK_WEIGHT);
    }

    @Override
    public boolean readsNetworks() {
        return true;
    }

    @Override
    public Optional<String> obstacle(Line line) {
        return line.kind() == LineKind.DC_ELECTRODE
                ? Optional.of("an electrode line is no part of a network")
                : Optional.empty();
    }

    /** Each leg has a conductor of its own, so the graph converts to the route by itself. */
    @Override
    public Candidate alongTheRoute(Observation event) {
        return analyse(event);
    }

    @Override
    public Candidate analyse(Observation event) {
        Line line = event.line();
        Incident shared = event.incident();
        if (shared != null
                && shared.arrivals().stream()
                        .anyMatch(arrival -> !arrival.line().equals(line.id()))) {
            Optional<Candidate> found = answer(event, shared);
            if (found.isPresent()) {
                return found.get();
            }
        }
        if (line.taps().isEmpty()) {
            return Candidate.notApplicable(
                    id(), "the line has no taps, and no neighbouring line recorded the same waves");
        }
        List<Arrival> own = event.records().stream()
                .flatMap(record -> Arrivals.pick(line, record).stream())
                .toList();
        return Optional.of(own)
                .filter(arrivals -> !arrivals.isEmpty())
                .flatMap(arrivals -> answer(
                        event,
                        shared == null
                                ? new Incident(List.of(line), arrivals, Map.of())
                                : new Incident(shared.lines(), arrivals, shared.events())))
                .orElseGet(
                        () -> Candidate.declined(id(), "no record of 20 kHz or more has a wave front above its noise"));
    }

    private Optional<Candidate> answer(Observation event, Incident incident) {
        return NetworkFit.of(event.line(), event.records(), incident)
                .filter(fit -> !(fit.origin() instanceof Origin.Apart))
                .map(fit -> candidate(event, incident, fit).withEvidence(evidence(fit)));
    }

    private Candidate candidate(Observation event, Incident incident, NetworkFit fit) {
        if (fit.origin() instanceof Origin.OnLine here) {
            return onLine(event, incident, fit, here).withWarnings(ClockWarnings.of(fit.residuals()));
        }
        if (fit.origin() instanceof Origin.Elsewhere there) {
            String line = there.line();
            String cause = line == null ? null : incident.events().get(line);
            String where = line != null
                    ? "on line " + line
                    : there.station() == null ? "off this line" : "at or beyond " + there.station();
            return Candidate.classified(
                            id(),
                            Verdict.EXTERNAL_FAULT,
                            there.entry(),
                            "the waves started " + where + ", " + basis(fit))
                    .withCause(line == null || cause == null ? null : new EventLink(cause, line));
        }
        Origin.Unclear unclear = (Origin.Unclear) fit.origin();
        return Candidate.declined(
                id(),
                String.format(
                        Locale.ROOT,
                        "the arrival times do not tell whether the waves started on this line (%.0f%%) or %s",
                        100 * unclear.probability(),
                        unclear.station() == null ? "on another" : "at or beyond " + unclear.station()));
    }

    private Candidate onLine(Observation event, Incident incident, NetworkFit fit, Origin.OnLine here) {
        FaultKind kind = FaultKind.of(event, incident);
        Verdict verdict = here.orBeyond() == null ? kind.verdict() : Verdict.UNDETERMINED;
        List<Estimate> places = here.places();
        if (!here.settled()) {
            return kind.describe(
                    Candidate.classified(id(), verdict, null, "the times fit several places, and do not settle on one")
                            .withAlternatives(places));
        }
        Estimate best = places.get(0);
        String where = where(event.line(), best, here.open());
        String doubt =
                here.orBeyond() == null ? "" : "; it may also lie beyond " + here.orBeyond() + ", which has no record";
        return kind.describe(Candidate.located(id(), best, where + basis(fit) + doubt)
                .withVerdict(verdict, null)
                .withAlternatives(places.subList(1, places.size())));
    }

    private static String where(Line line, Estimate place, boolean open) {
        String tap = place.tap();
        if (tap != null && place.lowKm() <= line.tap(tap).orElseThrow().atKm()) {
            return "on tap " + tap + " or at its junction, ";
        }
        return (tap == null ? "" : "on tap " + tap + ", ") + (open ? "anywhere in the interval, " : "");
    }

    private static String basis(NetworkFit fit) {
        List<String> used = stations(fit, true);
        List<String> left = stations(fit, false);
        int echoes = fit.echoes().size();
        return "from the first front" + (used.size() == 1 ? " at " + used.get(0) : "s at " + used.size() + " stations")
                + (echoes == 0 ? "" : echoes == 1 ? " and 1 echo" : " and " + echoes + " echoes")
                + (left.isEmpty() ? "" : ", without the time at " + String.join(" and ", left));
    }

    private static List<String> stations(NetworkFit fit, boolean used) {
        return fit.residuals().stream()
                .filter(residual -> residual.used() == used)
                .map(residual -> residual.arrival().station())
                .distinct()
                .toList();
    }

    /** A station with several recorders is shown by one that was used. */
    private static Evidence evidence(NetworkFit fit) {
        Map<String, Double> figures = new HashMap<>();
        List<Evidence.Front> fronts = new ArrayList<>();
        List<String> used = stations(fit, true);
        for (Residual residual : fit.residuals()) {
            Arrival arrival = residual.arrival();
            if (residual.used() || !used.contains(arrival.station())) {
                figures.putIfAbsent("residualUs:" + arrival.station(), Math.rint(100 * residual.us()) / 100 + 0.0);
            }
            if (!used.contains(arrival.station())) {
                figures.put("leftOut:" + arrival.station(), 1.0);
            }
            fronts.add(new Evidence.Front(arrival.recordId(), arrival.time(), 0, "first front"));
        }
        fronts.addAll(fit.echoes());
        return Evidence.of(null, fronts, figures);
    }
}
