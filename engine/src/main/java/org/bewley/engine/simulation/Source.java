package org.bewley.engine.simulation;

import org.bewley.engine.physics.Coupling;
import org.bewley.engine.physics.Junction;
import org.bewley.engine.physics.Modes;
import org.bewley.engine.physics.Network;
import org.bewley.engine.signal.Spectrum;
import org.bewley.model.event.FaultType;

/** Where an incident's waves start, and the modal voltages that it makes there. */
record Source(double distanceKm, Junction junction, Modes<Spectrum> volts) {
    /** Time constants of the standard 1.2/50 us impulse, and the factor that brings its peak to 1. */
    private static final double STROKE_RISE_S = 0.405e-6;

    private static final double STROKE_DECAY_S = 68.2e-6;
    private static final double STROKE_PEAK = 1.037;

    static Source of(Incident incident, Network network, double poleVolts, Spectrum s) {
        Spectrum none = Spectrum.zeros(s.size());
        Modes<Spectrum> calm = new Modes<>(none, none);
        if (incident instanceof Incident.Fault fault) {
            return new Source(fault.distanceKm(), network.at(fault.distanceKm()), calm)
                    .faulted(fault.type(), fault.ohms(), poleVolts, s);
        }
        if (incident instanceof Incident.ExternalFault fault) {
            double km = network.conductors().line().measuredFrom(fault.beyond(), 0);
            return new Source(km, network.behind(fault.beyond()), calm)
                    .faulted(fault.type(), fault.ohms(), poleVolts, s);
        }
        if (incident instanceof Incident.Stroke stroke) {
            Junction junction = network.at(stroke.distanceKm());
            Spectrum shape = s.plus(1 / STROKE_DECAY_S)
                    .inverse()
                    .minus(s.plus(1 / STROKE_RISE_S).inverse());
            Coupling pole = stroke.positivePole() ? Coupling.POSITIVE_POLE : Coupling.NEGATIVE_POLE;
            return new Source(
                    stroke.distanceKm(),
                    junction,
                    junction.injection(pole, shape.times(STROKE_PEAK * 1000 * stroke.peakKa())));
        }
        if (incident instanceof Incident.Flashover flashover) {
            Incident.Fault fault = flashover.fault();
            Incident stroke = new Incident.Stroke(
                    fault.distanceKm(), fault.type() != FaultType.NEGATIVE_TO_GROUND, flashover.peakKa());
            return of(stroke, network, poleVolts, s).faulted(fault.type(), fault.ohms(), poleVolts, s);
        }
        return new Source(0, network.at(0), calm);
    }

    private Source faulted(FaultType type, double ohms, double poleVolts, Spectrum s) {
        Coupling path = Coupling.of(type);
        Spectrum openVolts = path.combine(volts).plus(s.inverse(), path.steadyVolts(poleVolts));
        return new Source(distanceKm, junction, volts.with(junction.fault(path, ohms, openVolts), Spectrum::plus));
    }
}
