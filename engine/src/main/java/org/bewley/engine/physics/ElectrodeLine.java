package org.bewley.engine.physics;

import java.util.Objects;
import java.util.stream.Stream;
import org.bewley.engine.signal.Spectrum;
import org.bewley.model.grid.Boundary;
import org.bewley.model.grid.End;
import org.bewley.model.grid.Line;
import org.bewley.model.grid.Overhead;
import org.bewley.model.grid.Section;

/**
 * Two conductors that are joined at both ends. The joints short the line mode, so the station sends and sees the ground mode alone.
 */
public final class ElectrodeLine {
    /** Zhang and others' wave speed, for a section with neither a setting nor geometry. */
    private static final double TYPICAL_KM_PER_MS = 298;

    /** A speed is taken to hold at this frequency, about that of a recorded front. */
    private static final double SPEED_HZ = 100e3;

    /** A low tower with twin bundles. Its earth is an effective one, which gives the ground mode the typical speed. */
    private static final Section TYPICAL =
            new Section(1, null, new Overhead(15, 6, 2, 0.45, 30, 0.06, null, null, 0.7), null);

    /** Zhang and others' electrode. */
    private static final double TYPICAL_EARTH_OHM = 0.3;

    private ElectrodeLine() {}

    /** The end with the converter's neutral bus: the one that is not an electrode, or else the one with recorders. */
    public static End stationEnd(Line line) {
        return Stream.of(End.values())
                .filter(end -> earthOhmAt(line, end.other()) > 0)
                .findFirst()
                .orElse(line.terminal(End.FIRST).recorders().isEmpty() ? End.SECOND : End.FIRST);
    }

    /** The electrode's resistance to earth. */
    public static double earthOhm(Line line) {
        double ohm = earthOhmAt(line, stationEnd(line).other());
        return ohm > 0 ? ohm : TYPICAL_EARTH_OHM;
    }

    /** A section's constants. Without geometry, its speed setting is that of the wave which the station sees. */
    public static Modes<Propagation> constants(Section section, Build build, Spectrum s) {
        if (section.hasGeometry()) {
            return LineConstants.of(section, build, s);
        }
        double stretch = LineConstants.speedKmPerMs(TYPICAL, SPEED_HZ).ground() / speedKmPerMs(section);
        return LineConstants.of(TYPICAL, build, s).map(mode -> mode.stretched(stretch));
    }

    /** The speed of the wave that the station sees. */
    public static double speedKmPerMs(Section section) {
        return section.hasGeometry()
                ? LineConstants.speedKmPerMs(section, SPEED_HZ).ground()
                : Objects.requireNonNullElse(section.speedKmPerMs(), TYPICAL_KM_PER_MS);
    }

    private static double earthOhmAt(Line line, End end) {
        Boundary boundary = line.terminal(end).boundary();
        return boundary == null ? 0 : Objects.requireNonNullElse(boundary.earthOhm(), 0.0);
    }
}
