package org.bewley.engine.simulation;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import org.bewley.engine.physics.Junction;
import org.bewley.engine.signal.Spectrum;
import org.bewley.model.event.FaultType;
import org.bewley.model.grid.End;
import org.bewley.model.grid.Line;

/** Turns an incident into the waves that start at its place. */
record Sources(
        Circuit circuit,
        Spectrum s,
        DoubleFunction<Junction> onLine,
        Function<End, Junction> behindStation,
        Line line) {
    /** Time constants of the standard 1.2/50 us impulse, and the factor that brings its peak to 1. */
    private static final double STROKE_RISE_S = 0.405e-6;

    private static final double STROKE_DECAY_S = 68.2e-6;
    private static final double STROKE_PEAK = 1.037;

    /** The current of a standard lightning stroke. */
    static Spectrum strokeAmps(double peakKa, Spectrum s) {
        return s.plus(1 / STROKE_DECAY_S)
                .inverse()
                .minus(s.plus(1 / STROKE_RISE_S).inverse())
                .times(STROKE_PEAK * 1000 * peakKa);
    }

    /** The end whose bus an external fault is on. */
    static Optional<End> beyond(Incident incident) {
        if (incident instanceof Incident.ExternalPhaseFault fault) {
            return Optional.of(fault.beyond());
        }
        return incident instanceof Incident.ExternalFault fault ? Optional.of(fault.beyond()) : Optional.empty();
    }

    /** Of an incident on the line. */
    static double distanceKm(Incident incident) {
        if (incident instanceof Incident.PhaseFault fault) {
            return fault.distanceKm();
        }
        return incident instanceof Incident.Stroke stroke
                ? stroke.distanceKm()
                : incident.lineFault().map(Incident.Fault::distanceKm).orElse(0.0);
    }

    Source of(Incident what) {
        if (what instanceof Incident.Fault fault) {
            return faulted(at(fault.distanceKm()), List.of(branch(fault.type())), fault.ohms());
        }
        if (what instanceof Incident.ClearedFault cleared) {
            return of(cleared.fault());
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

    Source at(double distanceKm) {
        return new Source(distanceKm, onLine.apply(distanceKm), List.of());
    }

    private Source behind(End end) {
        return new Source(line.measuredFrom(end, 0), behindStation.apply(end), List.of());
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

    Branch branch(FaultType type) {
        return Branch.of(circuit.conductors(), type);
    }

    private List<Branch> branches(Phases phases) {
        if (circuit.conductors() != 3) {
            throw new IllegalArgumentException("a fault of phases " + phases + " needs an AC line");
        }
        return phases.branches();
    }
}
