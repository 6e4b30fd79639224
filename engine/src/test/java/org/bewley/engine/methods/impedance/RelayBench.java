package org.bewley.engine.methods.impedance;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bewley.engine.methods.impedance.Ladder.Fault;
import org.bewley.model.event.FaultPhases;
import org.bewley.model.grid.ChannelRole;
import org.bewley.model.grid.End;
import org.bewley.model.grid.Line;
import org.bewley.model.grid.LineKind;
import org.bewley.model.grid.LineSettings;
import org.bewley.model.grid.Recorder;
import org.bewley.model.grid.Section;
import org.bewley.model.grid.Sequence;
import org.bewley.model.grid.Terminal;
import org.bewley.model.recording.Channel;
import org.bewley.model.recording.ClockQuality;
import org.bewley.model.recording.Observation;
import org.bewley.model.recording.Recording;
import org.hipparchus.complex.Complex;

/** Relay records of a {@link Ladder}, with offsets, noise and unrelated clocks. A test sets what it is about. */
final class RelayBench {
    static final Sequence CONSTANTS = new Sequence(0.03, 0.32, 0.3, 0.95, 11.3);
    static final Instant FAULT_TIME = Instant.parse("2026-02-03T04:05:06Z");
    static final List<ChannelRole> ROLES = Stream.concat(PhaseSamples.VOLTAGES.stream(), PhaseSamples.CURRENTS.stream())
            .toList();

    private static final double OFFSET_S = 0.035;

    Line line = line(section(100, CONSTANTS));
    double hz = 50;
    double rateHz = 2000;
    double reactorSiemens;
    double capacitorOhms;
    double cyclesBefore = 3;
    double cyclesAfter = 7;
    double opensAtCycles = Double.POSITIVE_INFINITY;

    /** The faults from each time on, in cycles. */
    final TreeMap<Double, List<Fault>> stages = new TreeMap<>(Map.of(Double.NEGATIVE_INFINITY, List.of()));

    static RelayBench fault(int node, FaultPhases phases, double ohms) {
        RelayBench bench = new RelayBench();
        bench.stages.put(0.0, List.of(new Fault(node, phases, ohms)));
        return bench;
    }

    static Section section(double km, Sequence constants) {
        return new Section(km, null, null, null, null, constants);
    }

    static Line line(Section... sections) {
        Map<String, ChannelRole> channels = ROLES.stream().collect(Collectors.toMap(ChannelRole::key, role -> role));
        List<Terminal> terminals = Stream.of("Alder", "Birch")
                .map(station -> new Terminal(station, null, List.of(Recorder.of(station, channels))))
                .toList();
        return new Line("ab", null, LineKind.AC, null, List.of(sections), terminals, List.of(), LineSettings.DEFAULTS);
    }

    Observation bothEnds() {
        return new Observation(line, List.of(record(End.FIRST), record(End.SECOND)));
    }

    Observation oneEnd(End end) {
        return new Observation(line, List.of(record(end)));
    }

    Recording record(End end) {
        Ladder ladder = new Ladder(line, hz, reactorSiemens, capacitorOhms);
        TreeMap<Double, Complex[]> phasors = new TreeMap<>();
        stages.forEach((from, faults) -> phasors.put(from, ladder.measured(ladder.solve(faults), end)));
        double before = cyclesBefore + (end == End.FIRST ? 0 : 0.37);
        Random random = new Random(end == End.FIRST ? 1 : 2);
        List<Channel> channels = new ArrayList<>();
        for (int k = 0; k < ROLES.size(); k++) {
            float[] samples = new float[(int) ((before + cyclesAfter) * rateHz / hz)];
            boolean open = false;
            double last = 0;
            for (int i = 0; i < samples.length; i++) {
                double cycles = i * hz / rateHz - before;
                double value = value(phasors, k, cycles);
                open |= k >= 3 && cycles > opensAtCycles && value * last < 0;
                last = value;
                samples[i] = (float) ((open ? 0 : value) + (k < 3 ? 100 : 2) * random.nextGaussian());
            }
            channels.add(Channel.of(ROLES.get(k).key(), ROLES.get(k), samples));
        }
        String station = line.terminal(end).station();
        Instant start = FAULT_TIME.minusNanos(Math.round(before / hz * 1e9));
        return new Recording(
                station + rateHz,
                station,
                station,
                end,
                start,
                FAULT_TIME,
                rateHz,
                ClockQuality.UNLOCKED,
                channels,
                List.of());
    }

    /** A current cannot jump, so each stage leaves it an offset. */
    private double value(NavigableMap<Double, Complex[]> phasors, int channel, double cycles) {
        double value = wave(phasors.floorEntry(cycles).getValue()[channel], cycles);
        for (double from :
                phasors.subMap(0.0, true, Math.max(0, cycles), cycles >= 0).keySet()) {
            Complex jump = phasors.lowerEntry(from)
                    .getValue()[channel]
                    .subtract(phasors.floorEntry(from).getValue()[channel]);
            value += channel < 3 ? 0 : wave(jump, from) * Math.exp((from - cycles) / hz / OFFSET_S);
        }
        return value;
    }

    private static double wave(Complex phasor, double cycles) {
        return phasor.multiply(new Complex(0, 2 * Math.PI * cycles + 1).exp()).getReal();
    }

    /** The record with the samples of some roles changed. */
    static Recording changed(Recording record, List<ChannelRole> roles, UnaryOperator<float[]> change) {
        return record.withChannels(
                record.start(),
                record.channels().stream()
                        .map(channel -> roles.contains(channel.role())
                                ? Channel.of(
                                        channel.name(),
                                        channel.role(),
                                        change.apply(channel.samples().clone()))
                                : channel)
                        .toList());
    }
}
