package org.bewley.engine.methods.electrodepulse;

import java.util.Arrays;

/** A value for each {@link EchoParameter}. */
@SuppressWarnings("EnumOrdinal") // The ordinals only index an array that never leaves this class.
final class EchoParameters {
    static final EchoParameters USUAL = new EchoParameters(Arrays.stream(EchoParameter.values())
            .mapToDouble(unknown -> unknown.usual)
            .toArray());

    private final double[] values;

    private EchoParameters(double[] values) {
        this.values = values;
    }

    double get(EchoParameter unknown) {
        return values[unknown.ordinal()];
    }

    /** With one value changed, within its bounds. */
    EchoParameters with(EchoParameter unknown, double value) {
        double[] changed = values.clone();
        changed[unknown.ordinal()] = Math.max(unknown.least, Math.min(unknown.most, value));
        return new EchoParameters(changed);
    }

    boolean matches(EchoParameters other) {
        return Arrays.equals(values, other.values);
    }

    /** Whether the two agree on the unknowns from {@code first} to {@code last}. */
    boolean matches(EchoParameters other, EchoParameter first, EchoParameter last) {
        int from = first.ordinal();
        int to = last.ordinal() + 1;
        return Arrays.equals(values, from, to, other.values, from, to);
    }
}
