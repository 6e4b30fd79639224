package org.bewley.notifier;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.bewley.model.event.Estimate;
import org.bewley.model.event.FaultEvent;
import org.bewley.model.event.Location;
import org.bewley.model.grid.Tower;
import org.jspecify.annotations.Nullable;

/**
 * A notice in plain words, the same in a mail and a webhook.
 *
 * @param console its address; empty where there is none to link to
 */
record Wording(String console) {
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern(
                    "uuuu-MM-dd HH:mm:ss.SSS 'UTC'", Locale.ROOT)
            .withZone(ZoneOffset.UTC);

    /** Control characters, line separators, and the marks that reverse the direction of text. */
    private static final Pattern NOT_TEXT = Pattern.compile("[\\p{Cc}\\p{Zl}\\p{Zp}\\u202A-\\u202E\\u2066-\\u2069]+");

    private static final int MAX_SUMMARY_CHARS = 250;

    Wording {
        console = console.strip().replaceFirst("/+$", "");
        if (!console.isEmpty() && !console.matches("(?i)https?://[^\\s#@]+")) {
            throw NotifierSettings.mistake("console", "must be the console's address, such as https://bewley.example");
        }
    }

    /** One line that is enough to act on: a subject, or the text of a page. */
    static String summary(Notice notice) {
        FaultEvent event = notice.event();
        String answer = capital(words(event.verdict())) + " on " + event.line() + ": " + place(event);
        String summary = switch (notice.type()) {
            case REPORTED -> answer;
            case UPDATED -> "Update: " + answer;
            case WITHDRAWN ->
                "Withdrawn: the event on " + event.line() + " at " + TIME.format(event.time()) + " "
                        + whyWithdrawn(event);
            case MERGED ->
                "Merged: the event on " + event.line() + " at " + TIME.format(event.time()) + " is part of event "
                        + notice.mergedInto();
        };
        return cut(oneLine(summary), MAX_SUMMARY_CHARS);
    }

    /** All that a crew needs, a fact a line. */
    String text(Notice notice) {
        FaultEvent event = notice.event();
        List<String> lines = new ArrayList<>(List.of(summary(notice), ""));
        lines.add("Line: " + event.line());
        lines.add("Time: " + TIME.format(event.time()));
        if (event.faultType() != null) {
            lines.add("Type: " + words(event.faultType()));
        }
        if (event.faultPhases() != null) {
            lines.add("Phases: " + event.faultPhases());
        }
        if (event.location() != null) {
            lines.addAll(directions(event.location()));
        }
        event.warnings().forEach(warning -> lines.add("Warning: " + warning.message()));
        if (event.status() == FaultEvent.Status.PRELIMINARY) {
            lines.add("Status: preliminary. Another message follows only if the answer changes materially.");
        }
        lines.add("Event: " + event.id() + ", revision " + event.revision());
        link(notice).ifPresent(lines::add);
        return lines.stream().map(Wording::oneLine).collect(Collectors.joining("\n", "", "\n"));
    }

    Optional<String> link(Notice notice) {
        String id =
                Objects.requireNonNullElse(notice.mergedInto(), notice.event().id());
        return console.isEmpty() ? Optional.empty() : Optional.of(console + "/#/events/" + id);
    }

    /** A name can neither end a header nor begin a line of its own. */
    static String oneLine(String text) {
        return NOT_TEXT.matcher(text).replaceAll(" ");
    }

    static String cut(String text, int maxChars) {
        return text.codePointCount(0, text.length()) <= maxChars
                ? text
                : text.substring(0, text.offsetByCodePoints(0, maxChars)) + "...";
    }

    private static String place(FaultEvent event) {
        Location at = event.location();
        if (at == null) {
            return event.beyondStation() == null ? "not located" : "beyond " + event.beyondStation();
        }
        return km(at.distanceKm()) + " from " + at.fromStation() + onTap(at.tap())
                + (at.tower() == null ? "" : ", tower " + at.tower().name())
                + (event.faultPhases() == null ? "" : ", " + event.faultPhases())
                + (at.alternatives().isEmpty() ? "" : " (other places are possible)");
    }

    private static List<String> directions(Location at) {
        List<String> lines = new ArrayList<>();
        lines.add("Place: " + km(at.distanceKm()) + " from " + at.fromStation() + onTap(at.tap()) + ", "
                + km(at.remainingKm()) + " from " + at.toStation() + " (" + at.section() + ")");
        lines.add("95% interval: " + interval(at.estimate()));
        Tower tower = at.tower();
        if (tower != null) {
            lines.add("Nearest tower: " + tower.name()
                    + (tower.latitude() == null || tower.longitude() == null
                            ? ""
                            : String.format(Locale.ROOT, " at %.6f, %.6f", tower.latitude(), tower.longitude())));
        }
        if (at.patrol() != null) {
            lines.add("Patrol: " + at.patrol().from().name() + " to "
                    + at.patrol().to().name());
        }
        for (Estimate other : at.alternatives()) {
            lines.add("Also possible: " + km(other.distanceKm()) + onTap(other.tap()) + " (" + interval(other) + ")");
        }
        return lines;
    }

    private static String whyWithdrawn(FaultEvent event) {
        if (event.causedBy() != null) {
            return "came from the fault on " + event.causedBy().line();
        }
        return switch (event.verdict()) {
            case DISTURBANCE -> "was a surge without flashover";
            case EXTERNAL_FAULT -> "was a fault outside the line";
            default -> "was no fault";
        };
    }

    private static String onTap(@Nullable String tap) {
        return tap == null ? "" : " on tap " + tap;
    }

    private static String km(double km) {
        return rounded(km, RoundingMode.HALF_UP) + " km";
    }

    /** Rounded outwards, so that it never looks narrower than it is. */
    private static String interval(Estimate place) {
        return rounded(place.lowKm(), RoundingMode.FLOOR) + " to " + rounded(place.highKm(), RoundingMode.CEILING)
                + " km";
    }

    private static String rounded(double km, RoundingMode mode) {
        return BigDecimal.valueOf(km).setScale(2, mode).toPlainString();
    }

    private static String words(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }

    private static String capital(String text) {
        return Character.toUpperCase(text.charAt(0)) + text.substring(1);
    }
}
