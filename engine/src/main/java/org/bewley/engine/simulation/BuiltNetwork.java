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
    private record Part(double fromKm, double toKm, Modes<Propagation> modes) {}

    private final Terrain terrain;
    private final Spectrum s;
    private final List<Part> parts = new ArrayList<>();
    private final Ends<Modes<Plant>> plants;
    private final Ends<Modes<Spectrum>> stationSiemens;

    /** From each terminal inwards: its station alone, then with one more part each, up to the whole line. */
    private final Ends<List<Modes<Reach.Arm>>> arms;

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
            parts.add(new Part(stretch.fromKm(), stretch.toKm(), modes));
        }
        plants = Ends.of(end -> Plant.of(built, end, yards.at(end), s));
        stationSiemens = Ends.of(end -> plants.at(end).map(Plant::siemens));
        List<Modes<Reach.Stretch>> whole = parts.stream()
                .map(part -> over(part, part.fromKm(), part.toKm()))
                .toList();
        arms = Ends.of(end -> {
            List<Modes<Reach.Arm>> growing = new ArrayList<>();
            growing.add(stationSiemens(end).map(new Reach(List.of())::endingIn));
            for (int n = 0; n < whole.size(); n++) {
                growing.add(extended(growing.get(n), whole.get(inwards(end, n))));
            }
            return growing;
        });
    }

    Modes<Plant> plant(End end) {
        return plants.at(end);
    }

    Modes<Spectrum> stationSiemens(End end) {
        return stationSiemens.at(end);
    }

    /** The whole line with the station at one end, seen from the other terminal. */
    Modes<Reach.Arm> arm(End end) {
        return arms.at(end).get(parts.size());
    }

    /** The line from a point to a terminal, with that station. */
    Modes<Reach.Arm> arm(End end, double routeKm) {
        for (int n = 0; n < parts.size(); n++) {
            Part part = parts.get(inwards(end, n));
            if (part.fromKm() <= routeKm && routeKm <= part.toKm()) {
                return extended(
                        arms.at(end).get(n),
                        end == End.FIRST ? over(part, part.fromKm(), routeKm) : over(part, routeKm, part.toKm()));
            }
        }
        return (routeKm < 0) == (end == End.FIRST) ? arms.at(end).get(0) : arm(end);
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

    /** The index of the part that is so many from a terminal. */
    private int inwards(End end, int count) {
        return end == End.FIRST ? count : parts.size() - 1 - count;
    }

    private static Modes<Reach.Arm> extended(Modes<Reach.Arm> arms, Modes<Reach.Stretch> stretches) {
        return arms.with(stretches, (arm, stretch) -> {
            Reach.Arm added = new Reach(List.of(stretch)).endingIn(arm.siemens());
            return new Reach.Arm(added.siemens(), added.transfer().times(arm.transfer()), arm.stationSiemens());
        });
    }

    private Modes<Reach.Stretch> over(Part part, double fromKm, double toKm) {
        double km = conductorKm(fromKm, toKm);
        return part.modes()
                .map(mode ->
                        new Reach.Stretch(mode.surgeSiemens(), mode.gammaPerKm().exp(-km)));
    }

    private double conductorKm(double fromKm, double toKm) {
        return terrain.conductorKm(toKm) - terrain.conductorKm(fromKm);
    }
}
