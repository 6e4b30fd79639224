package org.bewley.engine.physics;

import org.bewley.engine.signal.Spectrum;
import org.bewley.model.grid.Cable;

/** The coaxial mode of a single-core cable. */
final class CableConstants {
    private CableConstants() {}

    static Propagation of(Cable cable, Build build, Spectrum s) {
        double shape = Math.log(cable.insulationRadiusMm() / cable.coreRadiusMm()) / (2 * Math.PI);
        Spectrum core = LineConstants.internalOhmPerM(cable.coreOhmPerKm() / 1000, build.skin(), s);
        Spectrum series = core.plus(sheathOhmPerM(cable, build, s)).plus(s, LineConstants.MU_0 * shape);
        return Propagation.of(series, s.times(LineConstants.EPSILON_0 * cable.permittivity() / shape));
    }

    /** Between the inner surface of a thin tube, z coth(z / R), and round wires, sqrt(R^2 + z^2); z is the impedance of the skin. */
    private static Spectrum sheathOhmPerM(Cable cable, Build build, Spectrum s) {
        double circumferenceM = 2 * Math.PI * cable.insulationRadiusMm() / 1000;
        Spectrum skin = s.times(LineConstants.MU_0 * cable.sheathOhmM()).sqrt().times(build.shield() / circumferenceM);
        Spectrum echo = skin.exp(-2 / (cable.sheathOhmPerKm() / 1000));
        Spectrum tube = skin.times(echo.plus(1)).over(echo.times(-1).plus(1));
        Spectrum wires = skin.times(skin)
                .plus(Math.pow(cable.sheathOhmPerKm() / 1000, 2))
                .sqrt();
        return tube.plus(wires.minus(tube), build.screen());
    }
}
