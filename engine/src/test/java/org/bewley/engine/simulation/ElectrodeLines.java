package org.bewley.engine.simulation;

import java.util.List;
import java.util.Map;
import org.bewley.engine.Lines;
import org.bewley.model.grid.Boundary;
import org.bewley.model.grid.ChannelRole;
import org.bewley.model.grid.Line;
import org.bewley.model.grid.LineKind;
import org.bewley.model.grid.LineSettings;
import org.bewley.model.grid.Recorder;
import org.bewley.model.grid.Section;
import org.bewley.model.grid.Terminal;

/** Electrode lines to simulate on. */
public final class ElectrodeLines {
    private ElectrodeLines() {}

    /** 100 km at 298 km/ms, with nothing else described. */
    public static Line bare() {
        return of(null, new Section(100, 298.0, null, null));
    }

    public static Line of(Boundary station, Section... sections) {
        List<Recorder> recorders = List.of(
                Recorder.of("neutral", Map.of("UN", ChannelRole.NEUTRAL_VOLTAGE)),
                Recorder.of("pulse", Map.of("UP", ChannelRole.PULSE_VOLTAGE)));
        List<Terminal> terminals = List.of(
                new Terminal("Station", station, recorders),
                new Terminal("Electrode", new Boundary(0, null, null, 0.3), List.of()));
        return new Line(
                "electrode",
                null,
                LineKind.DC_ELECTRODE,
                null,
                Lines.measured(sections),
                terminals,
                List.of(),
                LineSettings.DEFAULTS);
    }
}
