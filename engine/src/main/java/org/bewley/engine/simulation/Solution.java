package org.bewley.engine.simulation;

import org.bewley.engine.physics.Network;
import org.bewley.engine.signal.Spectrum;
import org.bewley.model.grid.End;

/** The waves of one incident, at a list of complex frequencies. */
final class Solution implements Waves {
    /** The pulse of Zhang and others. */
    private static final double PULSE_VOLTS = 48;

    private static final double PULSE_S = 32e-6;

    private final Circuit circuit;
    private final Incident incident;
    private final Spectrum s;
    private final Network network;
    private final Sources sources;
    private final Source source;

    Solution(Circuit circuit, Incident incident, Spectrum s) {
        this.circuit = circuit;
        this.incident = incident;
        this.s = s;
        network = circuit.network(s);
        sources = new Sources(
                circuit, s, network::at, network::behind, network.conductors().line());
        source = sources.of(incident);
    }

    @Override
    public Spectrum volts(End end, Branch branch) {
        return source.voltsAt(end, branch, s);
    }

    @Override
    public Spectrum amps(End end, Branch branch) {
        return source.ampsAt(end, branch, s);
    }

    @Override
    public double arrivalSeconds(End end) {
        return network.conductors().travelSeconds(source.distanceKm(), end, s);
    }

    @Override
    public Spectrum pulseVolts(End end) {
        Branch all = Branch.ofAll(circuit.conductors());
        Spectrum amps = s.exp(-PULSE_S).plus(-1).over(s).times(-PULSE_VOLTS / ElectrodeCircuit.INJECTOR_OHM);
        Spectrum healthy = sources.at(terminalKm(end)).injecting(all, amps).voltsAt(end, all, s);
        Incident standing = incident instanceof Incident.Flashover flashover ? flashover.fault() : incident;
        if (!(standing instanceof Incident.Fault fault)) {
            return healthy;
        }
        Branch branch = sources.branch(fault.type());
        Source place = sources.at(fault.distanceKm());
        // By reciprocity, the pulse makes at the fault the voltage that the same current at the fault would make here.
        Spectrum openVolts = place.injecting(branch, amps).voltsAt(end, all, s);
        return healthy.plus(place.closing(branch, fault.ohms(), openVolts).voltsAt(end, all, s));
    }

    private double terminalKm(End end) {
        return network.conductors().line().measuredFrom(end, 0);
    }
}
