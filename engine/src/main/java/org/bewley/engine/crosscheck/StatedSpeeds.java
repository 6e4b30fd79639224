package org.bewley.engine.crosscheck;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.bewley.model.grid.Line;
import org.bewley.model.grid.Section;
import org.bewley.model.recording.Warning;

/** Checks a line's lengths and wave speeds against one another. */
public final class StatedSpeeds {
    /** The speed of light, as people round it. */
    private static final double LIGHT_KM_PER_MS = 300;

    /** A cable's permittivity may be 5% off, and its speed by half of that. */
    private static final double CABLE_MARGIN = 1.05;

    private StatedSpeeds() {}

    /** One for each section whose wave would have to be faster than light. */
    public static List<Warning> warnings(Line line) {
        List<Warning> warnings = new ArrayList<>();
        for (int i = 0; i < line.sections().size(); i++) {
            Section section = line.sections().get(i);
            if (section.speedKmPerMs() == null) {
                continue;
            }
            double stretch = section.conductorKm() == null ? 1 : section.conductorKm() / section.lengthKm();
            double speed = section.speedKmPerMs() * stretch;
            double light = LIGHT_KM_PER_MS
                    / (section.cable() == null ? 1 : Math.sqrt(section.cable().permittivity()));
            if (speed > (section.cable() == null ? light : CABLE_MARGIN * light)) {
                warnings.add(new Warning(
                        Warning.LINE_LENGTH,
                        String.format(
                                Locale.ROOT,
                                "section %d needs a wave of %.1f km/ms along its conductor, faster than light there"
                                        + " (%.0f km/ms); check lengthKm, conductorKm and speedKmPerMs, which is the"
                                        + " speed over the route",
                                i + 1,
                                speed,
                                light)));
            }
        }
        return warnings;
    }
}
