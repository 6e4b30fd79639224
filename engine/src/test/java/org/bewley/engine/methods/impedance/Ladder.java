package org.bewley.engine.methods.impedance;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.bewley.model.event.FaultPhases;
import org.bewley.model.grid.End;
import org.bewley.model.grid.Line;
import org.bewley.model.grid.Sequence;
import org.hipparchus.complex.Complex;
import org.hipparchus.linear.ArrayFieldVector;
import org.hipparchus.linear.FieldLUDecomposition;
import org.hipparchus.linear.MatrixUtils;

/**
 * A line of pi sections between two sources, solved node by node in the three phases. It shares no code with the method.
 * Node 0 is the first bus, and the last node the second.
 */
final class Ladder {
    static final int CELLS = 10;
    private static final int NODES = CELLS + 1;
    private static final double PEAK_VOLTS = 187_800;
    private static final List<Complex> SOURCE_OHMS = List.of(new Complex(1.2, 14), new Complex(2.5, 22));
    private static final double LOAD_RADIANS = 0.2;

    private final Line line;
    private final double hz;
    private final double reactorSiemens;
    private final double capacitorOhms;

    /** @param capacitorOhms a series capacitor in the first cell */
    Ladder(Line line, double hz, double reactorSiemens, double capacitorOhms) {
        this.line = line;
        this.hz = hz;
        this.reactorSiemens = reactorSiemens;
        this.capacitorOhms = capacitorOhms;
    }

    /** A fault at a node. At the first or the last it is on the bus, behind the current transformers. */
    record Fault(int node, FaultPhases phases, double ohms) {}

    /** Each node's three voltages. */
    Complex[] solve(List<Fault> faults) {
        Complex[][] siemens = new Complex[3 * NODES][3 * NODES];
        Arrays.stream(siemens).forEach(row -> Arrays.fill(row, Complex.ZERO));
        Complex[] amperes = siemens[0].clone();
        for (int cell = 0; cell < CELLS; cell++) {
            for (int near = cell; near <= cell + 1; near++) {
                add(siemens, near, near, series(cell), 1);
                add(siemens, near, 2 * cell + 1 - near, series(cell), -1);
                add(siemens, near, near, shunt(cell, near), 1);
            }
        }
        for (int end = 0; end < 2; end++) {
            Complex source = SOURCE_OHMS.get(end).reciprocal();
            add(siemens, end * CELLS, end * CELLS, phases(source, source.divide(1.5)), 1);
            for (int p = 0; p < 3; p++) {
                Complex turn = new Complex(0, -2 * Math.PI * p / 3 - end * LOAD_RADIANS).exp();
                amperes[3 * end * CELLS + p] = turn.multiply(PEAK_VOLTS).multiply(source);
            }
        }
        faults.forEach(fault -> add(siemens, fault.node(), fault.node(), resistors(fault), 1));
        return new FieldLUDecomposition<>(MatrixUtils.createFieldMatrix(siemens))
                .getSolver()
                .solve(new ArrayFieldVector<>(amperes))
                .toArray();
    }

    /** An end's three voltages, and then its three currents into the line. */
    Complex[] measured(Complex[] volts, End end) {
        int node = end == End.FIRST ? 0 : CELLS;
        int cell = Math.min(node, CELLS - 1);
        int next = 2 * cell + 1 - node;
        Complex[] six = new Complex[6];
        for (int p = 0; p < 3; p++) {
            six[p] = volts[3 * node + p];
            six[3 + p] = Complex.ZERO;
            for (int q = 0; q < 3; q++) {
                six[3 + p] = six[3 + p]
                        .add(series(cell)[p][q].multiply(volts[3 * node + q].subtract(volts[3 * next + q])))
                        .add(shunt(cell, node)[p][q].multiply(volts[3 * node + q]));
            }
        }
        return six;
    }

    private Sequence constants(int cell) {
        return Objects.requireNonNull(
                line.sectionAt((cell + 0.5) * line.lengthKm() / CELLS).sequence());
    }

    private Complex[][] series(int cell) {
        Sequence per = constants(cell);
        double km = line.lengthKm() / CELLS;
        double capacitor = cell == 0 ? capacitorOhms : 0;
        return phases(
                new Complex(per.r1OhmPerKm() * km, per.x1OhmPerKm() * km - capacitor).reciprocal(),
                new Complex(per.r0OhmPerKm() * km, per.x0OhmPerKm() * km - capacitor).reciprocal());
    }

    private Complex[][] shunt(int cell, int node) {
        double half =
                Math.PI * hz * 1e-9 * Objects.requireNonNull(constants(cell).c1NfPerKm()) * line.lengthKm() / CELLS;
        double reactor = node % CELLS == 0 ? reactorSiemens : 0;
        return phases(new Complex(0, half - reactor), new Complex(0, 0.7 * half - reactor));
    }

    /** To earth from each faulted phase, or else between the two. */
    private static Complex[][] resistors(Fault fault) {
        String name = fault.phases().name();
        Complex[][] matrix = phases(Complex.ZERO, Complex.ZERO);
        boolean between = name.length() == 2 && !name.endsWith("G");
        for (int p = 0; p < 3; p++) {
            for (int q = 0; q < 3; q++) {
                if (name.indexOf('A' + p) >= 0 && name.indexOf('A' + q) >= 0 && (p == q || between)) {
                    matrix[p][q] = new Complex((p == q ? 1 : -1) / fault.ohms());
                }
            }
        }
        return matrix;
    }

    private static Complex[][] phases(Complex positive, Complex zero) {
        Complex mutual = zero.subtract(positive).divide(3);
        Complex self = positive.add(mutual);
        return new Complex[][] {{self, mutual, mutual}, {mutual, self, mutual}, {mutual, mutual, self}};
    }

    private static void add(Complex[][] whole, int row, int column, Complex[][] block, int sign) {
        for (int p = 0; p < 3; p++) {
            for (int q = 0; q < 3; q++) {
                whole[3 * row + p][3 * column + q] = whole[3 * row + p][3 * column + q].add(block[p][q].multiply(sign));
            }
        }
    }
}
