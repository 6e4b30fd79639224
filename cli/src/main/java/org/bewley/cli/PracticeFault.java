package org.bewley.cli;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.bewley.engine.formats.comtrade.ComtradeWriter;
import org.bewley.engine.formats.payload.Payloads;
import org.bewley.engine.simulation.Incident;
import org.bewley.engine.simulation.Instrument;
import org.bewley.engine.simulation.Scenario;
import org.bewley.engine.simulation.Simulator;
import org.bewley.model.event.FaultType;
import org.bewley.model.grid.Grid;
import org.bewley.model.grid.Line;
import org.bewley.model.recording.Recording;

/** The simulated fault that rehearsals locate, on the first line of the example grid. */
record PracticeFault(Grid grid, Line line, List<Recording> records) {
    static PracticeFault simulate() {
        Grid grid = Examples.grid();
        Line line = grid.lines().get(0);
        Incident fault = new Incident.Fault(line.lengthKm() / 3, FaultType.POSITIVE_TO_GROUND, 10);
        Scenario scenario = Scenario.of(line, fault, Instrument.of(200e3, 3)).varied(new Random(1));
        return new PracticeFault(grid, line, Simulator.run(scenario).records());
    }

    /** Both ends' records, one plain and one zipped. Each round comes a minute after the last, as an event of its own. */
    List<byte[]> payloads(int round) {
        List<byte[]> files = records.stream()
                .map(record -> ComtradeWriter.cff(record.shifted(Duration.ofMinutes(round))))
                .toList();
        return List.of(files.get(0), Payloads.zip(Map.of("record.cff", files.get(1))));
    }
}
