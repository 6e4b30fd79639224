package org.bewley.engine.simulation;

import java.util.List;
import org.bewley.engine.physics.Network;
import org.bewley.engine.signal.Spectrum;
import org.bewley.model.event.FaultType;
import org.bewley.model.grid.End;

/** The waves of one incident, at a list of complex frequencies. */
final class Solution implements Waves {
    /** Time constants of the standard 1.2/50 us impulse, and the factor that brings its peak to 1. */
    private static final double STROKE_RISE_S = 0.405e-6;

    private static final double STROKE_DECAY_S = 68.2e-6;
    private static final double STROKE_PEAK = 1.037;

    /** The pulse of Zhang and others. */
    private static final double PULSE_VOLTS = 48;

    private static final double PULSE_S = 32e-6;

    private final Circuit circuit;
    private final Incident incident;
    private final Spectrum s;
    private final Network network;
    private final Source source;

    Solution(Circuit circuit, Incident incident, Spectrum s) {
        this.circuit = circuit;
        this.incident = incident;
        this.s = s;
        network = circuit.network(s);
        source = sourceOf(incident);
    }

    /** The current of a standard lightning stroke. */
    static Spectrum strokeAmps(double peakKa, Spectrum s) {
        return s.plus(1 / STROKE_DECAY_S)
                .inverse()
                .minus(s.plus(1 / STROKE_RISE_S).inverse())
                .times(STROKE_PEAK * 1000 * peakKa);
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
        Spectrum healthy = at(terminalKm(end)).injecting(all, amps).voltsAt(end, all, s);
        Incident standing = incident instanceof Incident.Flashover flashover ? flashover.fault() : incident;
        if (!(standing instanceof Incident.Fault fault)) {
            return healthy;
        }
        Branch branch = branch(fault.type());
        Source place = at(fault.distanceKm());
        // By reciprocity, the pulse makes at the fault the voltage that the same current at the fault would make here.
        Spectrum openVolts = place.injecting(branch, amps).voltsAt(end, all, s);
        return healthy.plus(place.closing(branch, fault.ohms(), openVolts).voltsAt(end, all, s));
    }

    private Source sourceOf(Incident what) {
        if (what instanceof Incident.Fault fault) {
            return faulted(at(fault.distanceKm()), List.of(branch(fault.type())), fault.ohms());
        }
        if (what instanceof Incident.ClearedFault cleared) {
            return sourceOf(cleared.fault());
        }
        if (what instanceof Incident.ExternalFault fault) {
            return faulted(behind(fault.beyond()), List.of(branch(fault.type())), fault.ohms());
        }
        if (what instanceof Incident.PhaseFault fault) {
            return faulted(at(fault.distanceKm()), branches(fault.phases()), fault.ohms());
        }
        if (what instanceof Incident.ExternalPhaseFault fault) {
            return faulted(behind(fault.beyond()), branches(fault.phases()), fault.ohms());
        }
        if (what instanceof Incident.Stroke stroke) {
            return struck(stroke.distanceKm(), stroke.positivePole(), stroke.peakKa());
        }
        if (what instanceof Incident.Flashover flashover) {
            Incident.Fault fault = flashover.fault();
            return faulted(
                    struck(fault.distanceKm(), fault.type() != FaultType.NEGATIVE_TO_GROUND, flashover.peakKa()),
                    List.of(branch(fault.type())),
                    fault.ohms());
        }
        return at(0);
    }

    private Source at(double distanceKm) {
        return new Source(distanceKm, network.at(distanceKm), List.of());
    }

    private Source behind(End end) {
        return new Source(terminalKm(end), network.behind(end), List.of());
    }

    private Source struck(double distanceKm, boolean firstConductor, double peakKa) {
        return at(distanceKm).injecting(Branch.of(circuit.conductors(), firstConductor ? 0 : 1), strokeAmps(peakKa, s));
    }

    private Source faulted(Source before, List<Branch> branches, double ohms) {
        Source after = before;
        for (Branch branch : branches) {
            after = after.closing(
                    branch, ohms, circuit.volts(branch, before.distanceKm()).transform(s));
        }
        return after;
    }

    private Branch branch(FaultType type) {
        return Branch.of(circuit.conductors(), type);
    }

    private List<Branch> branches(Phases phases) {
        if (circuit.conductors() != 3) {
            throw new IllegalArgumentException("a fault of phases " + phases + " needs an AC line");
        }
        return phases.branches();
    }

    private double terminalKm(End end) {
        return network.conductors().line().measuredFrom(end, 0);
    }
}
