package org.bewley.benchmarks;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import org.bewley.engine.formats.grid.GridFile;
import org.bewley.engine.simulation.BuiltLine;
import org.bewley.engine.simulation.Incident;
import org.bewley.engine.simulation.Instrument;
import org.bewley.engine.simulation.NetworkScenario;
import org.bewley.engine.simulation.Phases;
import org.bewley.engine.simulation.Scenario;
import org.bewley.engine.simulation.Simulator;
import org.bewley.model.event.FaultType;
import org.bewley.model.grid.End;
import org.bewley.model.grid.Line;
import org.bewley.model.grid.Recorder;
import org.bewley.model.grid.Tap;
import org.bewley.model.grid.Terminal;
import org.bewley.model.recording.ClockQuality;
import org.bewley.model.recording.Observation;

/** Simulated events on lines like those of the methods' papers. */
public final class Events {
    private static final String GRID = "grid.yaml";

    private Events() {}

    /** An event of the record size in a method's paper. A method without a paper gets two ends, 3 ms at 200 kHz. */
    public static Observation of(String methodId) {
        return switch (methodId) {
            case "vmd-tet" -> fault("one-end", 50, FaultType.POSITIVE_TO_GROUND, Instrument.of(200e3, 2.5));
            case "network" -> onATap();
            case "zone" -> fault("uhv", 600, FaultType.POSITIVE_TO_GROUND, Instrument.of(40e3, 5));
            case "wavelet-ann" -> fault("uhv", 600, FaultType.POSITIVE_TO_GROUND, Instrument.of(10e3, 20));
            case "electrode-pulse" -> fault("electrode", 30, FaultType.CONDUCTOR_TO_GROUND, Instrument.of(1e6, 1));
            case "impedance" -> relayRecords();
            default -> fault("two-ends", 110, FaultType.POLE_TO_POLE, Instrument.of(200e3, 3));
        };
    }

    /** An incident on one of the benchmarks' lines, which is ideal but differs a little from its description. */
    public static Observation on(String lineId, Incident incident, Instrument instrument) {
        return Simulator.run(Scenario.of(line(lineId), incident, instrument).varied(new Random(1)));
    }

    /** One of the benchmarks' lines, built over hills with every effect of service. */
    public static BuiltLine inService(String lineId, long seed) {
        return BuiltLine.draw(BuiltLine.overHills(line(lineId), seed), seed);
    }

    /** A fault on the tap of a three-terminal line. */
    private static Observation onATap() {
        Line plain = line("two-ends");
        Terminal first = plain.terminal(End.FIRST);
        Recorder recorder = Recorder.of("TAP", first.recorders().get(0).channels());
        Terminal third = new Terminal("Tap end", first.boundary(), List.of(recorder));
        Line tapped = plain.withTaps(
                List.of(new Tap("tap", 60, List.of(plain.sections().get(0).shortenedTo(80)), third)));
        Incident fault = new Incident.Fault(110, FaultType.POLE_TO_POLE, 10);
        return Simulator.runNetwork(NetworkScenario.alone(Scenario.of(tapped, fault, Instrument.of(500e3, 3)), "tap"))
                .get(0);
    }

    /** Both ends of an AC line, 4 kHz, from 60 ms before a fault to 80 ms after it. */
    private static Observation relayRecords() {
        return on(
                "ac",
                new Incident.PhaseFault(40, Phases.AG, 10, 90),
                new Instrument(4e3, 60, 80, 60, 2, 0.35, 0, ClockQuality.UNLOCKED, 0));
    }

    private static Observation fault(String lineId, double distanceKm, FaultType type, Instrument instrument) {
        return on(lineId, new Incident.Fault(distanceKm, type, 10), instrument);
    }

    /** One of the benchmarks' lines. */
    public static Line line(String id) {
        try {
            return GridFile.parse(GRID, resource(GRID), Events::resource)
                    .line(id)
                    .orElseThrow();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static byte[] resource(String name) throws IOException {
        try (InputStream in = Objects.requireNonNull(Events.class.getResourceAsStream(name), name)) {
            return in.readAllBytes();
        }
    }
}
