package org.bewley.engine.simulation;

import org.bewley.engine.physics.Modes;
import org.bewley.engine.physics.Station;
import org.bewley.engine.physics.Yard;
import org.bewley.engine.signal.Spectrum;
import org.bewley.model.grid.End;
import org.bewley.model.grid.Terminal;

/**
 * One mode of a built station. From the line inwards: stray capacitance and perhaps a coupling branch to earth, perhaps
 * a line trap in series, then the described boundary.
 *
 * @param lineSideSiemens to earth, outside the trap
 */
record Plant(Spectrum lineSideSiemens, Spectrum trapOhm, Station station) {
    static Modes<Plant> of(BuiltLine built, End end, Yard described, Spectrum s) {
        Terminal terminal = built.line().terminal(end);
        Spectrum none = Spectrum.zeros(s.size());
        if (!built.has(Effect.PLANT)) {
            return Station.of(terminal, described, s).map(station -> new Plant(none, none, station));
        }
        Draws draws = built.draws("plant " + end);
        boolean thyristors = built.hasThyristors(end);
        Yard yard = new Yard(
                draws.within(0.1),
                draws.within(0.1),
                draws.within(0.1),
                0,
                draws.between(10, 45),
                draws.chance(0.5) && !thyristors ? 1 : 0,
                draws.between(40, 250));
        Spectrum stray = s.times(1e-9 * draws.between(0.5, 4));
        Spectrum shunt = draws.chance(0.5) ? stray.plus(couplingOhm(draws, s).inverse()) : stray;
        Spectrum trap = thyristors && draws.chance(0.6) ? trapOhm(draws, s) : none;
        return Station.of(terminal, yard, s).map(station -> new Plant(shunt, trap, station));
    }

    /** A carrier or surge coupling capacitor, with its drain coil and damping in series. */
    private static Spectrum couplingOhm(Draws draws, Spectrum s) {
        return s.times(1e-9 * draws.between(5, 20))
                .inverse()
                .plus(s, 1e-6 * draws.decades(10, 300))
                .plus(draws.decades(10, 200));
    }

    /** A coil with its damping resistor across it. */
    private static Spectrum trapOhm(Draws draws, Spectrum s) {
        return s.times(1e-3 * draws.between(0.5, 2))
                .inverse()
                .plus(1 / draws.decades(400, 3000))
                .inverse();
    }

    /** The whole station's admittance. */
    Spectrum siemens() {
        Spectrum inner = station.siemens();
        return lineSideSiemens.plus(inner.over(trapOhm.times(inner).plus(1)));
    }

    /** The voltage inside the trap, for one volt on the line. */
    Spectrum pastTrap() {
        return trapOhm.times(station.siemens()).plus(1).inverse();
    }
}
