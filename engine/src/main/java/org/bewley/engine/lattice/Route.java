package org.bewley.engine.lattice;

import java.util.List;
import org.bewley.engine.physics.LineConstants;
import org.bewley.model.grid.Cable;
import org.bewley.model.grid.End;
import org.bewley.model.grid.Line;
import org.bewley.model.grid.LineKind;
import org.bewley.model.grid.Section;

/**
 * A line as its fronts see it, with a fault somewhere in one section. The fault cuts that section in two, so the legs
 * are the sections before it, its two parts, and the sections after it.
 *
 * @param lengthSigma the relative standard deviation of the conductor's length
 */
record Route(Line line, int faulted, double lengthSigma, TerminalDelays delays) {
    private static final double LIGHT_KM_PER_MS = 299.792458;
    /** A front's edge along an overhead conductor, which the earth and the skin effect hold just below light. Tuned on the simulated cases. */
    private static final double OVERHEAD_KM_PER_MS = 298.3;
    /** Skin effect holds a front's edge this far below the speed of light in a cable's insulation. Tuned on the simulated cases. */
    private static final double CABLE_SHARE = 0.975;
    /** The relative standard deviation of an edge's speed, which varies with the soil and the sensor. Tuned on the simulated cases and field events. */
    private static final double SPEED_SPREAD = 0.003;
    /** The same in a cable or an earth return whose speed is not stated, where an edge slows as it goes. Tuned on the simulated cases. */
    private static final double DISPERSIVE_SPREAD = 0.018;
    /** The frequency whose speed a monopole's front takes, once the earth has rounded it. Tuned on simulated monopoles. */
    private static final double EARTH_RETURN_HZ = 30e3;
    /** Typical line-mode surge impedances; only their ratio matters, for the echo from a joint. */
    private static final double OVERHEAD_OHMS = 270;

    private static final double CABLE_OHMS = 25;
    /** The travel time in which a front's slope falls by a factor of e: 2,400 km overhead, 130 km of cable. Tuned on the simulated cases and field events. */
    private static final double OVERHEAD_FADE_US = 8000;

    private static final double CABLE_FADE_US = 700;

    private static double speedKmPerMs(Line line, Section section) {
        Double stated = section.speedKmPerMs();
        Cable cable = section.cable();
        if (stated != null) {
            return stated;
        }
        if (cable != null) {
            return CABLE_SHARE * LIGHT_KM_PER_MS / Math.sqrt(cable.permittivity());
        }
        return line.kind() == LineKind.DC_MONOPOLE
                ? LineConstants.speedKmPerMs(section, EARTH_RETURN_HZ).ground()
                : OVERHEAD_KM_PER_MS;
    }

    static double travelUs(Line line, Section section) {
        return 1e3 * section.lengthKm() / speedKmPerMs(line, section);
    }

    static double travelUs(Line line) {
        return line.sections().stream()
                .mapToDouble(section -> travelUs(line, section))
                .sum();
    }

    /** The part of a line's travel time that is spent in cable, or with the earth as the return. */
    static double dispersiveUs(Line line) {
        return line.sections().stream()
                .filter(section -> isDispersive(line, section))
                .mapToDouble(section -> travelUs(line, section))
                .sum();
    }

    /** The doubt of a section's travel time as fronts measure it, which takes in the delay at a terminal. */
    double travelSigmaUs(int leg) {
        Section section = section(leg);
        double spread =
                isDispersive(line, section) && section.speedKmPerMs() == null ? DISPERSIVE_SPREAD : SPEED_SPREAD;
        int index = leg <= faulted ? leg : leg - 1;
        double terminalsUs = Math.hypot(
                index == 0 ? delays.firstUs() : 0, index == line.sections().size() - 1 ? delays.secondUs() : 0);
        return Math.hypot(travelUs(line, section) * Math.hypot(spread, lengthSigma), terminalsUs);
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
        Double stated = section.speedKmPerMs();
        return stated == null ? section.cable() != null : stated < 0.8 * LIGHT_KM_PER_MS;
    }

    private static boolean isDispersive(Line line, Section section) {
        return isCable(section) || line.kind() == LineKind.DC_MONOPOLE;
    }
}
