package org.bewley.engine.simulation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.bewley.engine.physics.Coupling;
import org.bewley.engine.physics.Ends;
import org.bewley.engine.physics.Modes;
import org.bewley.engine.physics.Reach;
import org.bewley.engine.physics.Station;
import org.bewley.engine.signal.Spectrum;
import org.bewley.engine.simulation.Port.Place;
import org.bewley.engine.simulation.Port.Site;
import org.bewley.model.grid.End;

/**
 * The ports of a built line with one incident's point. Each mode is a ladder with three nodes: the terminals and that
 * point. A port inside a station is reduced to its terminal. A bus and a reactor of one station are never used together.
 */
final class ModalPorts implements Multiport {
    /**
     * One mode of a port inside a station, with the terminal held at zero volts.
     *
     * @param injected the current into the terminal for a unit drive
     * @param own the port's response to its own drive
     */
    private record Inner(Spectrum injected, Spectrum own) {}

    /**
     * One mode, for one ampere into a terminal.
     *
     * @param ohm the voltage there
     * @param toPoint the voltage at the incident's point over that
     */
    private record FromTerminal(Spectrum ohm, Spectrum toPoint) {}

    private final BuiltNetwork network;
    private final Ends<Modes<Reach>> reaches;
    private final Ends<Modes<Reach.Arm>> arms;
    private final Modes<Spectrum> pointOhm;
    private final Map<End, Modes<FromTerminal>> terminals = new EnumMap<>(End.class);
    private final Map<Place, Modes<Inner>> inners = new HashMap<>();
    private final Map<List<Place>, Modes<Spectrum>> responses = new HashMap<>();

    ModalPorts(BuiltNetwork network, double routeKm) {
        this.network = network;
        reaches = Ends.of(end -> network.reach(end, routeKm));
        arms = Ends.of(end -> reaches.at(end).with(network.stationSiemens(end), Reach::endingIn));
        pointOhm = arms.first()
                .with(arms.second(), (a, b) -> a.siemens().plus(b.siemens()).inverse());
    }

    @Override
    public Spectrum between(Port read, Port driven) {
        Coupling both = new Coupling(
                read.coupling().line() * driven.coupling().line(),
                read.coupling().ground() * driven.coupling().ground());
        return both.combine(responses.computeIfAbsent(
                List.of(read.place(), driven.place()), key -> response(read.place(), driven.place())));
    }

    private Modes<Spectrum> response(Place read, Place driven) {
        Modes<Spectrum> volts = nodeOhm(read, driven);
        if (isInner(driven)) {
            volts = volts.with(inner(driven), (ohm, port) -> ohm.times(port.injected()));
        }
        if (read.site() == Site.LINE_CURRENT) {
            // What is driven into this terminal and not taken by its station enters the line.
            Modes<Spectrum> amps = volts.with(network.stationSiemens(read.end()), (v, siemens) -> v.times(siemens, -1));
            if (driven.site() == Site.LINE || driven.end() != read.end()) {
                return amps;
            }
            return isInner(driven)
                    ? amps.with(inner(driven), (a, port) -> a.plus(port.injected()))
                    : amps.map(a -> a.plus(1));
        }
        if (!isInner(read)) {
            return volts;
        }
        // By reciprocity. The terminal's voltage opposes the reactor's current.
        double sign = read.site() == Site.REACTOR ? -1 : 1;
        Modes<Spectrum> seen = volts.with(inner(read), (v, port) -> v.times(port.injected(), sign));
        return read.equals(driven) ? seen.with(inner(read), (v, port) -> v.plus(port.own())) : seen;
    }

    /** The voltage at one place's node for one ampere into another's. */
    private Modes<Spectrum> nodeOhm(Place a, Place b) {
        if (a.site() == Site.LINE && b.site() == Site.LINE) {
            return pointOhm;
        }
        if (a.site() == Site.LINE || b.site() == Site.LINE) {
            End end = a.site() == Site.LINE ? b.end() : a.end();
            return pointOhm.with(arms.at(end), (ohm, arm) -> ohm.times(arm.transfer()));
        }
        Modes<FromTerminal> driven = terminals.computeIfAbsent(b.end(), this::fromTerminal);
        return a.end() == b.end()
                ? driven.map(FromTerminal::ohm)
                : driven.with(
                        arms.at(a.end()),
                        (from, arm) -> from.ohm().times(from.toPoint()).times(arm.transfer()));
    }

    private Modes<FromTerminal> fromTerminal(End end) {
        return reaches.at(end)
                .with(arms.at(end.other()), (reach, beyond) -> {
                    List<Reach.Stretch> inwards = new ArrayList<>(reach.stretches());
                    Collections.reverse(inwards);
                    return new Reach(inwards).endingIn(beyond.siemens());
                })
                .with(
                        network.stationSiemens(end),
                        (line, station) ->
                                new FromTerminal(line.siemens().plus(station).inverse(), line.transfer()));
    }

    private static boolean isInner(Place place) {
        return place.site() == Site.BUS || place.site() == Site.REACTOR;
    }

    private Modes<Inner> inner(Place place) {
        return inners.computeIfAbsent(
                place, key -> network.plant(place.end()).map(plant -> inner(place.site(), plant)));
    }

    private static Inner inner(Site site, Plant plant) {
        Station station = plant.station();
        Spectrum loopSiemens = station.reactorOhm().plus(station.busOhm()).inverse();
        Spectrum reaching = site == Site.BUS ? loopSiemens.times(station.busOhm()) : loopSiemens;
        Spectrum injected = reaching.times(plant.pastTrap());
        Spectrum acrossTrap = reaching.times(injected).times(plant.trapOhm());
        return new Inner(
                injected,
                site == Site.BUS ? reaching.times(station.reactorOhm()).plus(acrossTrap) : reaching.minus(acrossTrap));
    }
}
