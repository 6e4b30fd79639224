package org.bewley.benchmarks;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.bewley.engine.methods.Method;
import org.bewley.engine.methods.network.Network;
import org.bewley.engine.network.Arrivals;
import org.bewley.engine.network.Graph;
import org.bewley.engine.simulation.Incident.PhaseFault;
import org.bewley.engine.simulation.Instrument;
import org.bewley.engine.simulation.NetworkScenario;
import org.bewley.engine.simulation.Phases;
import org.bewley.engine.simulation.Scenario;
import org.bewley.engine.simulation.Simulator;
import org.bewley.model.event.Candidate;
import org.bewley.model.grid.ChannelRole;
import org.bewley.model.grid.Line;
import org.bewley.model.grid.LineKind;
import org.bewley.model.grid.LineSettings;
import org.bewley.model.grid.Recorder;
import org.bewley.model.grid.Section;
import org.bewley.model.grid.Terminal;
import org.bewley.model.recording.Arrival;
import org.bewley.model.recording.Incident;
import org.bewley.model.recording.Observation;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/**
 * The {@code network} method on a simulated fault that 30 stations recorded, in a grid with three lines at each station. The incident
 * holds the whole grid, which is the worst case: the fleet sends only the lines around.
 */
public class NetworkBenchmark extends BenchmarkDefaults {
    private static final int RECORDS = 30;
    private static final int ROW = 20;
    private static final double FAULT_KM = 21;

    /** A multiple of 40. */
    @Param({"200", "1000", "5000"})
    public int stations = 1000;

    private final Method method = new Network();
    private List<Observation> recorded = List.of();
    private Observation event = Events.of("zone");

    @Setup
    public void simulate() {
        List<Line> grid = honeycomb();
        Line faulted = grid.get(0);
        Set<String> nearest = Graph.of(grid).travelUsFrom("S0", 3000).entrySet().stream()
                .sorted(Map.Entry.comparingByValue())
                .limit(RECORDS)
                .map(Map.Entry::getKey)
                .collect(Collectors.toSet());
        List<Line> around = grid.stream()
                .filter(line -> line.terminals().stream().allMatch(end -> nearest.contains(end.station())))
                .toList();
        Scenario fault = Scenario.of(
                faulted,
                new PhaseFault(FAULT_KM, Phases.AG, 10, 80),
                Instrument.of(1e6, 1.5).withSnrDb(90));
        recorded = Simulator.runNetwork(new NetworkScenario(fault, null, around));
        Incident incident = new Incident(grid, pickEveryArrival(), Map.of());
        event = recorded.get(0).withIncident(incident);

        long seenBy =
                incident.arrivals().stream().map(Arrival::station).distinct().count();
        Candidate found = answer();
        Double km = found.distanceKm();
        if (seenBy != RECORDS || km == null || Math.abs(km - FAULT_KM) > 0.5) {
            throw new IllegalStateException(
                    seenBy + " stations saw the fault, and network gave " + km + " km: " + found.reason());
        }
    }

    /** The faulted line's event, which costs most, since its echoes are read too. */
    @Benchmark
    public Candidate answer() {
        return method.answer(event);
    }

    /** What ingestion does once for each line of each record. */
    @Benchmark
    public List<Arrival> pickEveryArrival() {
        return recorded.stream()
                .flatMap(seen -> seen.records().stream().flatMap(record -> Arrivals.pick(seen.line(), record).stream()))
                .toList();
    }

    /** Rows that close on themselves, with a line from every other station to the next row. */
    private List<Line> honeycomb() {
        List<Line> lines = new ArrayList<>();
        for (int station = 0; station < stations; station++) {
            int row = station / ROW;
            lines.add(line(station, row * ROW + (station + 1) % ROW));
            if ((station + row) % 2 == 0) {
                lines.add(line(station, (station + ROW) % stations));
            }
        }
        return lines;
    }

    /** From 50 to 80 km. The lengths repeat every ten rows, so that the fault's surroundings are the same in every grid. */
    private static Line line(int from, int to) {
        String id = from + "-" + to;
        double km = 50 + (from % 200 * 37 + to % 200 * 11) % 31;
        Section section = new Section(km, null, null, null);
        return new Line(
                id,
                null,
                LineKind.AC,
                null,
                List.of(section),
                List.of(terminal(id, from), terminal(id, to)),
                List.of(),
                LineSettings.DEFAULTS);
    }

    private static Terminal terminal(String line, int station) {
        Map<String, ChannelRole> channels = Map.of(
                line + ":IA", ChannelRole.PHASE_A_CURRENT,
                line + ":IB", ChannelRole.PHASE_B_CURRENT,
                line + ":IC", ChannelRole.PHASE_C_CURRENT);
        return new Terminal("S" + station, null, List.of(Recorder.of("S" + station, channels)));
    }
}
