package org.bewley.engine.methods.waveformfit;

import java.util.EnumSet;
import java.util.List;
import org.bewley.engine.signal.Pole;
import org.bewley.model.grid.End;

/**
 * What the fit solves for, each with its prior. A logarithm is of a factor on the described value unless it has a unit.
 * The priors are engineering estimates of plant in service, checked against the residuals on simulated records.
 */
@SuppressWarnings("ImmutableEnumChecker") // A prior is a record of numbers.
enum Parameter {
    /** From the first terminal, in the line's kilometres. */
    DISTANCE_KM(Scope.LINE, Prior.flat(1)),
    /** The travel time's excess over the described one, as a share. See {@link Assumptions}. */
    STRETCH(Scope.LINE, Prior.normal(0, 0.015)),
    /** The same for the cables of a mixed line, whose permittivity is a few percent uncertain. */
    CABLE_STRETCH(Scope.LINE, Prior.normal(0, 0.012)),
    /** Logarithms of the wires' height and the earth's resistivity. */
    HEIGHT(Scope.LINE, Prior.normal(0, 0.08)),
    EARTH(Scope.LINE, Prior.normal(0, 0.8)),
    /** Half of the difference in those two between the country on either side of the fault. */
    HEIGHT_CONTRAST(Scope.LINE, Prior.normal(0, 0.02).heavyTailed(2)),
    EARTH_CONTRAST(Scope.LINE, Prior.normal(0, 0.15).heavyTailed(2)),
    /** Logarithms of the skin effect, and of the impedance of the shield wires or the sheath. */
    SKIN(Scope.LINE, Prior.normal(0, 0.25)),
    SHIELD(Scope.LINE, Prior.normal(0, 0.5)),
    /** From -0.5 for a cable's sheath that is a smooth tube to 0.5 for a screen of wires. */
    SCREEN(Scope.LINE, Prior.normal(0, 0.5)),

    /** The logarithm of the fault's ohms plus {@link Parameters#OHM_SHIFT}. Without a limit, any stroke could have a fault. */
    RESISTANCE(Scope.LINE, Prior.normal(3, 3).within(Math.log(Parameters.OHM_SHIFT + 0.01), Math.log(2500))),
    /** The voltage that drives the fault exceeds the recorded one by this share: the line's drop and the arc's voltage. */
    SOURCE(Scope.LINE, Prior.normal(0, 0.015).heavyTailed(2).within(-0.3, 0.3)),
    /** The logarithm of the microseconds in which an arc's channel begins to conduct. */
    ARC_RISE(Scope.LINE, Prior.normal(Math.log(0.3), 1.4).within(-5, Math.log(15))),
    /** An arc's channel heats and its footing ionises: this share of its wave comes late, by a logarithm of microseconds. */
    ARC_SHARE(Scope.LINE, Prior.normal(0, 0.03).heavyTailed(2).within(-1, 1)),
    ARC_SETTLING(Scope.LINE, Prior.normal(Math.log(8), 1.2)),
    /** A stroke's current in kiloamperes per 100 kV of the pole, and the logarithms of its time constants in microseconds. */
    STROKE_CURRENT(Scope.LINE, Prior.normal(0, 10)),
    STROKE_RISE(Scope.LINE, Prior.normal(0, 1)),
    STROKE_DECAY(Scope.LINE, Prior.normal(4, 1)),
    /** The surge that escapes before the insulator flashes over, in pole voltages times microseconds. */
    ESCAPED_SURGE(Scope.LINE, Prior.normal(0, 1).heavyTailed(2)),
    /** The logarithm of the microseconds by which further reactors slow an external fault on its way to the bus. */
    REMOTENESS(Scope.LINE, Prior.normal(3.5, 2)),

