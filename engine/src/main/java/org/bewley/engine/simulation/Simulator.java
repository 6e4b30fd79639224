package org.bewley.engine.simulation;

import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import org.bewley.engine.physics.Laplace;
import org.bewley.engine.signal.Spectrum;
import org.bewley.model.grid.ChannelRole;
import org.bewley.model.grid.End;
import org.bewley.model.grid.Recorder;
import org.bewley.model.recording.Channel;
import org.bewley.model.recording.Observation;
import org.bewley.model.recording.Recording;

/** Solves a scenario in the Laplace domain and records it with each recorder of the line. */
public final class Simulator {
    /** From an incident to the pulse that an electrode line's injector sends, as in Zhang and others. */
    private static final double PULSE_AFTER_S = 0.05;

    private final Scenario scenario;
    private final Random random;
    private final Circuit circuit;
    private final Workspace workspace;
    private final Map<Laplace, Waves> solved = new HashMap<>();

    private Simulator(Scenario scenario, Workspace workspace) {
        this.scenario = scenario;
        this.workspace = workspace;
        random = new Random(scenario.seed());
        circuit = Circuit.of(scenario);
    }

    /** The normalised records of every recorder that the line has. */
    public static Observation run(Scenario scenario) {
        return new Observation(scenario.line(), records(scenario));
    }

    /** The event on each line of a network that has a recorder, without an incident. */
    public static List<Observation> runNetwork(NetworkScenario scenario) {
        return NetworkSimulator.observations(scenario);
    }

    /** The same for many events. Those on one {@link BuiltLine} share its constants, which take most of the time. */
    public static List<Observation> runAll(List<Scenario> scenarios) {
        Workspace workspace = new Workspace();
        return scenarios.stream()
                .map(scenario -> new Observation(scenario.line(), records(scenario, workspace)))
                .toList();
    }

    /** In the order of the line's recorders. */
    static List<Recording> records(Scenario scenario) {
        return records(scenario, new Workspace());
    }

    private static List<Recording> records(Scenario scenario, Workspace workspace) {
        Simulator simulator = new Simulator(scenario, workspace);
        List<Recording> records = new ArrayList<>();
        for (End end : End.values()) {
            scenario.line().terminal(end).recorders().forEach(recorder -> records.add(simulator.record(end, recorder)));
        }
        return records;
    }

    /** How many samples the longest of a scenario's records has. Time and memory grow with it, and with the number of sections. */
    public static long samples(Scenario scenario) {
        return Stream.of(End.values())
                .flatMapToLong(end -> scenario.line().terminal(end).recorders().stream()
                        .mapToLong(recorder -> samples(scenario.instruments().at(end), recorder)))
                .max()
                .orElse(0);
    }

    /** A recorder of both the incident and the pulse keeps them in one long record. */
    private static long samples(Instrument instrument, Recorder recorder) {
        boolean both = recorder.channels().containsValue(ChannelRole.PULSE_VOLTAGE) && !pulseAlone(recorder);
        return instrument.samples() + (both ? Math.round(PULSE_AFTER_S * instrument.rateHz()) : 0);
    }

    private static boolean pulseAlone(Recorder recorder) {
        return Set.copyOf(recorder.channels().values()).equals(Set.of(ChannelRole.PULSE_VOLTAGE));
    }

    private Recording record(End end, Recorder recorder) {
        Instrument instrument = scenario.instruments().at(end);
        int samples = Math.toIntExact(samples(instrument, recorder));
        Laplace laplace = workspace.laplace(samples, instrument.rateHz());
        Waves waves = solved.computeIfAbsent(laplace, this::solve);
        double arrivalSeconds = pulseAlone(recorder) ? PULSE_AFTER_S : waves.arrivalSeconds(end);
        long startNs = instrument.startNs(arrivalSeconds, random);

        Sensors sensors =
                new Sensors(circuit, waves, end, scenario.line().measuredFrom(end, 0), firstCoupler(end, recorder));
        BuiltLine built = scenario.built();
        Transducers transducers = built != null && built.has(Effect.SENSORS)
                ? workspace.transducers(built, end, recorder, laplace)
                : null;
        List<Channel> channels = new ArrayList<>();
        recorder.channels().forEach((name, role) -> {
            Sensors.Signal signal = sensors.next(role);
            double beginsSeconds = role == ChannelRole.PULSE_VOLTAGE ? PULSE_AFTER_S : 0;
            Spectrum input = signal.change().times(laplace.delay(beginsSeconds - startNs / 1e9));
            Spectrum output;
            if (transducers == null) {
                output = instrument.filtered(input, role, laplace.s());
            } else {
                output = transducers
                        .spikes(role, samples, new Draws(scenario.seed(), "spikes " + recorder.id() + name))
                        .map(spikes -> input.plus(spikes, signal.rated()))
                        .orElse(input)
                        .times(transducers.response(name, role));
            }
            double[] change = laplace.samplesOf(output);
            channels.add(Channel.of(name, role, instrument.measure(change, signal, startNs / 1e9, random)));
        });

        Instant clock = scenario.time().plusNanos(Math.round(1000 * instrument.clockOffsetUs()));
        String id = UUID.nameUUIDFromBytes(
                        (recorder.id() + scenario.time() + scenario.seed()).getBytes(StandardCharsets.UTF_8))
                .toString()
                .replace("-", "");
        return new Recording(
                id,
                recorder.id(),
                scenario.line().terminal(end).station(),
                end,
                clock.plusNanos(startNs),
                clock.plusNanos(Math.round(1e9 * arrivalSeconds)),
                instrument.rateHz(),
                instrument.clock(),
                channels,
                List.of());
    }

    /** A line as described has two like poles and nothing nonlinear, which the modes alone can solve. */
    private Waves solve(Laplace laplace) {
        if (circuit instanceof Poles poles && (scenario.built() != null || !Poles.areBothLive(scenario.line()))) {
            BuiltLine built =
                    Objects.requireNonNullElseGet(scenario.built(), () -> BuiltLine.draw(scenario.line(), Set.of(), 0));
            return new BuiltSolution(built, workspace.ports(built, scenario, laplace), poles, laplace);
        }
        return new Solution(circuit, scenario.incident(), laplace.s());
    }

    /** On a built line a terminal's couplers take the conductors in turn across its recorders, so each pole may have its own. */
    private int firstCoupler(End end, Recorder recorder) {
        return scenario.built() == null
                ? 0
                : scenario.line().terminal(end).recorders().stream()
                        .takeWhile(other -> !other.equals(recorder))
                        .mapToInt(
                                other -> Collections.frequency(other.channels().values(), ChannelRole.SURGE))
                        .sum();
    }
}
