package org.bewley.engine.physics;

import java.util.Objects;
import org.bewley.engine.signal.Spectrum;
import org.bewley.model.grid.Cable;
import org.bewley.model.grid.Overhead;
import org.bewley.model.grid.Section;

/** The frequency-dependent constants of a section, from its description. */
public final class LineConstants {
    static final double MU_0 = 4e-7 * Math.PI;
    static final double EPSILON_0 = 8.854187817e-12;

    /** A section's speed setting is taken to hold at this frequency, about that of a recorded front. */
    private static final double SETTING_HZ = 100e3;

    /** Stands in for a section without geometry: a common +-500 kV tower. */
    private static final Overhead TYPICAL = new Overhead(30, 14, 4, 0.45, 33.6, 0.046, 42.0, 12.0, 100);

    private LineConstants() {}

    /** The constants at the complex frequencies {@code s}. A speed setting rescales the geometry's speed to match, and so does a measured conductor. */
    public static Modes<Propagation> of(Section section, Build build, Spectrum s) {
        Double setting = section.speedKmPerMs();
        double stretch = build.length()
                * (setting == null
                        ? Objects.requireNonNullElse(section.conductorKm(), section.lengthKm()) / section.lengthKm()
                        : speed(
                                        fromGeometry(section, Build.AS_DESCRIBED, Spectrum.sine(SETTING_HZ))
                                                .line(),
                                        SETTING_HZ)
                                / setting);
        return fromGeometry(section, build, s).map(mode -> mode.stretched(stretch));
    }

    /** Each mode's phase speed, omega over beta, in route kilometres per millisecond. */
    public static Modes<Double> speedKmPerMs(Section section, double frequencyHz) {
        return of(section, Build.AS_DESCRIBED, Spectrum.sine(frequencyHz)).map(mode -> speed(mode, frequencyHz));
    }

    /** The magnitude of each mode's surge impedance. */
    public static Modes<Double> surgeOhm(Section section, double frequencyHz) {
        return of(section, Build.AS_DESCRIBED, Spectrum.sine(frequencyHz))
                .map(mode -> 1
                        / Math.hypot(
                                mode.surgeSiemens().re()[0], mode.surgeSiemens().im()[0]));
    }

    /** A solid round conductor's internal impedance per metre: its resistance at low frequencies, its skin's at high ones. */
    static Spectrum internalOhmPerM(double ohmPerM, double skinFactor, Spectrum s) {
        return s.times(skinFactor * skinFactor * MU_0 * ohmPerM / (4 * Math.PI))
                .plus(ohmPerM * ohmPerM)
                .sqrt();
    }

    private static Modes<Propagation> fromGeometry(Section section, Build build, Spectrum s) {
        Cable cable = section.cable();
        if (cable != null) {
            // Each pole's field stays inside its own sheath, so both modes travel alike.
            Propagation coaxial = CableConstants.of(cable, build, s);
            return new Modes<>(coaxial, coaxial);
        }
        return OverheadConstants.of(Objects.requireNonNullElse(section.overhead(), TYPICAL), build, s);
    }

    private static double speed(Propagation mode, double frequencyHz) {
        return 2 * Math.PI * frequencyHz / mode.gammaPerKm().im()[0] / 1000;
    }
}
