package org.bewley.engine.fusion;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.bewley.engine.crosscheck.StatedSpeeds;
import org.bewley.engine.methods.LengthFigures;
import org.bewley.engine.route.ConductorProfile;
import org.bewley.model.event.Candidate;
import org.bewley.model.event.Estimate;
import org.bewley.model.event.EventSummary;
import org.bewley.model.event.FaultEvent;
import org.bewley.model.grid.End;
import org.bewley.model.grid.Line;
import org.bewley.model.recording.Warning;

/** What follows for an event's result when its records contradict the line's length or a recorder's place. */
record GridDoubts(EventSummary event, List<Candidate> candidates) {
    static final String SET_ASIDE = "it rests on a length of the line that the echoes contradict";

    private static final double KM_PER_MILE = 1.609344;

    /** Sag and wave speed leave a length from echoes doubtful by less than this share. */
    private static final double LENGTH_DOUBT = 0.03;

    /** The speed over the route that the lattice expects of an overhead line with the usual slack, and that of light. */
    private static final double USUAL_KM_PER_MS = 295.6;

    private static final double LIGHT_KM_PER_MS = 299.8;

    /** The candidates that hold whatever the length is: the one that measured it, and verdicts that need no model. */
    List<Candidate> trusted() {
        return candidates.stream().filter(candidate -> !setsAside(candidate)).toList();
    }

    boolean setsAside(Candidate candidate) {
        boolean hasAnswer = candidate.estimate().isPresent()
                || !candidate.alternatives().isEmpty()
                || (candidate.verdict() != null && Support.fitted(candidate));
        return hasAnswer && witness().filter(one -> !one.equals(candidate)).isPresent();
    }

    /** With its mirror image, where the only station that recorded the event may be the other one. */
    Estimate widened(Estimate place) {
        return mirror(place)
                .map(other -> new Estimate(
                        place.distanceKm(),
                        Math.min(place.lowKm(), other.lowKm()),
                        Math.max(place.highKm(), other.highKm())))
                .orElse(place);
    }

    List<Estimate> alternatives(Estimate place, List<Estimate> known) {
        return Stream.concat(mirror(place).stream(), known.stream()).toList();
    }

    List<Warning> warnings() {
        List<Warning> warnings = new ArrayList<>(StatedSpeeds.warnings(event.line()));
        witness()
                .ifPresent(witness -> warnings.add(new Warning(
                        Warning.LINE_LENGTH, lengthWords(witness.evidence().figures()))));
        return warnings;
    }

    private Optional<Estimate> mirror(Estimate place) {
        Line line = event.line();
        boolean doubted = line.taps().isEmpty()
                && event.warnings().stream().anyMatch(warning -> warning.code().equals(Warning.RECORDER_PLACE))
                && event.records().stream()
                                .map(FaultEvent.Source::station)
                                .distinct()
                                .count()
                        == 1;
        return doubted
                ? Optional.of(new Estimate(
                        Estimate.onLine(line, line.lengthKm() - place.distanceKm()),
                        Estimate.onLine(line, line.lengthKm() - place.highKm()),
                        Estimate.onLine(line, line.lengthKm() - place.lowKm())))
                : Optional.empty();
    }

    private Optional<Candidate> witness() {
        return candidates.stream()
                .filter(candidate -> candidate.evidence().figures().containsKey(LengthFigures.RATIO)
                        || candidate.evidence().figures().containsKey(LengthFigures.LEAST_RATIO))
                .findFirst();
    }

    private String lengthWords(Map<String, Double> figures) {
        Line line = event.line();
        double statedKm = line.lengthKm();
        Double ratio = figures.get(LengthFigures.RATIO);
        if (ratio == null) {
            double least = figures.getOrDefault(LengthFigures.LEAST_RATIO, 1.0);
            return String.format(
                    Locale.ROOT,
                    "no echo comes when a line of %.1f km must give one, so it seems to be longer than %.0f km%s;"
                            + " no place is given. Check lengthKm",
                    statedKm,
                    least * statedKm,
                    least < KM_PER_MILE ? " (is lengthKm in miles?)" : "");
        }
        double km = ratio * ConductorProfile.of(line).conductorKm(statedKm);
        Double share = figures.get(LengthFigures.PLACE_SHARE);
        return String.format(
                        Locale.ROOT,
                        "the echoes measure about %.0f km of conductor, but the grid file says %.1f km (ratio %.2f%s). Check lengthKm",
                        km,
                        statedKm,
                        km / statedKm,
                        likelyCause(ratio))
                + (share == null
                        ? ""
                        : String.format(
                                Locale.ROOT,
                                ". By the echoes alone the event is about %.1f km from %s and %.1f km from %s",
                                share * km,
                                line.terminal(End.FIRST).station(),
                                (1 - share) * km,
                                line.terminal(End.SECOND).station()));
    }

    private String likelyCause(double ratio) {
        if (Math.abs(ratio / KM_PER_MILE - 1) < LENGTH_DOUBT) {
            return ": is it in miles?";
        }
        if (Math.abs(ratio * KM_PER_MILE - 1) < LENGTH_DOUBT) {
            return ": were kilometres converted as if they were miles?";
        }
        boolean overhead = event.line().sections().stream()
                .allMatch(section -> section.cable() == null && section.speedKmPerMs() == null);
        return !overhead
                ? "; the wave speed may be wrong instead"
                : USUAL_KM_PER_MS / ratio > LIGHT_KM_PER_MS ? ": that needs a wave faster than light" : "";
    }
}
