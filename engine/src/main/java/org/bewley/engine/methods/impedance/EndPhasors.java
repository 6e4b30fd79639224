package org.bewley.engine.methods.impedance;

import org.bewley.model.grid.End;
import org.hipparchus.complex.Complex;

/**
 * What one end measured before the fault and during it, by its own clock.
 *
 * @param acb whether the phases rotate as A, C, B, so that the phasors' b is phase C
 * @param residualVolts what the fits left unexplained, over the root of the cycles that they cover
 */
record EndPhasors(End end, Flow load, Flow fault, boolean acb, double residualVolts, double residualAmperes) {
    /** Chosen: the share of a voltage's residual that is in its phasor. */
    private static final double VOLTAGE_LEAK = 0.5;

    /** The same for a current. A saturating transformer changes the phasor by about as much as it distorts the wave. */
    private static final double CURRENT_LEAK = 1;

    /** Chosen: below this share of its voltage during the fault, the line was dead before it. */
    private static final double DEAD = 0.5;

    /** Chosen: a fault changes the negative sequence by this share of the voltage, or drives as much through the surge impedance. */
    private static final double UNBALANCE = 0.03;

    /** A voltage dip begins at 10% (IEC 61000-4-30). */
    private static final double DIP = 0.1;

    static EndPhasors of(End end, Flow load, Flow fault, double residualVolts, double residualAmperes) {
        Phases both = load.volts().plus(fault.volts());
        boolean acb = both.sequence(2).norm() > both.sequence(1).norm();
        return new EndPhasors(
                end, acb ? swapped(load) : load, acb ? swapped(fault) : fault, acb, residualVolts, residualAmperes);
    }

    private static Flow swapped(Flow flow) {
        return new Flow(
                flow.volts().swapped(),
                flow.amperes().swapped(),
                flow.amperesPerRadian().swapped());
    }

    EndPhasors turned(double radians) {
        return new EndPhasors(end, load.turned(radians), fault.turned(radians), acb, residualVolts, residualAmperes);
    }

    /** What the fault alone drives. */
    Flow change() {
        return fault.minus(load);
    }

    double levelVolts() {
        return Math.max(load.volts().largest(), fault.volts().largest());
    }

    boolean wasLive() {
        return load.volts().sequence(1).norm() > DEAD * levelVolts();
    }

    /** The standard deviation of each part of a sequence's voltage, carried through an impedance. */
    double noiseVolts(double throughOhms) {
        return Math.hypot(VOLTAGE_LEAK * residualVolts, CURRENT_LEAK * residualAmperes * throughOhms) / Math.sqrt(3);
    }

    /** Whether the change is that of a fault, and not of load or switching. */
    boolean showsAFault(LineModel line) {
        double naturalAmperes = levelVolts() / line.surgeOhms();
        double rise = fault.amperes().largest() - load.amperes().largest();
        boolean dips = false;
        for (int p = 0; p < 3; p++) {
            dips |= fault.volts().phase(p).norm()
                    < (1 - DIP) * load.volts().phase(p).norm();
        }
        Flow change = change();
        boolean unbalanced = change.volts().sequence(2).norm() > UNBALANCE * levelVolts()
                || change.amperes().sequence(2).norm() > UNBALANCE * naturalAmperes;
        return dips || rise > naturalAmperes || (unbalanced && rise > 3 * UNBALANCE * naturalAmperes);
    }

    /**
     * A fault ahead shows minus the impedance of the source behind. One behind shows at least the line's own impedance, so
     * the limit lies between the two.
     */
    boolean seesItBehind(LineModel line) {
        Flow change = wasLive() ? change() : new Flow(fault.volts().times(Complex.ZERO), fault.amperes());
        double along = 0;
        double squares = 0;
        for (int order = 1; order <= 2; order++) {
            Complex drop = change.amperes().sequence(order).multiply(line.seriesOhms());
            along += change.volts().sequence(order).multiply(drop.conjugate()).getReal();
            squares += drop.norm() * drop.norm();
        }
        return along > squares / 4;
    }
}
