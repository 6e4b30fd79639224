package org.bewley.engine.simulation;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.bewley.engine.physics.Laplace;
import org.bewley.engine.signal.Spectrum;
import org.bewley.model.grid.End;
import org.bewley.model.grid.Line;
import org.bewley.model.grid.Recorder;
import org.bewley.model.grid.Terminal;
import org.bewley.model.recording.Channel;
import org.bewley.model.recording.Observation;
import org.bewley.model.recording.Recording;
import org.jspecify.annotations.Nullable;

/** Records an event with every recorder of a network. One that serves several terminals writes them all into one record. */
final class NetworkSimulator {
    private final Scenario event;
    private final Random random;
    private final Laplace laplace;
    private final NetworkSolution solution;
    private final NetworkScenario scenario;

    /** A recorder at one terminal. */
    private record Post(Line line, Terminal terminal, Recorder recorder, Waves waves) {
        End end() {
            return terminal.equals(line.terminal(End.FIRST)) ? End.FIRST : End.SECOND;
        }

        double arrivalSeconds() {
            return waves.arrivalSeconds(end());
        }
    }

    private NetworkSimulator(NetworkScenario scenario) {
        this.scenario = scenario;
        event = scenario.event();
        random = new Random(event.seed());
        laplace = new Workspace()
                .laplace(scenario.samples(), event.instruments().first().rateHz());
        solution = new NetworkSolution(scenario, laplace.s());
    }

    static List<SimulatedRecord> records(NetworkScenario scenario) {
        return new NetworkSimulator(scenario).records();
    }

    /** What each line's own channels show, for the lines that have any. */
    static List<Observation> observations(NetworkScenario scenario) {
        List<SimulatedRecord> records = records(scenario);
        List<Observation> events = new ArrayList<>();
        for (Line line : scenario.lines()) {
            List<Recording> own = new ArrayList<>();
            for (End end : End.values()) {
                own.addAll(windows(line, line.terminal(end), end, null, records));
            }
            line.taps().forEach(tap -> own.addAll(windows(line, tap.terminal(), End.SECOND, tap.id(), records)));
            if (!own.isEmpty()) {
                events.add(new Observation(line, own));
            }
        }
        return events;
    }

    private static List<Recording> windows(
            Line line, Terminal terminal, End end, @Nullable String tap, List<SimulatedRecord> records) {
        return terminal.recorders().stream()
                .flatMap(recorder -> records.stream()
                        .map(SimulatedRecord::recording)
                        .filter(whole -> whole.recorder().equals(recorder.id())
                                && whole.station().equals(terminal.station()))
                        .map(whole -> new Recording(
                                line.id() + "/" + recorder.id(),
                                recorder.id(),
                                terminal.station(),
                                end,
                                whole.start(),
                                whole.onset(),
                                whole.rateHz(),
                                whole.clock(),
                                whole.channels().stream()
                                        .filter(channel -> recorder.channels().containsKey(channel.name()))
                                        .toList(),
                                List.of(),
                                tap)))
                .toList();
    }

    private List<SimulatedRecord> records() {
        Map<String, List<Post>> byRecorder = new LinkedHashMap<>();
        for (Line line : scenario.lines()) {
            for (Terminal terminal : line.allTerminals()) {
                for (Recorder recorder : terminal.recorders()) {
                    byRecorder
                            .computeIfAbsent(recorder.station() + "/" + recorder.id(), id -> new ArrayList<>())
                            .add(new Post(line, terminal, recorder, solution.at(line, terminal.station())));
                }
            }
        }
        return byRecorder.values().stream().map(this::record).toList();
    }

    private SimulatedRecord record(List<Post> posts) {
        Post first = posts.stream()
                .min(Comparator.comparingDouble(Post::arrivalSeconds))
                .orElseThrow();
        String station = first.terminal().station();
        Instrument instrument = event.instruments()
                .at(station.equals(event.line().terminal(End.SECOND).station()) ? End.SECOND : End.FIRST);
        long startNs = instrument.startNs(first.arrivalSeconds(), random);
        Map<String, Channel> channels = new LinkedHashMap<>();
        Set<String> inverted = new HashSet<>();
        for (Post post : posts) {
            channels(post, instrument, startNs).forEach(channel -> channels.putIfAbsent(channel.name(), channel));
            inverted.addAll(post.recorder().inverted());
        }
        Instant clock = event.time().plusNanos(Math.round(1000 * instrument.clockOffsetUs()));
        Recording recording = new Recording(
                "",
                first.recorder().id(),
                station,
                first.end(),
                clock.plusNanos(startNs),
                clock.plusNanos(Math.round(1e9 * first.arrivalSeconds())),
                instrument.rateHz(),
                instrument.clock(),
                List.copyOf(channels.values()),
                List.of());
        return new SimulatedRecord(first.recorder(), inverted, recording);
    }

    private List<Channel> channels(Post post, Instrument instrument, long startNs) {
        Sensors sensors = new Sensors(scenario.circuitOf(post.line()), post.waves(), post.end(), 0, 0);
        List<Channel> channels = new ArrayList<>();
        post.recorder().channels().forEach((name, role) -> {
            Sensors.Signal signal = sensors.next(role);
            Spectrum output =
                    instrument.filtered(signal.change().times(laplace.delay(-startNs / 1e9)), role, laplace.s());
            channels.add(Channel.of(
                    name, role, instrument.measure(laplace.samplesOf(output), signal, startNs / 1e9, random)));
        });
        return channels;
    }
}
