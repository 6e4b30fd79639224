package org.bewley.engine;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.bewley.model.grid.Boundary;
import org.bewley.model.grid.Cable;
import org.bewley.model.grid.ChannelRole;
import org.bewley.model.grid.End;
import org.bewley.model.grid.Line;
import org.bewley.model.grid.LineKind;
import org.bewley.model.grid.LineSettings;
import org.bewley.model.grid.Overhead;
import org.bewley.model.grid.Recorder;
import org.bewley.model.grid.Section;
import org.bewley.model.grid.Terminal;
import org.bewley.model.recording.Observation;

/** Lines to simulate on. */
public final class Lines {
    public static final Overhead TOWER = new Overhead(28, 10, 2, 0.45, 35, 0.043, 37.0, 7.0, 100);
    public static final Cable CABLE = new Cable(24, 47, 2.5, 0.01, 0.2, 2.2e-7);
    public static final Boundary MONOPOLE =
            new Boundary(30, new Boundary.Converter(17, 0.3, 650.0, 2000.0), null, null);
    public static final Boundary BIPOLE = new Boundary(100, new Boundary.Converter(17, 0.3, 650.0, null), null, null);
    public static final Boundary THYRISTOR = new Boundary(
            400,
            new Boundary.Converter(120, 20, null, null),
            new Boundary.Filter(
                    1.2, 15, 3, List.of(new Boundary.Tank(13, 2.8, 4000.0), new Boundary.Tank(4, 2.6, 4000.0))),
            null);
    public static final Map<String, ChannelRole> POLES = Map.of(
            "UP",
            ChannelRole.POSITIVE_VOLTAGE,
            "UN",
            ChannelRole.NEGATIVE_VOLTAGE,
            "IP",
            ChannelRole.POSITIVE_CURRENT,
            "IN",
            ChannelRole.NEGATIVE_CURRENT);

    private Lines() {}

    /** 140 km of overhead line between two modular converters. */
    public static Line overhead() {
        return of("overhead", 160, MONOPOLE, new Section(140, null, TOWER, null));
    }

    public static Line cable() {
        return of("cable", 200, BIPOLE, new Section(180, null, null, CABLE));
    }

    /** 90 km of overhead line, then 110 km of cable. */
    public static Line mixed() {
        return of("mixed", 200, BIPOLE, new Section(90, null, TOWER, null), new Section(110, null, null, CABLE));
    }

    /** 1,400 km at 800 kV between thyristor converters with filters. */
    public static Line ultraHigh() {
        return of(
                "ultra-high",
                800,
                THYRISTOR,
                new Section(1400, null, new Overhead(35, 22, 6, 0.45, 34, 0.046, 50.0, 26.0, 100), null));
    }

    /** A bipole from West to East with one recorder at each end, and conductors that are as long as their route. */
    public static Line of(String id, double poleKv, Boundary boundary, Section... sections) {
        List<Terminal> terminals = Stream.of("West", "East")
                .map(station -> new Terminal(station, boundary, List.of(Recorder.of(station + "-" + id, POLES))))
                .toList();
        return new Line(
                id, null, LineKind.DC_BIPOLE, poleKv, measured(sections), terminals, List.of(), LineSettings.DEFAULTS);
    }

    /** Sections that say that they have no sag, which is how the simulator takes them. */
    public static List<Section> measured(Section... sections) {
        return Stream.of(sections)
                .map(section -> section.conductorKm() == null ? withConductor(section, section.lengthKm()) : section)
                .toList();
    }

    /** A line whose conductors' lengths are not known. */
    public static Line unmeasured(Line line) {
        return line.withSections(line.sections().stream()
                .map(section -> withConductor(section, null))
                .toList());
    }

    private static Section withConductor(Section section, Double conductorKm) {
        return new Section(
                section.lengthKm(), section.speedKmPerMs(), section.overhead(), section.cable(), conductorKm);
    }

    /** The event as one end alone saw it. */
    public static Observation onlyAt(End end, Observation event) {
        return new Observation(event.line(), event.at(end));
    }
}
