package org.bewley.engine.methods.impedance;

import java.util.List;
import java.util.Optional;

/** The part of a fault from which phasors are taken, in cycles since its start. It is the same at both ends. */
record FaultWindow(double startCycles, double cycles) {
    static final double STEP_CYCLES = 0.25;

    /** Chosen. Less than a cycle cannot tell an offset from the sinusoid. */
    private static final double[] LENGTHS = {1, 1.25, 1.5, 2, 3, 4};

    /** Chosen: later than this, a breaker elsewhere has probably opened and the generators have begun to swing. */
    private static final double LATEST_START_CYCLES = 4;

    /** A relay's filter needs a cycle to settle. */
    private static final double FILTER_CYCLES = 1;

    /** Chosen: a window is not credited with a smaller relative residual, so that of clean ones the longest wins. */
    private static final double LEAST_RESIDUAL = 1e-3;

    /**
     * The window in which the waves are most nearly steady. That leaves out a voltage transformer's transient, the cycles in
     * which a current transformer saturates, and the moment at which the fault spreads. Empty if the fault is too short.
     */
    static Optional<FaultWindow> steadiest(List<FaultRecord> ends) {
        double lasts = ends.stream().mapToDouble(FaultRecord::lastsCycles).min().orElse(0);
        boolean filtered = ends.stream().anyMatch(end -> end.record().isFiltered());
        FaultWindow best = null;
        double least = Double.POSITIVE_INFINITY;
        for (double start = filtered ? FILTER_CYCLES : STEP_CYCLES;
                start <= LATEST_START_CYCLES;
                start += STEP_CYCLES) {
            for (double cycles : LENGTHS) {
                FaultWindow window = new FaultWindow(start, cycles);
                double doubt = window.endCycles() <= lasts ? window.doubt(ends) : Double.POSITIVE_INFINITY;
                if (doubt < least) {
                    least = doubt;
                    best = window;
                }
            }
        }
        return Optional.ofNullable(best);
    }

    double endCycles() {
        return startCycles + cycles;
    }

    /** A short window hides part of its error in the fitted offset, and a late one risks a change elsewhere in the grid. */
    private double doubt(List<FaultRecord> ends) {
        List<EndPhasors> phasors = ends.stream().map(end -> end.phasors(this)).toList();
        double volts = phasors.stream().mapToDouble(EndPhasors::levelVolts).sum();
        double amperes = phasors.stream()
                .mapToDouble(end -> end.change().amperes().largest())
                .sum();
        double residual = phasors.stream()
                .mapToDouble(end -> end.residualVolts() / volts + end.residualAmperes() / amperes)
                .sum();
        return (LEAST_RESIDUAL + residual) * (1 + startCycles / LATEST_START_CYCLES) / cycles;
    }
}
