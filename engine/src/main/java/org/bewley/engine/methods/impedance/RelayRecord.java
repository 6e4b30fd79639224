package org.bewley.engine.methods.impedance;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.bewley.engine.signal.PowerCycle;
import org.bewley.model.recording.Recording;

/** A record of three voltages and three currents at the power frequency. */
record RelayRecord(Recording source, PhaseSamples volts, PhaseSamples amperes, PowerCycle cycle) {
    /** SEL relays report filtered samples at 4 or 8 a cycle. */
    private static final double MOST_FILTERED_SAMPLES = 8.5;

    /** Chosen: one cycle to compare with, and two that show no change. */
    private static final double LEAST_QUIET_CYCLES = 3;

    /** A healthy grid keeps its negative sequence below 2% of the positive. */
    private static final double MOST_UNBALANCE = 0.05;

    /** Empty if a channel is missing, or no cycle is steady. */
    static Optional<RelayRecord> of(Recording record) {
        return PhaseSamples.of(record, PhaseSamples.VOLTAGES)
                .flatMap(volts -> PhaseSamples.of(record, PhaseSamples.CURRENTS)
                        .flatMap(amperes -> PowerCycle.first(volts.whole(), 0, volts.count(), volts.rateHz())
                                .map(cycle -> new RelayRecord(record, volts, amperes, cycle))));
    }

    /** Empty if nothing changes after a steady cycle. */
    Optional<FaultRecord> fault() {
        OptionalInt byCurrents = cycle.firstChange(amperes.whole(), 0, count());
        OptionalInt onset = byCurrents.isPresent() ? byCurrents : cycle.firstChange(volts.whole(), 0, count());
        return onset.stream()
                .mapToObj(sample -> new FaultRecord(measuredUpTo(sample - samples(FaultRecord.GUARD_CYCLES)), sample))
                .findFirst();
    }

    /** Whether it shows balanced voltages and steady currents from end to end. */
    boolean isQuiet() {
        if (count() < samples(LEAST_QUIET_CYCLES)
                || PowerCycle.over(volts.whole(), 0, count(), volts.rateHz()).isEmpty()) {
            return false;
        }
        Phases early = measure(volts, new PhasorFit(cycle, 0, 0, samples(2), 1)).phasors();
        double positive = early.sequence(1).norm();
        double negative = early.sequence(2).norm();
        return Math.min(positive, negative) < MOST_UNBALANCE * Math.max(positive, negative) && fault().isEmpty();
    }

    /** Whether its samples have been through a filter of one cycle. */
    boolean isFiltered() {
        return cycle.samples() < MOST_FILTERED_SAMPLES;
    }

    double frequencyHz() {
        return volts.rateHz() / cycle.samples();
    }

    int count() {
        return volts.count();
    }

    int samples(double cycles) {
        return (int) Math.round(cycles * cycle.samples());
    }

    /** Three phasors, and the root mean square of what their fits leave unexplained. */
    record Measured(Phases phasors, double residual) {}

    Measured measure(PhaseSamples phases, PhasorFit fit) {
        List<PhasorFit.Result> results =
                phases.unclipped().stream().map(fit::of).toList();
        double squares = IntStream.range(0, 3)
                .mapToDouble(p -> Math.pow(results.get(p).residual(), 2))
                .sum();
        return new Measured(
                Phases.of(p -> results.get(p).phasor().multiply(phases.correction(p, cycle.radiansPerSample()))),
                Math.sqrt(squares / 3));
    }

    /** With the frequency measured over all the cycles before a sample. */
    private RelayRecord measuredUpTo(int sample) {
        return new RelayRecord(
                source,
                volts,
                amperes,
                PowerCycle.over(volts.whole(), 0, sample, volts.rateHz()).orElse(cycle));
    }
}
