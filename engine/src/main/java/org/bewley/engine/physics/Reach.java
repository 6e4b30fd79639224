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

        /**
         * With surge admittance Y, passage P and load L: the waves leave with Y + L and return with (Y - L) P^2. It is
         * written out in one pass, as a fit calls it thousands of times.
         */
        Arm endingIn(Spectrum load) {
            double[] yRe = surgeSiemens.re();
            double[] yIm = surgeSiemens.im();
            double[] pRe = passage.re();
            double[] pIm = passage.im();
            double[] lRe = load.re();
            double[] lIm = load.im();
            Spectrum siemens = Spectrum.zeros(load.size());
            Spectrum transfer = Spectrum.zeros(load.size());
            for (int k = 0; k < lRe.length; k++) {
                double twiceRe = pRe[k] * pRe[k] - pIm[k] * pIm[k];
                double twiceIm = 2 * pRe[k] * pIm[k];
                double backRe = (yRe[k] - lRe[k]) * twiceRe - (yIm[k] - lIm[k]) * twiceIm;
                double backIm = (yRe[k] - lRe[k]) * twiceIm + (yIm[k] - lIm[k]) * twiceRe;
                double sumRe = yRe[k] + lRe[k] + backRe;
                double sumIm = yIm[k] + lIm[k] + backIm;
                double scale = 1 / (sumRe * sumRe + sumIm * sumIm);
                double perVoltRe = (yRe[k] * sumRe + yIm[k] * sumIm) * scale;
                double perVoltIm = (yIm[k] * sumRe - yRe[k] * sumIm) * scale;
                double netRe = yRe[k] + lRe[k] - backRe;
                double netIm = yIm[k] + lIm[k] - backIm;
                siemens.re()[k] = netRe * perVoltRe - netIm * perVoltIm;
                siemens.im()[k] = netRe * perVoltIm + netIm * perVoltRe;
                transfer.re()[k] = 2 * (pRe[k] * perVoltRe - pIm[k] * perVoltIm);
                transfer.im()[k] = 2 * (pRe[k] * perVoltIm + pIm[k] * perVoltRe);
            }
            return new Arm(siemens, transfer, load);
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
        Spectrum transfer = null;
        for (Stretch stretch : stretches) {
            Arm alone = stretch.endingIn(load);
            load = alone.siemens();
            transfer = transfer == null ? alone.transfer() : transfer.times(alone.transfer());
        }
        return new Arm(load, transfer == null ? Spectrum.zeros(load.size()).plus(1) : transfer, stationSiemens);
    }
}
