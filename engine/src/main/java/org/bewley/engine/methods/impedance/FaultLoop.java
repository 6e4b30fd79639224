package org.bewley.engine.methods.impedance;

import static org.bewley.model.event.FaultPhases.ABC;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.bewley.model.event.FaultPhases;
import org.hipparchus.complex.Complex;

/**
 * The phases that a fault joins, and the loop in which its resistance lies.
 *
 * @param odd the one faulted phase, or the one sound phase
 */
record FaultLoop(Kind kind, int odd) {
    /** With one phase faulted, the current between the other two does not change. With two, it changes by half the largest. */
    private static final double ONE_PHASE = 0.25;

    /** A fault of two phases has a negative sequence of a third of the positive or more, and one of three has none. */
    private static final double BALANCED = 0.2;

    /** Chosen: errors of the transformers make less zero sequence than this share of the positive. */
    private static final double EARTHED = 0.06;

    /** Chosen: an arc and a tower's footing are resistive to within this angle. */
    private static final double RESISTIVE_RADIANS = Math.toRadians(1);

    enum Kind {
        PHASE_TO_GROUND(FaultPhases.AG, FaultPhases.BG, FaultPhases.CG),
        TWO_PHASES(FaultPhases.BC, FaultPhases.CA, FaultPhases.AB),
        TWO_PHASES_TO_GROUND(FaultPhases.BCG, FaultPhases.CAG, FaultPhases.ABG),
        THREE_PHASES(ABC, ABC, ABC);

        @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
        private final List<FaultPhases> byOddPhase;

        Kind(FaultPhases... byOddPhase) {
            this.byOddPhase = List.of(byOddPhase);
        }
    }

    /**
     * From the changes at the fault. Currents between phases hold no zero sequence, so one end's share of them has the pattern
     * of the whole. An end without an earthed source shows the ground in its voltages only.
     */
    static FaultLoop of(Flow change) {
        Phases amperes = change.amperes();
        List<Integer> rising = IntStream.range(0, 3)
                .boxed()
                .sorted(Comparator.comparingDouble(p -> amperes.opposite(p).norm()))
                .toList();
        if (amperes.opposite(rising.get(0)).norm()
                < ONE_PHASE * amperes.opposite(rising.get(2)).norm()) {
            return new FaultLoop(Kind.PHASE_TO_GROUND, rising.get(0));
        }
        if (share(amperes, 2) < BALANCED) {
            return new FaultLoop(Kind.THREE_PHASES, 0);
        }
        boolean earthed = share(amperes, 0) > EARTHED
                || change.volts().sequence(0).norm()
                        > 3 * EARTHED * change.volts().sequence(1).norm();
        return new FaultLoop(earthed ? Kind.TWO_PHASES_TO_GROUND : Kind.TWO_PHASES, rising.get(2));
    }

    /** From all the current into the fault, which shows any ground by itself. */
    static FaultLoop ofWhole(Phases amperes) {
        return of(new Flow(amperes.times(Complex.ZERO), amperes));
    }

    private static double share(Phases phases, int order) {
        return phases.sequence(order).norm() / phases.sequence(1).norm();
    }

    FaultPhases phases(boolean acb) {
        return kind.byOddPhase.get(acb ? (3 - odd) % 3 : odd);
    }

    Complex volts(Phases atFault) {
        return switch (kind) {
            case PHASE_TO_GROUND -> atFault.phase(odd);
            case TWO_PHASES, TWO_PHASES_TO_GROUND -> atFault.opposite(odd);
            case THREE_PHASES -> atFault.sequence(1);
        };
    }

    /** The current through the resistance. It is found without the zero sequence, whose division between the ends is least known. */
    Complex amperes(Phases intoFault) {
        return switch (kind) {
            case PHASE_TO_GROUND ->
                Phases.of(p -> intoFault.phase(odd + p)).sequence(2).multiply(3);
            case TWO_PHASES -> intoFault.opposite(odd).divide(2);
            case TWO_PHASES_TO_GROUND -> intoFault.opposite(odd);
            case THREE_PHASES -> intoFault.sequence(1);
        };
    }

    /** The part of the loop's voltage that leads its current by a quarter of a cycle. A resistance has none. */
    double reactiveVolts(Phases atFault, Phases intoFault) {
        Complex amperes = amperes(intoFault);
        return volts(atFault).multiply(amperes.conjugate()).getImaginary() / amperes.norm();
    }

    /** The doubt of {@link #reactiveVolts}, from that of each sequence's voltage. */
    double sigmaVolts(double sequenceSigmaVolts, Phases atFault) {
        double squaredWeights = kind == Kind.THREE_PHASES ? 1 : kind == Kind.PHASE_TO_GROUND ? 3 : 6;
        return Math.hypot(
                Math.sqrt(squaredWeights) * sequenceSigmaVolts,
                RESISTIVE_RADIANS * volts(atFault).norm());
    }

    /** Between the two phases of a fault clear of the ground; otherwise in each faulted phase. */
    Complex ohms(Phases atFault, Phases intoFault) {
        return volts(atFault).divide(amperes(intoFault));
    }
}
