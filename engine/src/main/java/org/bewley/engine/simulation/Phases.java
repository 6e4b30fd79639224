package org.bewley.engine.simulation;

import java.util.List;

/**
 * The phases that a fault on an AC line joins; G is the earth. The fault's resistance lies between the two phases of AB, BC and CA, and
 * otherwise from each phase to the earth.
 */
public enum Phases {
    AG,
    BG,
    CG,
    AB,
    BC,
    CA,
    ABG,
    BCG,
    CAG,
    ABC;

    /** Paths that together make the fault, and that do not affect each other on a transposed line. */
    List<Branch> branches() {
        Branch first = Branch.of(3, name().charAt(0) - 'A');
        Branch second = Branch.of(3, (name().charAt(0) - 'A' + 1) % 3);
        Branch between = first.plus(second, -1);
        Branch together = first.plus(second, 1);
        return switch (this) {
            case AG, BG, CG -> List.of(first);
            case AB, BC, CA -> List.of(between);
            case ABG, BCG, CAG -> List.of(between.unit(), together.unit());
            case ABC ->
                List.of(between.unit(), together.plus(Branch.of(3, 2), -2).unit());
        };
    }
}
