package org.bewley.engine.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.bewley.engine.physics.Junction;
import org.bewley.engine.physics.Modes;
import org.bewley.engine.signal.Spectrum;
import org.bewley.model.grid.End;

/** A point where waves start, and those waves. */
record Source(double distanceKm, Junction junction, List<Wave> waves) {
    /** The modal voltages that the current in one branch makes at the source. */
    record Wave(Branch origin, Modes<Spectrum> volts) {}

    /** The change in a branch's voltage at a terminal. */
    Spectrum voltsAt(End end, Branch branch, Spectrum s) {
        return sum(
                s,
                waves.stream()
                        .map(wave -> branch.couplingTo(wave.origin()).combine(junction.voltsAt(end, wave.volts()))));
    }

    /** The change in the current into the line. */
    Spectrum ampsAt(End end, Branch branch, Spectrum s) {
        return sum(
                s,
                waves.stream()
                        .map(wave -> branch.couplingTo(wave.origin())
                                .combine(junction.ampsAt(end, junction.voltsAt(end, wave.volts())))));
    }

    /** The change in a branch elsewhere, from what one modal volt here makes there. */
    Spectrum passedOn(Modes<Spectrum> perVolt, Branch branch, Spectrum s) {
        return sum(
                s,
                waves.stream()
                        .map(wave ->
                                branch.couplingTo(wave.origin()).combine(perVolt.with(wave.volts(), Spectrum::times))));
    }

    Source injecting(Branch branch, Spectrum amps) {
        return with(branch, junction.injection(branch.coupling(), amps));
    }

    /** With a resistance in a branch, across which a voltage stands besides that of this source's own waves. */
    Source closing(Branch branch, double ohms, Spectrum standingVolts) {
        Spectrum openVolts = waves.stream()
                .map(wave -> branch.couplingTo(wave.origin()).combine(wave.volts()))
                .reduce(standingVolts, Spectrum::plus);
        return with(branch, junction.fault(branch.coupling(), ohms, openVolts));
    }

    private Source with(Branch origin, Modes<Spectrum> volts) {
        List<Wave> more = new ArrayList<>(waves);
        more.add(new Wave(origin, volts));
        return new Source(distanceKm, junction, more);
    }

    private static Spectrum sum(Spectrum s, Stream<Spectrum> parts) {
        return parts.reduce(Spectrum::plus).orElseGet(() -> Spectrum.zeros(s.size()));
    }
}
