package org.bewley.engine.simulation;

import java.util.List;
import java.util.Objects;
import org.bewley.engine.physics.Conductors;
import org.bewley.engine.physics.Ends;
import org.bewley.engine.physics.Modes;
import org.bewley.engine.physics.Network;
import org.bewley.engine.physics.Propagation;
import org.bewley.engine.physics.Station;
import org.bewley.engine.physics.Yard;
import org.bewley.engine.signal.Spectrum;
import org.bewley.model.grid.End;
import org.bewley.model.grid.Terminal;

/** A transposed AC line: any two phases stand as the two poles of its description do. Power flows from the first terminal. */
record ThreePhase(Scenario scenario) implements Circuit {
    private static final double POWER_HZ = 50;

    /** From one phase to earth on a 500 kV line, for a line without a rated voltage. */
    private static final double TYPICAL_PHASE_KV = 288.7;

    /** Stand in for a station without a boundary: a busbar with two other long lines, on a source of about 18 kA. */
    private static final Modes<Double> OTHER_LINES_OHM = new Modes<>(140.0, 300.0);

    private static final double SOURCE_H = 0.05;

    /** Such a busbar has about ten times a DC terminal's stray capacitance. */
    private static final double BUS_F_PER_STRAY_NF = 10e-9;

    @Override
    public int conductors() {
        return 3;
    }

    @Override
    public Network network(Spectrum s) {
        List<Modes<Propagation>> sections = Conductors.of(scenario.line(), scenario.build(), s).sections().stream()
                .map(pair -> new Modes<>(pair.line(), zeroSequence(pair)))
                .toList();
        return new Network(new Conductors(scenario.line(), sections), Ends.of(end -> station(end, s)));
    }

    @Override
    public double ratedVolts() {
        return 1000 * Math.sqrt(2) * Objects.requireNonNullElse(scenario.line().poleKv(), TYPICAL_PHASE_KV);
    }

    @Override
    public Steady volts(Branch branch, double distanceKm) {
        return across(branch, ratedVolts(), angleOfA());
    }

    @Override
    public Steady amps(Branch branch, End end) {
        return across(branch, Circuit.loadAmps(scenario.line(), end), angleOfA());
    }

    /** Self plus twice mutual, from a pair's self plus mutual (its ground mode) and self less mutual (its line mode). */
    private static Propagation zeroSequence(Modes<Propagation> pair) {
        return Propagation.blend(pair, 1.5);
    }

    private Modes<Station> station(End end, Spectrum s) {
        Terminal terminal = scenario.line().terminal(end);
        Yard yard = scenario.yards().at(end);
        if (terminal.boundary() != null) {
            return Station.of(terminal, yard, s);
        }
        Spectrum none = Spectrum.zeros(s.size());
        Spectrum siemens = s.times(SOURCE_H * yard.inductance()).inverse().plus(s, BUS_F_PER_STRAY_NF * yard.strayNf());
        return OTHER_LINES_OHM.map(
                ohm -> new Station(none, none, siemens.plus(1 / ohm).inverse()));
    }

    /** The angle of phase A's sine at time 0: what gives a fault its inception angle, or else the crest. */
    private double angleOfA() {
        if (scenario.incident() instanceof Incident.PhaseFault fault) {
            return angleOfA(fault.phases(), fault.inceptionDegrees());
        }
        if (scenario.incident() instanceof Incident.ExternalPhaseFault fault) {
            return angleOfA(fault.phases(), fault.inceptionDegrees());
        }
        return Math.PI / 2;
    }

    private static double angleOfA(Phases phases, double inceptionDegrees) {
        Steady lead = across(phases.branches().get(0), 1, 0);
        return Math.toRadians(inceptionDegrees) - Math.atan2(lead.cosine(), lead.sine());
    }

    private static Steady across(Branch branch, double peak, double angleOfA) {
        double cosine = 0;
        double sine = 0;
        for (int k = 0; k < 3; k++) {
            double angle = angleOfA - 2 * Math.PI * k / 3;
            cosine += branch.shares()[k] * peak * Math.sin(angle);
            sine += branch.shares()[k] * peak * Math.cos(angle);
        }
        return new Steady(cosine, sine, POWER_HZ);
    }
}
