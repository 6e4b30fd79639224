package org.bewley.engine.physics;

import java.util.List;
import org.bewley.engine.signal.Spectrum;

/** One mode of the line between a terminal and a point, as stretches in order from the terminal. */
public record Reach(List<Stretch> stretches) {
    /** A uniform piece of line, and what is left of a wave that has crossed it. */
    public record Stretch(Spectrum surgeSiemens, Spectrum passage) {
        static Stretch of(Propagation mode, double km) {
            return new Stretch(mode.surgeSiemens(), mode.gammaPerKm().exp(-km));
        }
    }

    /**
     * A reach with its station, seen from the point.
     *
     * @param siemens the admittance at the point
     * @param transfer the terminal's voltage for one volt at the point
     * @param stationSiemens the admittance of the station alone
     */
    public record Arm(Spectrum siemens, Spectrum transfer, Spectrum stationSiemens) {}

    public Arm endingIn(Spectrum stationSiemens) {
        Spectrum load = stationSiemens;
        Spectrum transfer = Spectrum.zeros(load.size()).plus(1);
        for (Stretch stretch : stretches) {
            Spectrum surge = stretch.surgeSiemens();
            Spectrum leaving = surge.plus(load);
            Spectrum returning = surge.minus(load).times(stretch.passage()).times(stretch.passage());
            Spectrum perVolt = surge.over(leaving.plus(returning));
            load = leaving.minus(returning).times(perVolt);
            transfer = transfer.times(stretch.passage()).times(perVolt).times(2);
        }
        return new Arm(load, transfer, stationSiemens);
    }
}
