package org.bewley.engine.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.bewley.engine.physics.Build;
import org.bewley.engine.physics.Ends;
import org.bewley.engine.physics.LineConstants;
import org.bewley.engine.physics.Modes;
import org.bewley.engine.physics.Propagation;
import org.bewley.engine.physics.Reach;
import org.bewley.engine.physics.Yard;
import org.bewley.engine.signal.Spectrum;
import org.bewley.model.grid.End;
import org.bewley.model.grid.LineKind;

/** A built line's stretches and stations at the frequencies of one transform. Incidents on the same day can share it. */
final class BuiltNetwork {
    private record Part(double fromKm, double toKm, Modes<Propagation> modes, Modes<Reach.Stretch> whole) {}

    private final Terrain terrain;
    private final Spectrum s;
    private final List<Part> parts = new ArrayList<>();
    private final Ends<Modes<Plant>> plants;
    private final Ends<Modes<Spectrum>> stationSiemens;

    BuiltNetwork(BuiltLine built, Build build, Ends<Yard> yards, Spectrum s) {
        this.s = s;
        terrain = Terrain.of(built);
        for (Terrain.Stretch stretch : terrain.stretches()) {
            Modes<Propagation> modes =
                    LineConstants.of(stretch.section(), Objects.requireNonNullElse(stretch.build(), build), s);
            if (built.line().kind() == LineKind.DC_MONOPOLE) {
                Propagation alone = Propagation.ofOneConductor(modes);
                modes = new Modes<>(alone, alone);
            }
            parts.add(new Part(stretch.fromKm(), stretch.toKm(), modes, over(modes, stretch.fromKm(), stretch.toKm())));
        }
        plants = Ends.of(end -> Plant.of(built, end, yards.at(end), s));
        stationSiemens = Ends.of(end -> plants.at(end).map(Plant::siemens));
    }

    Modes<Plant> plant(End end) {
        return plants.at(end);
    }

    Modes<Spectrum> stationSiemens(End end) {
        return stationSiemens.at(end);
    }

    /** The line between a terminal and a point. */
    Modes<Reach> reach(End end, double routeKm) {
        List<Modes<Reach.Stretch>> crossed = new ArrayList<>();
        for (Part part : parts) {
            double fromKm = end == End.FIRST ? part.fromKm() : Math.max(part.fromKm(), routeKm);
            double toKm = end == End.FIRST ? Math.min(part.toKm(), routeKm) : part.toKm();
            if (toKm > fromKm) {
                boolean all = fromKm == part.fromKm() && toKm == part.toKm();
                crossed.add(
                        end == End.FIRST ? crossed.size() : 0, all ? part.whole() : over(part.modes(), fromKm, toKm));
            }
        }
        return new Modes<>(
                new Reach(crossed.stream().map(Modes::line).toList()),
                new Reach(crossed.stream().map(Modes::ground).toList()));
    }

    /** The time that the fastest part of a wave takes from a point to a terminal. */
    double travelSeconds(End end, double routeKm) {
        int top = s.size() - 1;
        double seconds = 0;
        for (Part part : parts) {
            double cutKm = Math.max(part.fromKm(), Math.min(part.toKm(), routeKm));
            double km = end == End.FIRST ? conductorKm(part.fromKm(), cutKm) : conductorKm(cutKm, part.toKm());
            seconds += km * part.modes().line().gammaPerKm().im()[top] / s.im()[top];
        }
        return seconds;
    }

    private Modes<Reach.Stretch> over(Modes<Propagation> modes, double fromKm, double toKm) {
        double km = conductorKm(fromKm, toKm);
        return modes.map(
                mode -> new Reach.Stretch(mode.surgeSiemens(), mode.gammaPerKm().exp(-km)));
    }

    private double conductorKm(double fromKm, double toKm) {
        return terrain.conductorKm(toKm) - terrain.conductorKm(fromKm);
    }
}
