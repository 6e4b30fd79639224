package org.bewley.engine.simulation;

import java.util.Arrays;
import org.bewley.engine.physics.Build;
import org.bewley.engine.physics.Conductors;
import org.bewley.engine.physics.ElectrodeLine;
import org.bewley.engine.physics.Ends;
import org.bewley.engine.physics.Modes;
import org.bewley.engine.physics.Network;
import org.bewley.engine.physics.Propagation;
import org.bewley.engine.physics.Station;
import org.bewley.engine.physics.Yard;
import org.bewley.engine.signal.Spectrum;
import org.bewley.model.grid.End;
import org.bewley.model.grid.Line;
import org.bewley.model.grid.Terminal;

/** An electrode line that carries a pole's whole current, so that its voltage falls from the station to the electrode. */
record ElectrodeCircuit(Scenario scenario) implements Circuit {
    /** The injector's own resistance, which stays on the line. */
    static final double INJECTOR_OHM = 600;

    /** Stand in for a station without a boundary: a choke that keeps the pulse from the neutral bus, and that bus's capacitor. */
    private static final double CHOKE_H = 5e-3;

    private static final double BUS_F = 15e-6;

    /** A joint of the two conductors. */
    private static final double JOINT_OHM = 1e-4;

    /** Low enough to show a conductor's direct-current resistance. */
    private static final Spectrum ALMOST_DIRECT = Spectrum.sine(1e-3);

    @Override
    public int conductors() {
        return 2;
    }

    @Override
    public Network network(Spectrum s) {
        Line line = scenario.line();
        Spectrum none = Spectrum.zeros(s.size());
        Station joint = new Station(none, none, none.plus(JOINT_OHM));
        // The ground mode's boundaries are per conductor: each has half of an admittance, and twice an impedance.
        Station electrode = new Station(none, none, none.plus(2 * ElectrodeLine.earthOhm(line)));
        return new Network(
                new Conductors(
                        line,
                        line.sections().stream()
                                .map(section -> ElectrodeLine.constants(section, scenario.build(), s))
                                .toList()),
                Ends.of(end -> new Modes<>(joint, end == station() ? neutralBus(s) : electrode)));
    }

    @Override
    public double ratedVolts() {
        return LOAD_AMPS * ohmToEarth(scenario.line().measuredFrom(station(), 0));
    }

    @Override
    public Steady volts(Branch branch, double distanceKm) {
        return Steady.direct(Arrays.stream(branch.shares()).sum() * LOAD_AMPS * ohmToEarth(distanceKm));
    }

    @Override
    public Steady amps(Branch branch, End end) {
        return Steady.direct(Arrays.stream(branch.shares()).sum() * (end == station() ? LOAD_AMPS : -LOAD_AMPS) / 2);
    }

    private End station() {
        return ElectrodeLine.stationEnd(scenario.line());
    }

    private Station neutralBus(Spectrum s) {
        Terminal terminal = scenario.line().terminal(station());
        Yard yard = scenario.yards().at(station());
        Station bus = terminal.boundary() == null
                ? new Station(
                        s.times(yard.strayNf() * 1e-9 / 2),
                        s.times(2 * CHOKE_H * yard.inductance()),
                        s.times(BUS_F * yard.filterCapacitance() / 2).inverse())
                : Station.of(terminal, yard, s).ground();
        return new Station(bus.shuntSiemens().plus(1 / INJECTOR_OHM / 2), bus.reactorOhm(), bus.busOhm());
    }

    /** From a point, along both conductors and through the electrode. */
    private double ohmToEarth(double distanceKm) {
        Line line = scenario.line();
        double[] km = Conductors.kmBetween(line, distanceKm, station().other());
        double ohm = ElectrodeLine.earthOhm(line);
        for (int i = 0; i < km.length; i++) {
            Propagation mode = ElectrodeLine.constants(line.sections().get(i), Build.AS_DESCRIBED, ALMOST_DIRECT)
                    .line();
            ohm += km[i] * mode.gammaPerKm().over(mode.surgeSiemens()).re()[0] / 2;
        }
        return ohm;
    }
}
