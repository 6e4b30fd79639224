package org.bewley.engine.physics;

import org.bewley.engine.signal.Spectrum;
import org.bewley.model.grid.End;
import org.bewley.model.grid.Line;

/** A whole line with its two stations. */
public record Network(Conductors conductors, Ends<Modes<Station>> stations) {
    public static Network of(Line line, Build build, Ends<Yard> yards, Spectrum s) {
        return new Network(
                Conductors.of(line, build, s), Ends.of(end -> Station.of(line.terminal(end), yards.at(end), s)));
    }

    /** A point on the line. */
    public Junction at(double distanceKm) {
        return new Junction(Ends.of(end -> arm(distanceKm, end)));
    }

    /** The converter's bus of a station. */
    public Junction behind(End end) {
        return Junction.behind(end, stations.at(end), arm(conductors.line().measuredFrom(end, 0), end.other()));
    }

    private Modes<Reach.Arm> arm(double distanceKm, End end) {
        return conductors
                .reach(distanceKm, end)
                .with(stations.at(end), (reach, station) -> reach.endingIn(station.siemens()));
    }
}
