package org.bewley.engine.simulation;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.bewley.engine.physics.Coupling;
import org.bewley.model.event.FaultType;

/** A way for current to leave a line, as the share of it that each conductor gives. The earth takes their sum. */
record Branch(double[] shares) {
    /** From one of so many conductors to the earth. */
    static Branch of(int conductors, int index) {
        double[] shares = new double[conductors];
        shares[index] = 1;
        return new Branch(shares);
    }

    /** The first two conductors stand for the two poles. */
    static Branch of(int conductors, FaultType type) {
        return switch (type) {
            case POSITIVE_TO_GROUND, CONDUCTOR_TO_GROUND -> of(conductors, 0);
            case NEGATIVE_TO_GROUND -> of(conductors, 1);
            case POLE_TO_POLE -> of(conductors, 0).plus(of(conductors, 1), -1);
        };
    }

    /** From all conductors alike. */
    static Branch ofAll(int conductors) {
        double[] shares = new double[conductors];
        Arrays.fill(shares, 1.0 / conductors);
        return new Branch(shares);
    }

    Branch plus(Branch other, double factor) {
        double[] sum = new double[shares.length];
        Arrays.setAll(sum, k -> shares[k] + factor * other.shares[k]);
        return new Branch(sum);
    }

    /** Scaled to the power of a single conductor's. */
    Branch unit() {
        double size = Math.sqrt(dot(this));
        return new Branch(Arrays.stream(shares).map(share -> share / size).toArray());
    }

    /** How much of each mode this branch starts. */
    Coupling coupling() {
        return couplingTo(this);
    }

    /** How much this branch sees of the modes that another has started. Three conductors have many line modes, all alike. */
    Coupling couplingTo(Branch origin) {
        Branch ground = ofAll(shares.length).unit();
        Branch aerial = origin.plus(ground, -origin.dot(ground));
        boolean none = Arrays.stream(origin.shares).distinct().count() == 1;
        return new Coupling(none ? 0 : dot(aerial.unit()), dot(ground));
    }

    private double dot(Branch other) {
        return IntStream.range(0, shares.length)
                .mapToDouble(k -> shares[k] * other.shares[k])
                .sum();
    }
}
