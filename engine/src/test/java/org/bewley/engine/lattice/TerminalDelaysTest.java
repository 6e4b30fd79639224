package org.bewley.engine.lattice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.bewley.model.event.FaultType.POLE_TO_POLE;

import org.bewley.engine.Lines;
import org.bewley.engine.simulation.Incident;
import org.bewley.engine.simulation.Instrument;
import org.bewley.engine.simulation.Scenario;
import org.bewley.engine.simulation.Simulator;
import org.bewley.model.grid.End;
import org.bewley.model.grid.Line;
import org.bewley.model.recording.Observation;
import org.junit.jupiter.api.Test;

class TerminalDelaysTest {
    @Test
    void aSharpFrontRulesOutACouplingCapacitorAtItsOwnTerminalOnly() {
        TerminalDelays delays = TerminalDelays.of(Lines.onlyAt(End.FIRST, fault(Lines.overhead())));

        assertThat(delays.firstUs()).isLessThan(0.6);
        // 10.2 nF behind about 290 ohm.
        assertThat(delays.secondUs()).isBetween(2.5, 3.2);
    }

    @Test
    void aCablesLowImpedanceMakesTheDelaySmall() {
        assertThat(TerminalDelays.of(fault(Lines.cable())).travelSigmaUs()).isLessThan(0.5);
    }

    @Test
    void aDelayMovesAFaultBesideItsTerminalInFullAndOneAtTheFarEndNotAtAll() {
        TerminalDelays delays = new TerminalDelays(2, 0);

        assertThat(delays.placeSigmaKm(Lines.overhead(), 0)).isCloseTo(0.6, within(0.01));
        assertThat(delays.placeSigmaKm(Lines.overhead(), 70)).isCloseTo(0.3, within(0.01));
        assertThat(delays.placeSigmaKm(Lines.overhead(), 140)).isZero();
    }

    private static Observation fault(Line line) {
        return Simulator.run(Scenario.of(line, new Incident.Fault(40, POLE_TO_POLE, 10), Instrument.of(1e6, 0.5)));
    }
}
