package org.bewley.engine.lattice;

import java.util.List;
import org.bewley.model.grid.Cable;
import org.bewley.model.grid.End;
import org.bewley.model.grid.Line;
import org.bewley.model.grid.Section;

/**
 * A line as its fronts see it, with a fault somewhere in one section. The fault cuts that section in two, so the legs
 * are the sections before it, its two parts, and the sections after it.
 */
record Route(Line line, int faulted) {
    private static final double LIGHT_KM_PER_MS = 299.792458;
    /** Sag and detours put an overhead line's speed over its route between 292 km/ms and that of light. Tuned on the simulated cases and field events. */
    private static final double OVERHEAD_KM_PER_MS = 296;
    /** A line whose towers are described has been surveyed too, so less hides in its length. Tuned on the simulated cases and field events. */
    private static final double SURVEYED_KM_PER_MS = 297.8;
    /** Skin effect holds a front's edge this far below the speed of light in a cable's insulation. Tuned on the simulated cases and field events. */
    private static final double CABLE_SHARE = 0.985;
    /** The relative standard deviation of a speed that is assumed. Tuned on the simulated cases and field events. */
    private static final double ASSUMED_SPREAD = 0.009;
    /** The same for a speed from the grid file, which was measured with another sensor or on another day. Tuned on the simulated cases and field events. */
    private static final double STATED_SPREAD = 0.003;
    /** Typical line-mode surge impedances; only their ratio matters, for the echo from a joint. */
    private static final double OVERHEAD_OHMS = 270;

    private static final double CABLE_OHMS = 25;
    /** The travel time in which a front's slope falls by a factor of e: 2,400 km overhead, 130 km of cable. Tuned on the simulated cases and field events. */
    private static final double OVERHEAD_FADE_US = 8000;

    private static final double CABLE_FADE_US = 700;

    static double speedKmPerMs(Section section) {
        Double stated = section.speedKmPerMs();
        Cable cable = section.cable();
        if (stated != null) {
            return stated;
        }
        if (cable != null) {
            return CABLE_SHARE * LIGHT_KM_PER_MS / Math.sqrt(cable.permittivity());
        }
        return section.hasGeometry() ? SURVEYED_KM_PER_MS : OVERHEAD_KM_PER_MS;
    }

    static double travelUs(Section section) {
        return 1e3 * section.lengthKm() / speedKmPerMs(section);
    }

    static double travelUs(Line line) {
        return line.sections().stream().mapToDouble(Route::travelUs).sum();
    }

    /** The part of a line's travel time that is spent in cable. */
    static double cableUs(Line line) {
        return line.sections().stream()
                .filter(Route::isCable)
                .mapToDouble(Route::travelUs)
                .sum();
    }

    static double travelSigmaUs(Section section) {
        return travelUs(section) * (section.speedKmPerMs() == null ? ASSUMED_SPREAD : STATED_SPREAD);
    }

    int legs() {
        return line.sections().size() + 1;
    }

    Section section(int leg) {
        return line.sections().get(leg <= faulted ? leg : leg - 1);
    }

    /** The part of the faulted section on a terminal's side. */
    int legTowards(End end) {
        return end == End.FIRST ? faulted : faulted + 1;
    }

    /** The distance at which the faulted section begins. */
    double startKm() {
        List<Section> before = line.sections().subList(0, faulted);
        return before.stream().mapToDouble(Section::lengthKm).sum();
    }

    double surgeOhms(int leg) {
        return isCable(section(leg)) ? CABLE_OHMS : OVERHEAD_OHMS;
    }

    double fadeUs(int leg) {
        return isCable(section(leg)) ? CABLE_FADE_US : OVERHEAD_FADE_US;
    }

    /** A section that is given only a speed is a cable if no open wire is that slow. */
    static boolean isCable(Section section) {
        return speedKmPerMs(section) < 0.8 * LIGHT_KM_PER_MS;
    }
}
