package org.bewley.engine.physics;

import org.bewley.engine.signal.Spectrum;
import org.bewley.model.event.FaultType;

/** How much of each mode a conductor carries, or a path between two conductors. The weights keep power. */
public record Coupling(double line, double ground) {
    private static final double HALF_ROOT = Math.sqrt(0.5);

    public static final Coupling POSITIVE_POLE = new Coupling(HALF_ROOT, HALF_ROOT);
    public static final Coupling NEGATIVE_POLE = new Coupling(-HALF_ROOT, HALF_ROOT);
    public static final Coupling BETWEEN_POLES = new Coupling(2 * HALF_ROOT, 0);

    public static Coupling of(FaultType type) {
        return switch (type) {
            case POLE_TO_POLE -> BETWEEN_POLES;
            case POSITIVE_TO_GROUND, CONDUCTOR_TO_GROUND -> POSITIVE_POLE;
            case NEGATIVE_TO_GROUND -> NEGATIVE_POLE;
        };
    }

    /** The steady voltage across this path on a bipole whose poles stand at plus and minus {@code poleVolts}. */
    public double steadyVolts(double poleVolts) {
        return line * poleVolts / HALF_ROOT;
    }

    /** This conductor's share of modal quantities. */
    public Spectrum combine(Modes<Spectrum> modes) {
        return modes.line().sum(line, modes.ground(), ground);
    }

    /** The modal parts of a current on this path. */
    public Modes<Spectrum> split(Spectrum amps) {
        return new Modes<>(amps.times(line), amps.times(ground));
    }

    /** The impedance between this path and another, at a point of the given modal impedances. */
    Spectrum mutualOhm(Coupling other, Modes<Spectrum> ohm) {
        return new Coupling(line * other.line, ground * other.ground).combine(ohm);
    }
}
