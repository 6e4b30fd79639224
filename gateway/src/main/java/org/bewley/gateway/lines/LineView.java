package org.bewley.gateway.lines;

import org.bewley.engine.physics.LineConstants;
import org.bewley.model.grid.Line;
import org.bewley.model.grid.Section;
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
        double fromKm = 0;
        for (int i = 0; i < line.sections().size(); i++) {
            Section section = line.sections().get(i);
            description
                    .withObject("/sections/" + i)
                    .put("kind", section.cable() == null ? "overhead" : "cable")
                    .put("fromKm", fromKm)
                    .put("toKm", fromKm + section.lengthKm())
                    .put("waveSpeedKmPerMs", speedKmPerMs(section));
            fromKm += section.lengthKm();
        }
        return description
                .put("lengthKm", line.lengthKm())
                .put("towerCount", line.towers().size());
    }

    static double speedKmPerMs(Section section) {
        Double setting = section.speedKmPerMs();
        return setting != null
                ? setting
                : LineConstants.speedKmPerMs(section, FRONT_HZ).line();
    }
}
