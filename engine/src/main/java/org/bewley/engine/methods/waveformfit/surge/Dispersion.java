package org.bewley.engine.methods.waveformfit.surge;

import java.util.function.Function;
import org.bewley.engine.physics.Build;
import org.bewley.engine.physics.LineConstants;
import org.bewley.engine.physics.Modes;
import org.bewley.engine.physics.Propagation;
import org.bewley.engine.route.ConductorProfile;
import org.bewley.engine.signal.Phasors;
import org.bewley.engine.signal.Spectrum;
import org.bewley.model.grid.End;
import org.bewley.model.grid.Line;
import org.bewley.model.grid.Overhead;
import org.bewley.model.grid.Section;

/**
 * How a line delays and spreads a pulse. Travel times are phase delays at one frequency in the pulses' band, which the
 * records measure well whatever the dispersion is, and which grow in proportion to the distance.
 */
final class Dispersion {
    /** About the middle of the band of a pulse that has come 1,000 km. */
    private static final double REFERENCE_HZ = 30e3;

    /** So high that the earth and the skin effect no longer slow the line mode. */
    private static final double FASTEST_HZ = 100e6;

    /** The relative doubt of a speed in the grid file, which was measured with another sensor or on another day. */
    private static final double STATED_SPEED_SIGMA = 0.003;

    /** The relative doubt of what the earth and the skin effect add to a travel time. */
    private static final double DISPERSION_SIGMA = 0.4;

    private static final Build OTHER_EARTH = new Build(1, 1, Math.E, 1, 1, 0.5);

    /** A common +-800 kV tower, and the voltage or else the length from which a line is taken to have it. */
    private static final Overhead ULTRA_HIGH = new Overhead(36, 22, 6, 0.45, 33.6, 0.046, 51.0, 27.0, 100);

    private static final double ULTRA_HIGH_KV = 700;
    private static final double ULTRA_HIGH_KM = 1300;

    private final Line line;
    private final double transitUs;
    private final double transitSigmaUs;

    Dispersion(Line line) {
        this.line = withTypicalTowers(line);
        transitUs = delayUs(Build.AS_DESCRIBED, REFERENCE_HZ);
        boolean stated = line.sections().stream().anyMatch(section -> section.speedKmPerMs() != null);
        double speedSigmaUs = stated
                ? STATED_SPEED_SIGMA * transitUs
                : DISPERSION_SIGMA * (transitUs - delayUs(Build.AS_DESCRIBED, FASTEST_HZ));
        transitSigmaUs = Math.hypot(ConductorProfile.of(line).lengthSigma() * transitUs, speedSigmaUs);
    }

    /**
     * The whole line's propagation exponents, less the line mode's travel time.
     *
     * @param earth what e times the earth's resistivity adds to the line mode's
     */
    record Exponents(Phasors line, Phasors earth, Phasors ground, Modes<Phasors> surgeSiemens) {}

    Exponents at(Spectrum s) {
        Spectrum described = spreading(Build.AS_DESCRIBED, s);
        return new Exponents(
                Phasors.of(described),
                Phasors.of(spreading(OTHER_EARTH, s).minus(described)),
                Phasors.of(total(Build.AS_DESCRIBED, s, Modes::ground).plus(s, -transitUs / 1e6)),
                LineConstants.of(line.sections().get(0), Build.AS_DESCRIBED, s)
                        .map(mode -> Phasors.of(mode.surgeSiemens())));
    }

    Line line() {
        return line;
    }

    /** Of the line as it is described. */
    double transitUs() {
        return transitUs;
    }

    /** The doubt of that before any fit. */
    double transitSigmaUs() {
        return transitSigmaUs;
    }

    /** The factor on the dispersion of the leg to an end. */
    static double factor(double[] x, End end) {
        return PulseParameter.DISPERSION.of(x) * PulseParameter.LEG_DISPERSION.of(x, end);
    }

    /** The fitted travel time from the event to an end, without the station's own delay. */
    static double legUs(double[] x, End end) {
        return PulseParameter.LEG_US.of(x, end) - PulseParameter.STATION_DELAY_US.of(x, end);
    }

    /** The fitted transit time over the described line's. */
    double stretch(double[] x) {
        return (legUs(x, End.FIRST) + legUs(x, End.SECOND)) / transitUs;
    }

    /** From the first terminal, with any stretch spread evenly. */
    double distanceKm(double[] x) {
        double leftUs = legUs(x, End.FIRST) / stretch(x);
        double km = 0;
        for (Section section : line.sections()) {
            double kmPerUs = LineConstants.speedKmPerMs(section, REFERENCE_HZ).line() / 1e3;
            double spentUs = Math.min(leftUs, section.lengthKm() / kmPerUs);
            km += spentUs * kmPerUs;
            leftUs -= spentUs;
        }
        return km + leftUs * line.lengthKm() / transitUs;
    }

    /** A section without geometry gets a +-800 kV tower if the line is of that class; LineConstants has one for the rest. */
    private static Line withTypicalTowers(Line line) {
        Double poleKv = line.poleKv();
        boolean ultraHigh = poleKv == null ? line.lengthKm() > ULTRA_HIGH_KM : poleKv > ULTRA_HIGH_KV;
        return line.withSections(line.sections().stream()
                .map(section -> section.hasGeometry() || !ultraHigh
                        ? section
                        : new Section(
                                section.lengthKm(), section.speedKmPerMs(), ULTRA_HIGH, null, section.conductorKm()))
                .toList());
    }

    private Spectrum spreading(Build build, Spectrum s) {
        return total(build, s, Modes::line).plus(s, -delayUs(build, REFERENCE_HZ) / 1e6);
    }

    private double delayUs(Build build, double frequencyHz) {
        return 1e6 * total(build, Spectrum.sine(frequencyHz), Modes::line).im()[0] / (2 * Math.PI * frequencyHz);
    }

    private Spectrum total(Build build, Spectrum s, Function<Modes<Propagation>, Propagation> mode) {
        Spectrum sum = Spectrum.zeros(s.size());
        for (Section section : line.sections()) {
            sum = sum.plus(mode.apply(LineConstants.of(section, build, s)).gammaPerKm(), section.lengthKm());
        }
        return sum;
    }
}
