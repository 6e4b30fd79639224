package org.bewley.gateway.lines;

import java.util.List;
import org.bewley.engine.physics.LineConstants;
import org.bewley.model.grid.Line;
import org.bewley.model.grid.Section;
import org.bewley.model.grid.Tap;
import org.bewley.model.wire.Json;
import tools.jackson.databind.node.ObjectNode;

/** A line as the API shows it: its description, and what follows from that. */
public final class LineView {
    /** Where most of a wave front's timing lies; a section's speed setting holds at this frequency too. */
    private static final double FRONT_HZ = 100e3;

    private LineView() {}

    public static ObjectNode of(Line line) {
        ObjectNode description = Json.mapper().valueToTree(line);
        // A path on the server is nobody else's business.
        description.withObjectProperty("settings").remove("model");
        describe(line.sections(), 0, description);
        for (int i = 0; i < line.taps().size(); i++) {
            Tap tap = line.taps().get(i);
            describe(tap.sections(), tap.atKm(), description.withObject("/taps/" + i));
        }
        return description
                .put("lengthKm", line.lengthKm())
                .put("towerCount", line.towers().size());
    }

    private static void describe(List<Section> sections, double startKm, ObjectNode leg) {
        double fromKm = startKm;
        for (int i = 0; i < sections.size(); i++) {
            Section section = sections.get(i);
            leg.withObject("/sections/" + i)
                    .put("kind", section.cable() == null ? "overhead" : "cable")
                    .put("fromKm", fromKm)
                    .put("toKm", fromKm + section.lengthKm())
                    .put("waveSpeedKmPerMs", speedKmPerMs(section));
            fromKm += section.lengthKm();
        }
    }

    /** Drops the table before it is converted, which would take most of the time of a list of lines. */
    static ObjectNode withoutTowers(Line line) {
        return of(line.withTowers(List.of(), line.towerWarnings()))
                .put("towerCount", line.towers().size())
                .without("towers");
    }

    static double speedKmPerMs(Section section) {
        Double setting = section.speedKmPerMs();
        return setting != null
                ? setting
                : LineConstants.speedKmPerMs(section, FRONT_HZ).line();
    }
}
