package org.bewley.engine.physics;

import org.bewley.engine.signal.Spectrum;
import org.bewley.model.grid.End;

/** A point of the network where current can be drawn: its modal impedances, and the ways from it to both terminals. */
public final class Junction {
    private final Modes<Spectrum> ohm;
    private final Ends<Modes<Reach.Arm>> arms;

    /** A point on the line, between the arms to its terminals. */
    public Junction(Ends<Modes<Reach.Arm>> arms) {
        this(
                arms.first()
                        .with(
                                arms.second(),
                                (a, b) -> a.siemens().plus(b.siemens()).inverse()),
                arms);
    }

    private Junction(Modes<Spectrum> ohm, Ends<Modes<Reach.Arm>> arms) {
        this.ohm = ohm;
        this.arms = arms;
    }

    /** A point of a larger network, known by its modal impedances alone. Nothing reaches the terminals from it. */
    public static Junction of(Modes<Spectrum> ohm) {
        Spectrum none = Spectrum.zeros(ohm.line().size());
        return new Junction(ohm, Ends.of(end -> ohm.map(mode -> new Reach.Arm(none, none, none))));
    }

    /** The converter's bus of one station, behind its reactor. {@code line} is the whole line with the other station, seen from there. */
    public static Junction behind(End end, Modes<Station> station, Modes<Reach.Arm> line) {
        Modes<Reach.Arm> near = station.with(line, (own, far) -> {
            Spectrum terminalSiemens = own.shuntSiemens().plus(far.siemens());
            Spectrum divider = own.reactorOhm().times(terminalSiemens).plus(1).inverse();
            // Here the line is the load, so the current that enters it counts as if the station gave it out.
            return new Reach.Arm(
                    terminalSiemens.times(divider), divider, far.siemens().times(-1));
        });
        Modes<Reach.Arm> far = near.with(
                line,
                (own, other) ->
                        new Reach.Arm(own.siemens(), own.transfer().times(other.transfer()), other.stationSiemens()));
        Modes<Spectrum> ohm = near.with(
                station,
                (arm, own) -> arm.siemens().plus(own.busOhm().inverse()).inverse());
        return new Junction(ohm, Ends.of(at -> at == end ? near : far));
    }

    /** The modal voltages here when a resistance closes a path across which {@code openVolts} would otherwise stand. */
    public Modes<Spectrum> fault(Coupling path, double faultOhms, Spectrum openVolts) {
        return injection(
                path, openVolts.times(path.mutualOhm(path, ohm).plus(faultOhms).inverse(), -1));
    }

    /** The modal voltages here when a current enters a conductor. */
    public Modes<Spectrum> injection(Coupling conductor, Spectrum amps) {
        return conductor.split(amps).with(ohm, Spectrum::times);
    }

    /** The modal voltages at a terminal, from those here. */
    public Modes<Spectrum> voltsAt(End end, Modes<Spectrum> voltsHere) {
        return arms.at(end).with(voltsHere, (arm, volts) -> arm.transfer().times(volts));
    }

    /** The modal currents into the line at a terminal, from its voltages. */
    public Modes<Spectrum> ampsAt(End end, Modes<Spectrum> terminalVolts) {
        return arms.at(end)
                .with(terminalVolts, (arm, volts) -> arm.stationSiemens().times(volts, -1));
    }
}
