package org.bewley.engine.simulation;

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
 * The ports of a built line. Each mode is a ladder with three nodes: the terminals and an incident's point. A port
 * inside a station is reduced to its terminal. A bus and a reactor of one station are never used together.
 */
final class ModalPorts {
    /**
     * One mode of a port inside a station, with the terminal held at zero volts.
     *
     * @param injected the current into the terminal for a unit drive
     * @param own the port's response to its own drive
     */
    private record Inner(Spectrum injected, Spectrum own) {}

    private final BuiltNetwork network;
    private final Map<Place, Modes<Inner>> inners = new HashMap<>();

    /** The responses between places in the stations, which do not depend on the incident's point. */
    private final Map<List<Place>, Modes<Spectrum>> inStations = new HashMap<>();

    ModalPorts(BuiltNetwork network) {
        this.network = network;
    }

    double travelSeconds(End end, double routeKm) {
        return network.travelSeconds(end, routeKm);
    }

    /** With the incident's point at a distance. */
    Multiport at(double routeKm) {
        Ends<Modes<Reach.Arm>> arms = Ends.of(end -> network.arm(end, routeKm));
        Modes<Spectrum> pointOhm = arms.first()
                .with(arms.second(), (a, b) -> a.siemens().plus(b.siemens()).inverse());
        Ends<Modes<Spectrum>> mutualOhm =
                Ends.of(end -> pointOhm.with(arms.at(end), (ohm, arm) -> ohm.times(arm.transfer())));
        Map<List<Place>, Modes<Spectrum>> withPoint = new HashMap<>();
        return (read, driven) -> {
            Place a = read.place();
            Place b = driven.place();
            Modes<Spectrum> modes;
            if (a.site() != Site.LINE && b.site() != Site.LINE) {
                modes = inStations.computeIfAbsent(List.of(a, b), key -> response(a, b, terminalOhm(a.end(), b.end())));
            } else {
                Place other = a.site() == Site.LINE ? b : a;
                modes = withPoint.computeIfAbsent(
                        List.of(a, b),
                        key -> response(a, b, other.site() == Site.LINE ? pointOhm : mutualOhm.at(other.end())));
            }
            return new Coupling(
                            read.coupling().line() * driven.coupling().line(),
                            read.coupling().ground() * driven.coupling().ground())
                    .combine(modes);
        };
    }

    /** The voltage at one terminal for one ampere into the same or the other. */
    private Modes<Spectrum> terminalOhm(End read, End driven) {
        return network.arm(driven.other()).with(network.stationSiemens(driven), (line, station) -> {
            Spectrum ohm = line.siemens().plus(station).inverse();
            return read == driven ? ohm : ohm.times(line.transfer());
        });
    }

    /** @param nodeOhm the voltage at one place's node for one ampere into the other's */
    private Modes<Spectrum> response(Place read, Place driven, Modes<Spectrum> nodeOhm) {
        Modes<Spectrum> volts =
                isInner(driven) ? nodeOhm.with(inner(driven), (ohm, port) -> ohm.times(port.injected())) : nodeOhm;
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
