package org.bewley.engine.methods.electrodepulse;

import java.util.Arrays;

/** A value for each {@link Unknown}. */
@SuppressWarnings("EnumOrdinal") // The ordinals only index an array that never leaves this class.
final class Guess {
    static final Guess USUAL = new Guess(Arrays.stream(Unknown.values())
            .mapToDouble(unknown -> unknown.usual)
            .toArray());

    private final double[] values;

    private Guess(double[] values) {
        this.values = values;
    }

    double get(Unknown unknown) {
        return values[unknown.ordinal()];
    }

    /** With one value changed, within its bounds. */
    Guess with(Unknown unknown, double value) {
        double[] changed = values.clone();
        changed[unknown.ordinal()] = Math.max(unknown.least, Math.min(unknown.most, value));
        return new Guess(changed);
    }

    boolean matches(Guess other) {
        return Arrays.equals(values, other.values);
    }

    /** Whether the two agree on the unknowns from {@code first} to {@code last}. */
    boolean matches(Guess other, Unknown first, Unknown last) {
        int from = first.ordinal();
        int to = last.ordinal() + 1;
        return Arrays.equals(values, from, to, other.values, from, to);
    }
}
