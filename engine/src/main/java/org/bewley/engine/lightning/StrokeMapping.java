package org.bewley.engine.lightning;

import static org.bewley.engine.formats.RefusedException.quote;

import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.bewley.engine.formats.RefusedException;

/** What the sender says of a table of strokes: the headings of its columns, its current's unit and its time zone. */
public record StrokeMapping(Map<String, String> settings) {
    public static final List<String> NAMES =
            List.of("date", "time", "latitude", "longitude", "current", "currentUnit", "timeZone");

    public static final StrokeMapping NONE = new StrokeMapping(Map.of());

    public StrokeMapping {
        settings = Map.copyOf(settings);
        for (String name : settings.keySet()) {
            if (!NAMES.contains(name)) {
                throw RefusedException.unreadable(
                        "A table of strokes has no setting " + quote(name) + ". Use " + String.join(", ", NAMES) + ".");
            }
        }
        if (!settings.getOrDefault("currentUnit", "A").matches("(?i)k?A")) {
            throw RefusedException.unreadable("The currentUnit must be A or kA.");
        }
    }

    Optional<String> get(String name) {
        return Optional.ofNullable(settings.get(name));
    }

    ZoneId zone() {
        String name = settings.getOrDefault("timeZone", "UTC");
        try {
            // A web address turns an offset's plus into a space.
            return ZoneId.of(name.strip().matches("\\d.*") ? "+" + name.strip() : name.strip());
        } catch (DateTimeException e) {
            throw RefusedException.unreadable("The timeZone " + quote(name)
                    + " is unknown. Write a region such as Europe/Berlin or an offset such as +08:00.");
        }
    }
}
