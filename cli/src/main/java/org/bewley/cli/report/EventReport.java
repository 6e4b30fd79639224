package org.bewley.cli.report;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.mapping;

import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import org.bewley.engine.lightning.Stroke;
import org.bewley.engine.lightning.StrokeSearch;
import org.bewley.model.event.Candidate;
import org.bewley.model.event.Estimate;
import org.bewley.model.event.FaultEvent;
import org.bewley.model.event.FaultPhases;
import org.bewley.model.event.Location;
import org.bewley.model.event.Verdict;
import org.bewley.model.grid.Tower;
import org.bewley.model.recording.Warning;
import org.jspecify.annotations.Nullable;

/** An event in a few lines for a person: what happened, where to send the crew, and what each method said. */
public final class EventReport {

    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern(
                    "uuuu-MM-dd HH:mm:ss.SSS 'UTC'", Locale.ROOT)
            .withZone(ZoneOffset.UTC);

    private final List<String> rows = new ArrayList<>();

    private EventReport() {}

    /** Each line ends in a line break. */
    public static String of(FaultEvent event) {
        return of(event, List.of());
    }

    /** With the likeliest of the strokes that fit it. */
    public static String of(FaultEvent event, List<StrokeSearch.Match> strokes) {
        EventReport report = new EventReport();
        report.rows.add("Line " + event.line() + ", " + TIME.format(event.time()) + ": " + headline(event));
        if (event.location() != null) {
            report.place(
                    event.location(),
                    event.warnings().stream().anyMatch(warning -> warning.code().equals(Warning.AMBIGUOUS_PLACE)));
        }
        if (event.causedBy() != null) {
            report.row("Caused by", "the fault on line " + event.causedBy().line());
        }
        strokes.stream().findFirst().ifPresent(match -> report.row("Lightning", stroke(match)));
        report.methods(event.candidates());
        Warning.ranked(event.warnings())
                .forEach(warning -> report.row(warning.routine() ? "Note" : "Warning", warning.message()));
        report.row("Records", event.records().isEmpty() ? "none from this line" : records(event));
        return report.rows.stream()
                .map(row -> Errors.printable(row) + System.lineSeparator())
                .collect(joining());
    }

    private static String stroke(StrokeSearch.Match match) {
        Stroke stroke = match.stroke();
        return (stroke.peakKa() == null ? "a stroke" : format("a stroke of %+.1f kA", stroke.peakKa()))
                + " at " + TIME.format(stroke.time())
                + (match.distanceKm() == null
                        ? " fits the time; its place cannot be checked without tower coordinates"
                        : format(
                                ", %.0f m from the line near %s, is the likely cause",
                                1e3 * match.distanceKm(), match.tower()));
    }

    private static String headline(FaultEvent event) {
        String headline = event.verdict() == Verdict.UNDETERMINED
                ? "event of undetermined kind"
                : verdict(event.verdict(), event.beyondStation());
        return headline
                + (event.faultType() == null ? "" : ", " + words(event.faultType()))
                + (event.faultPhases() == null ? "" : ", " + phases(event.faultPhases()))
                + (event.faultOhms() == null ? "" : format(", %.1f ohm", event.faultOhms()));
    }

    private void place(Location at, boolean ambiguous) {
        row(
                ambiguous ? "Possibly at" : "Location",
                format(
                        "%.3f km from %s, %.3f km from %s (%s)",
                        at.distanceKm(), at.fromStation(), at.remainingKm(), at.toStation(), at.section()));
        if (at.tap() != null) {
            row("Leg", "tap " + at.tap() + ", towards " + at.toStation());
        }
        Location.Patrol patrol = at.patrol();
        String towers = patrol == null
                ? ""
                : ", towers " + patrol.from().name() + " to " + patrol.to().name();
        row("95% interval", format("%.3f to %.3f km%s", at.lowKm(), at.highKm(), towers));
        Tower tower = at.tower();
        if (tower != null) {
            boolean mapped = tower.latitude() != null && tower.longitude() != null;
            row(
                    "Nearest tower",
                    tower.name() + (mapped ? format(" at %.5f, %.5f", tower.latitude(), tower.longitude()) : ""));
            row("In the span", fromTower(at, tower));
        }
        at.alternatives().forEach(other -> row(ambiguous ? "Or at" : "Also possible", distance(other)));
    }

    private static String fromTower(Location at, Tower tower) {
        long pastM = Math.round(1e3 * (at.distanceKm() - tower.km()));
        return pastM == 0
                ? "at " + tower.name()
                : format(
                        "%d m %s %s, coming from %s",
                        Math.abs(pastM), pastM < 0 ? "before" : "after", tower.name(), at.fromStation());
    }

    /** As in "phases B-C to ground". */
    private static String phases(FaultPhases phases) {
        String letters = phases.name().replace("G", "");
        return (letters.length() == 1 ? "phase " : "phases ")
                + String.join("-", letters.split(""))
                + (phases.name().endsWith("G") ? " to ground" : "");
    }

    /** Methods that do not apply matter only when nothing else has an answer. */
    private void methods(List<Candidate> candidates) {
        boolean answered = candidates.stream().anyMatch(one -> one.estimate().isPresent() || one.verdict() != null);
        List<String> idle = new ArrayList<>();
        for (Candidate candidate : candidates) {
            if (answered && candidate.status() == Candidate.Status.NOT_APPLICABLE) {
                idle.add(candidate.method());
            } else {
                row(candidate.method(), answer(candidate));
            }
        }
        if (!idle.isEmpty()) {
            row("Not applicable", String.join(", ", idle));
        }
    }

    private static String answer(Candidate candidate) {
        if (candidate.estimate().isPresent()) {
            String why = candidate.fusionReason() == null ? "" : ": " + candidate.fusionReason();
            return distance(candidate.estimate().get()) + (candidate.used() ? "" : ", not used" + why);
        }
        return candidate.verdict() == null
                ? words(candidate.status()) + ": " + candidate.reason()
                : verdict(candidate.verdict(), candidate.beyondStation());
    }

    private static String records(FaultEvent event) {
        return event.records().stream()
                .collect(groupingBy(
                        FaultEvent.Source::station,
                        LinkedHashMap::new,
                        mapping(FaultEvent.Source::recorder, joining(", "))))
                .entrySet()
                .stream()
                .map(station -> station.getValue() + " at " + station.getKey())
                .collect(joining("; "));
    }

    private void row(String label, String text) {
        rows.add(format("  %-16s %s", label, text));
    }

    private static String verdict(Verdict verdict, @Nullable String beyondStation) {
        return words(verdict) + (beyondStation == null ? "" : " beyond " + beyondStation);
    }

    private static String distance(Estimate place) {
        return format("%.3f km (%.3f to %.3f)", place.distanceKm(), place.lowKm(), place.highKm())
                + (place.tap() == null ? "" : " on tap " + place.tap());
    }

    private static String words(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }

    @SuppressWarnings("AnnotateFormatMethod") // The annotation would put Error Prone on the class path.
    private static String format(String pattern, @Nullable Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }
}
