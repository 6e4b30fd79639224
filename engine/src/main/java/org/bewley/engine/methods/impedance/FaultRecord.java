package org.bewley.engine.methods.impedance;

import java.util.List;
import java.util.stream.IntStream;
import org.bewley.engine.methods.impedance.RelayRecord.Measured;
import org.hipparchus.complex.Complex;

/** A record in which something changes. Times are in cycles since the change began. */
final class FaultRecord {
    /** Chosen: the onset, or a breaker's opening, may be this much earlier than it shows. */
    static final double GUARD_CYCLES = 0.125;

    /** Chosen: enough for the load's phasors, and recent enough for the frequency to hold. */
    private static final double LOAD_CYCLES = 2;

    /** Chosen: an interrupted current stays below this share of its peak for a third of a cycle. An offset sinusoid does not. */
    private static final double INTERRUPTED = 0.08;

    /** Chosen: the fault is over once its current has fallen to this share. */
    private static final double CLEARED = 0.5;

    /** Chosen: while a breaker's poles open one by one, the others' currents stay within this factor of the load. */
    private static final double LOAD_SWING = 1.2;

    private final RelayRecord record;
    private final int onset;
    private final Measured loadVolts;
    private final Measured loadAmperes;
    private final PhaseSamples slopes;
    private final int interruption;
    private final int end;

    FaultRecord(RelayRecord record, int onset) {
        this.record = record;
        this.onset = onset;
        int to = onset - record.samples(GUARD_CYCLES);
        PhasorFit load = new PhasorFit(record.cycle(), onset, Math.max(0, to - record.samples(LOAD_CYCLES)), to, 1);
        loadVolts = record.measure(record.volts(), load);
        loadAmperes = record.measure(record.amperes(), load);
        slopes = record.amperes().slopes(record.cycle().radiansPerSample());
        interruption = interruption();
        end = Math.min(interruption, fading());
    }

    RelayRecord record() {
        return record;
    }

    /** Until a breaker opens, the fault goes out or the record ends. */
    double lastsCycles() {
        return (end - onset) / record.cycle().samples() - (end < record.count() ? GUARD_CYCLES : 0);
    }

    /** When this end's breaker opened; infinite if it did not. */
    double opensAtCycles() {
        return interruption < record.count()
                ? (interruption - onset) / record.cycle().samples()
                : Double.POSITIVE_INFINITY;
    }

    double peakAmperes() {
        return record.amperes().whole().stream()
                .flatMapToDouble(phase -> IntStream.range(onset, end).mapToDouble(i -> Math.abs(phase[i])))
                .max()
                .orElse(0);
    }

    /** Whether a breaker interrupts the load, and no larger current flows first. */
    boolean onlyOpens() {
        return interruption < record.count()
                && peakAmperes() < LOAD_SWING * loadAmperes.phasors().largest();
    }

    EndPhasors phasors(FaultWindow window) {
        PhasorFit fit = fit(window);
        Measured volts = record.measure(record.volts(), fit);
        Measured amperes = record.measure(record.amperes(), fit);
        Phases unsteady =
                record.measure(slopes, fit).phasors().minus(amperes.phasors().times(Complex.I));
        return EndPhasors.of(
                record.source().end(),
                new Flow(loadVolts.phasors(), loadAmperes.phasors()),
                new Flow(volts.phasors(), amperes.phasors(), unsteady),
                Math.hypot(volts.residual(), loadVolts.residual()) / Math.sqrt(window.cycles()),
                Math.hypot(amperes.residual(), loadAmperes.residual()) / Math.sqrt(window.cycles()));
    }

    /** A longer window can tell more terms of the offset from the sinusoid. A relay's filter has removed the offset. */
    private PhasorFit fit(FaultWindow window) {
        return new PhasorFit(
                record.cycle(),
                onset,
                onset + record.samples(window.startCycles()),
                Math.min(record.count(), onset + record.samples(window.endCycles())),
                record.isFiltered() ? 0 : window.cycles() < 2 ? 2 : 3);
    }

    /** The first sample from which one of the large currents stays near zero. */
    private int interruption() {
        List<float[]> phases = record.amperes().whole();
        int span = Math.max(2, record.samples(1.0 / 3) + 1);
        double[] peaks = new double[phases.size()];
        for (int i = onset; i + span <= record.count(); i++) {
            double largest = 0;
            for (int p = 0; p < peaks.length; p++) {
                peaks[p] = Math.max(peaks[p], Math.abs(phases.get(p)[i]));
                largest = Math.max(largest, peaks[p]);
            }
            for (int p = 0; p < peaks.length; p++) {
                if (peaks[p] > largest / 2 && staysBelow(phases.get(p), i, span, INTERRUPTED * peaks[p])) {
                    return i;
                }
            }
        }
        return record.count();
    }

    private static boolean staysBelow(float[] samples, int from, int count, double level) {
        for (int i = from; i < from + count; i++) {
            if (Math.abs(samples[i]) >= level) {
                return false;
            }
        }
        return true;
    }

    /** The middle of the first cycle in which the currents' change has faded. */
    private int fading() {
        double largest = 0;
        for (double start = 0; onset + record.samples(start + 1) <= record.count(); start += FaultWindow.STEP_CYCLES) {
            int from = onset + record.samples(start);
            PhasorFit fit = new PhasorFit(record.cycle(), onset, from, onset + record.samples(start + 1), 1);
            double change = record.measure(record.amperes(), fit)
                    .phasors()
                    .minus(loadAmperes.phasors())
                    .largest();
            if (change < CLEARED * largest) {
                return from + record.samples(0.5);
            }
            largest = Math.max(largest, change);
        }
        return record.count();
    }
}
