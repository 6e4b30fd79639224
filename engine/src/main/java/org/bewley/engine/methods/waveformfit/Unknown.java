package org.bewley.engine.methods.waveformfit;

import org.bewley.model.grid.End;

/** What the fit solves for, each with its normal prior. Those marked as logarithms are of a factor on the described value. */
enum Unknown {
    /** Along the conductor, which is what echoes measure. */
    CONDUCTOR_KM(false, 0, 1),
    /** The logarithm of the fault's resistance plus {@link Guess#OHM_SHIFT}. */
    RESISTANCE(false, 3, 3),
    /** A stroke's current in kiloamperes per 100 kV of the pole, and the logarithms of its time constants in microseconds. */
    STROKE_CURRENT(false, 0, 10),
    STROKE_RISE(false, 0, 1),
    STROKE_DECAY(false, 4, 1),
    /** The logarithm of the microseconds by which further reactors slow an external fault on its way to the bus. */
    REMOTENESS(false, 3.5, 2),
    /** The conductor's excess over the route, as a share. Sag and slopes add up to 3%. */
    SLACK(false, 0, 0.015),
    HEIGHT(false, 0, 0.05),
    EARTH(false, 0, 0.45),
    SKIN(false, 0, 0.25),
    SHIELD(false, 0, 0.5),
    SCREEN(false, 0.5, 0.5),
    INDUCTANCE(true, 0, 0.04),
    FILTER_CAPACITANCE(true, 0, 0.04),
    FILTER_INDUCTANCE(true, 0, 0.04),
    /** The logarithm of the stray capacitance in nanofarads. */
    STRAY(true, 0, 0.3),
    /** The logarithm of the reactor's loss in microsiemens. */
    LOSS(true, Math.log(25), 0.7),
    /** How many undescribed lines leave the converter's bus. */
    NEIGHBOURS(true, 0, 0.7),
    /** The middle of the first front, in microseconds after the trace's onset. */
    ARRIVAL_US(true, 0, 1),
    /** The anti-alias filter, as two sections of second order: the logarithms of its cut-off over the rate, and of its shape. */
    CUTOFF(true, Math.log(0.35), 0.3),
    DAMPING(true, Math.log(0.55), 0.4),
    LAG(true, Math.log(0.8), 1),
    LAG_ORDER(true, Math.log(0.1), 1);

    final boolean perEnd;
    final double mean;
    final double sigma;

    Unknown(boolean perEnd, double mean, double sigma) {
        this.perEnd = perEnd;
        this.mean = mean;
        this.sigma = sigma;
    }

    /** Whether all values are alike before the fit; the standard deviation is then only a scale. */
    boolean flat() {
        return this == CONDUCTOR_KM || this == ARRIVAL_US;
    }

    /** The nearest value that is physically plausible. Without this limit a very slow filter could pass a ramp off as a front, and a fault of no conductance would add itself to any stroke. */
    double plausible(double value) {
        double most = this == LAG ? Math.log(2.5) : this == RESISTANCE ? Math.log(2500) : mean + 4 * sigma;
        return flat() ? value : Math.max(mean - 4 * sigma, Math.min(most, value));
    }

    /** One unknown at one end; those of the whole line are filed under the first. */
    record Slot(Unknown unknown, End end) {
        static Slot of(Unknown unknown) {
            return new Slot(unknown, End.FIRST);
        }

        @SuppressWarnings("EnumOrdinal") // The index lives only in memory, and a guess is copied for every derivative.
        int index() {
            return 2 * unknown.ordinal() + end.ordinal();
        }
    }
}