    /** Logarithms of the reactor's, the converter's and the filter's parts. */
    INDUCTANCE(Scope.END, Prior.normal(0, 0.06)),
    FILTER_CAPACITANCE(Scope.END, Prior.normal(0, 0.06)),
    FILTER_INDUCTANCE(Scope.END, Prior.normal(0, 0.06)),
    /** The logarithm of the reactor's loss in microsiemens. */
    LOSS(Scope.END, Prior.normal(Math.log(25), 0.8)),
    /** How many undescribed lines leave the converter's bus. */
    NEIGHBOURS(Scope.END, Prior.normal(0, 0.7).within(0, 6)),
    /** Bushings, dividers and busbars. */
    STRAY_NF(Scope.END, Prior.normal(1, 0.35).heavyTailed(4.5).within(0, 40)),
    /** A carrier or surge coupling capacitor; in series with it, logarithms of a resistor and of a damped coil. */
    COUPLING_NF(Scope.END, Prior.normal(5, 7).within(0.01, 60)),
    COUPLING_OHM(Scope.END, Prior.normal(Math.log(100), 0.8)),
    COUPLING_MH(Scope.END, Prior.normal(Math.log(0.8), 1)),
    COUPLING_DAMPING_OHM(Scope.END, Prior.normal(Math.log(600), 0.6)),
    /** A line trap between the line and a DC filter, and the logarithm of the ohms that damp it. */
    TRAP_MH(Scope.END, Prior.normal(0.001, 0.7).heavyTailed(2).within(0.001, 10)),
    TRAP_OHM(Scope.END, Prior.normal(Math.log(800), 0.7)),

    /** The middle of the first front, in samples after the window's onset. */
    ARRIVAL(Scope.RECORD, Prior.flat(0.3)),
    /** The anti-alias filter, as two sections of second order: the logarithms of its cut-off over the rate, and of its shape. */
    CUTOFF(Scope.RECORD, Prior.normal(Math.log(0.35), 0.3)),
    DAMPING(Scope.RECORD, Prior.normal(Math.log(0.55), 0.4)),
    LAG(Scope.RECORD, Prior.normal(Math.log(0.8), 1).within(-4, Math.log(2.5))),
    LAG_ORDER(Scope.RECORD, Prior.normal(Math.log(0.1), 1)),
    /** From 0 for such an analogue filter to 1 for a digital one of linear phase. */
    LINEAR_PHASE(Scope.RECORD, Prior.normal(0, 0.6).within(0, 1.2)),

    /** A divider's error at high frequencies, and the logarithm of the microseconds in which that fades. */
    COMPENSATION(Scope.POLE, Prior.normal(0, 0.02).heavyTailed(2)),
    COMPENSATION_TIME(Scope.POLE, Prior.normal(Math.log(300), 1.2)),
    /** The logarithms of a divider's time constant in samples, and of its damping. It is chosen to suit its recorder. */
    DIVIDER_TIME(Scope.POLE, Prior.normal(Math.log(0.15), 1).within(-6, Math.log(4))),
    DIVIDER_DAMPING(Scope.POLE, Prior.normal(Math.log(0.5), 0.6)),
    /** How many samples later than the record's other voltage a divider's signal comes. */
    DIVIDER_SKEW(Scope.POLE, Prior.normal(0, 0.05).heavyTailed(2).within(-3, 3)),
    /** A current transducer's gain, its delay in microseconds, and the logarithm of its time constant in microseconds. */
    TRANSDUCER_GAIN(Scope.POLE, Prior.normal(1, 0.03).heavyTailed(2).within(-10, 10)),
    TRANSDUCER_DELAY_US(Scope.POLE, Prior.normal(0, 20).heavyTailed(2).within(-50, 1000)),
    TRANSDUCER_TIME(Scope.POLE, Prior.normal(Math.log(1), 2));

    /** What has its own value of a parameter. */
    enum Scope {
        LINE,
        END,
        RECORD,
        POLE
    }

    final Scope scope;
    final Prior prior;

    Parameter(Scope scope, Prior prior) {
        this.scope = scope;
        this.prior = prior;
    }

    /** Of the whole line. */
    Slot slot() {
        return new Slot(this, End.FIRST, Pole.POSITIVE);
    }

    Slot at(End end) {
        return new Slot(this, end, Pole.POSITIVE);
    }

    /** Of a pole's sensor, or of the record that is filed under that pole. */
    Slot at(End end, Pole pole) {
        return new Slot(this, end, pole);
    }

    /** The parameters from one to another, in this order. */
    static List<Parameter> range(Parameter from, Parameter to) {
        return List.copyOf(EnumSet.range(from, to));
    }

    /** One value of a parameter. */
    record Slot(Parameter parameter, End end, Pole pole) {
        static final int COUNT = 4 * values().length;

        @SuppressWarnings("EnumOrdinal") // The index lives only in memory, and values are copied for every derivative.
        int index() {
            return 4 * parameter.ordinal() + 2 * end.ordinal() + pole.ordinal();
        }
    }
}
